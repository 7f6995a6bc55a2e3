---@type vim.lsp.Config
return {
  cmd = { 'corls', 'serve' },
  filetypes = {
    'text',
    'markdown',
    'quarto',
    'rmd',
    'tex',
    'plaintex',
    'html',
    'rst',
    'typst',
    'gitcommit',
  },
  root_markers = { 'corls.toml', '.git' },
  -- Neovim does not tell servers the user's language by itself.
  before_init = function(params)
    params.locale = require('corls.messages').locale()
  end,
}
