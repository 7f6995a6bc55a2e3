vim.api.nvim_create_user_command('Corls', function(call)
  require('corls.commands').run(call.args)
end, {
  nargs = '*',
  desc = 'Look up Danish words and control corls',
  complete = function(lead, line)
    return require('corls.commands').complete(lead, line)
  end,
})

local group = vim.api.nvim_create_augroup('corls', {})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'corls' then
      require('corls.requests').update_state(client, event.buf)
    end
  end,
})

-- Neovim does not tell servers that a file has another name, and its ignored words must follow.
vim.api.nvim_create_autocmd('BufFilePre', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_clients({ name = 'corls', bufnr = event.buf })[1]
    local old = vim.api.nvim_buf_get_name(event.buf)
    vim.schedule(function()
      if client and vim.api.nvim_buf_is_valid(event.buf) and not vim.uv.fs_stat(old) then
        local file = { oldUri = vim.uri_from_fname(old), newUri = vim.uri_from_bufnr(event.buf) }
        client:notify('workspace/didRenameFiles', { files = { file } })
      end
    end)
  end,
})

-- Neovim has no file type for these. The low priority lets any other plugin's choice stand.
for extension, filetype in pairs({
  arb = 'json',
  ftl = 'fluent',
  mdx = 'mdx',
  rest = 'rst',
  resw = 'xml',
  resx = 'xml',
  vtt = 'vtt',
}) do
  local fallback = { filetype, { priority = -math.huge } }
  vim.filetype.add({ pattern = { ['.*%.' .. extension] = fallback } })
end
