---@type vim.lsp.Config
return {
  cmd = { 'corls', 'serve' },
  filetypes = vim.split(
    [[text mail markdown markdown.mdx markdown.pandoc pandoc mdx quarto rmd tex plaintex html xhtml
    htmldjango rst typst gitcommit asciidoc asciidoctor org srt vtt
    po json jsonc xml jproperties yaml fluent
    python javascript javascriptreact typescript typescriptreact cs java c cpp objc arduino go rust
    php r lua sql mysql plsql sh bash zsh ps1 ruby kotlin scala swift dart fsharp vb basic haskell
    julia css scss less toml vue svelte groovy zig proto perl elixir erlang lisp scheme racket
    clojure ocaml pascal matlab dosbatch terraform hcl make cmake dockerfile dosini]],
    '%s+'
  ),
  root_markers = { 'corls.toml', '.git' },
  -- Neovim does not tell servers the user's language by itself.
  before_init = function(params)
    params.locale = require('corls.messages').locale()
  end,
}
