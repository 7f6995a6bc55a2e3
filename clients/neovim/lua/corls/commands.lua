--- The subcommands of `:Corls`. The server does the work and stores what is to be stored.
local text = require('corls.messages').text

local M = {}

local function tell(message, level)
  vim.notify('corls: ' .. message, level or vim.log.levels.INFO)
end

local function warn(message)
  tell(message, vim.log.levels.WARN)
end

--- This buffer's client, or nil after a warning.
local function attached_client()
  return vim.lsp.get_clients({ name = 'corls', bufnr = 0 })[1] or warn(text('not_attached'))
end

--- For commands that need no document: this buffer's client, or else another's.
local function any_client()
  return vim.lsp.get_clients({ name = 'corls', bufnr = 0 })[1]
    or vim.lsp.get_clients({ name = 'corls' })[1]
    or warn(text('not_running'))
end

local function execute(client, command, argument, on_result)
  local params = { command = command, arguments = { argument or vim.empty_dict() } }
  client:request('workspace/executeCommand', params, function(err, result)
    if err then
      tell(err.message, vim.log.levels.ERROR)
    elseif on_result then
      on_result(result)
    end
  end, 0)
end

--- Run a command on the place of the cursor. `nothing` is the message for an empty answer.
local function execute_at_cursor(command, nothing, on_result)
  local client = attached_client()
  if not client then
    return
  end
  local place = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local argument = { uri = place.textDocument.uri, position = place.position }
  execute(client, command, argument, function(result)
    if result then
      on_result(result)
    else
      warn(text(nothing))
    end
  end)
end

--- Plain text, because its tables are aligned, and wrapping would break them.
local function show(page)
  local lines = vim.split(page.text, '\n', { trimempty = true })
  vim.lsp.util.open_floating_preview(lines, '', { border = 'rounded', wrap = false })
end

local commands = {}

function commands.lookup(word)
  word = word or vim.fn.expand('<cword>')
  if word == '' then
    return warn(text('no_word'))
  end
  local client = any_client()
  if client then
    execute(client, 'corls.lookup', { word = word }, show)
  end
end

function commands.yank(register)
  register = register or vim.v.register
  if not register:match('^[%w"+*]$') then
    return warn(text('bad_register', register))
  end
  execute_at_cursor('corls.idAt', 'no_id', function(found)
    vim.fn.setreg(register, found.id, 'c')
    tell(text('yanked', found.id))
  end)
end

function commands.fields()
  execute_at_cursor('corls.fields', 'no_sentence', show)
end

function commands.toggle()
  local client = attached_client()
  if client then
    execute(client, 'corls.toggleFile', { uri = vim.uri_from_bufnr(0) }, function(result)
      tell(text(result.enabled and 'on' or 'off'))
    end)
  end
end

commands['install-register'] = function()
  local client = any_client()
  if not client then
    return
  end
  local choices = { text('download'), text('cancel') }
  vim.ui.select(choices, { prompt = text('ask_download') }, function(_, index)
    if index == 1 then
      execute(client, 'corls.installRegister')
    end
  end)
end

function commands.restart()
  local clients = vim.lsp.get_clients({ name = 'corls' })
  for _, client in ipairs(clients) do
    client:stop(true)
  end
  vim.wait(5000, function()
    return not vim.iter(clients):any(function(client)
      return vim.lsp.get_client_by_id(client.id) ~= nil
    end)
  end)
  vim.lsp.enable('corls')
  -- Before 0.11.2, enabling does not reach the buffers that are already open.
  vim.cmd.doautoall('nvim.lsp.enable FileType')
end

local function names()
  local keys = vim.tbl_keys(commands)
  table.sort(keys)
  return keys
end

---@param line string What follows `:Corls`.
function M.run(line)
  local name, argument = vim.trim(line):match('^(%S*)%s*(.*)$')
  if not commands[name] then
    return warn(text('usage', table.concat(names(), ', ')))
  end
  commands[name](argument ~= '' and argument or nil)
end

function M.complete(lead, line)
  if line:match('Corls%s+%S+%s') then
    return {}
  end
  return vim.tbl_filter(function(name)
    return vim.startswith(name, lead)
  end, names())
end

return M
