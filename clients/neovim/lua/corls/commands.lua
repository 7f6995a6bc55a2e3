--- The subcommands of `:Corls`. The server does the work and stores what is to be stored.
local requests = require('corls.requests')
local text = require('corls.messages').text

local tell, warn, execute = requests.tell, requests.warn, requests.execute
local attached_client, any_client = requests.attached_client, requests.any_client

local M = {}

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

local commands = vim.deepcopy(require('corls.findings'))
commands.review = require('corls.tour')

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
  local client, buffer = attached_client(), vim.api.nvim_get_current_buf()
  if client then
    execute(client, 'corls.toggleFile', { uri = vim.uri_from_bufnr(buffer) }, function(result)
      requests.update_state(client, buffer)
      tell(text(result.enabled and 'on' or 'off'))
    end)
  end
end

function commands.stats()
  requests.execute_on_document('corls.stats', function(stats)
    if stats then
      tell(stats.text)
    end
  end)
end

--- The code of the finding on this line that is nearest the cursor.
local function code_near_cursor()
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local found = vim.tbl_filter(function(one)
    return one.source == 'corls'
  end, vim.diagnostic.get(0, { lnum = line - 1 }))
  local function distance(one)
    return math.max(one.col - column, column - one.end_col)
  end
  table.sort(found, function(one, other)
    return distance(one) < distance(other)
  end)
  return found[1] and found[1].code
end

function commands.explain(code)
  code = code or code_near_cursor()
  if not code then
    return warn(text('no_finding'))
  end
  local client = any_client()
  if client then
    execute(client, 'corls.explain', { code = code }, function(page)
      local lines = vim.split(page.markdown, '\n', { trimempty = true })
      vim.lsp.util.open_floating_preview(lines, 'markdown', { border = 'rounded' })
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
