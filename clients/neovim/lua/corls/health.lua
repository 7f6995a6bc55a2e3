--- `:checkhealth corls`
local health = vim.health

local M = {}

local TIMEOUT_MS = 30000

local function check_program(cmd)
  if type(cmd) ~= 'table' then
    return health.info('The server is started by a function of your own')
  end
  if vim.fn.executable(cmd[1]) == 0 then
    return health.error(('The program `%s` was not found'):format(cmd[1]), {
      'Install it with Python 3.11 or later: `pipx install /path/to/corls`',
      "Or say where it is: `vim.lsp.config('corls', { cmd = { '/path/to/bin/corls' } })`",
    })
  end
  health.ok('Program: ' .. vim.fn.exepath(cmd[1]))
end

local function check_server(client)
  local params = { command = 'corls.status', arguments = { vim.empty_dict() } }
  local response = client:request_sync('workspace/executeCommand', params, TIMEOUT_MS)
  local status = response and response.result
  local name = 'The server for ' .. (client.root_dir or 'files outside a workspace')
  if not status then
    health.error(name .. ' does not answer', 'See ' .. vim.lsp.get_log_path())
  elseif status.state == 'ready' then
    health.ok(('%s is ready: corls %s, lexicon: %s'):format(name, status.version, status.lexicon))
  elseif status.state == 'indexing' then
    health.info(name .. ' is preparing the lexicon')
  else
    health.error(('%s has failed: %s'):format(name, status.message))
  end
end

function M.check()
  health.start('corls')
  if vim.fn.has('nvim-0.11.2') == 0 then
    return health.error('corls needs Neovim 0.11.2 or later')
  end
  local config = vim.lsp.config.corls
  check_program(config.cmd)
  if not vim.lsp.is_enabled('corls') then
    health.warn('corls is not enabled', "Add `vim.lsp.enable('corls')` to init.lua")
  end
  local clients = vim.lsp.get_clients({ name = 'corls' })
  if #clients == 0 then
    local filetypes = table.concat(config.filetypes or { 'any' }, ', ')
    health.info('No server is running. One starts for these file types: ' .. filetypes)
  end
  for _, client in ipairs(clients) do
    check_server(client)
  end
end

return M
