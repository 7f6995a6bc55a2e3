--- The subcommands for many findings at once, and for taking a choice back.
local requests = require('corls.requests')
local text = require('corls.messages').text

local M = {}

local TYPES = { 'E', 'W', 'I', 'N' }
local cancel = function() end

--- Run a command that reads every file. `:Corls cancel` stops it.
local function in_workspace(command, argument, on_result)
  local client = requests.any_client()
  if not client then
    return
  end
  cancel()
  requests.tell(text('checking'))
  argument.uri = vim.uri_from_bufnr(0)
  local id = requests.execute(client, command, argument, function(result)
    if on_result then
      on_result(result, client, argument.uri)
    end
  end)
  cancel = function()
    if client.requests[id] then
      client:cancel_request(id)
      requests.tell(text('cancelled'))
    end
  end
end

function M.cancel()
  cancel()
end

function M.check()
  in_workspace('corls.checkWorkspace', { publish = false }, function(checked, client)
    local locations = {}
    for _, file in ipairs(checked.findings) do
      for _, found in ipairs(file.diagnostics) do
        table.insert(locations, { uri = file.uri, range = found.range, found = found })
      end
    end
    local items = vim.lsp.util.locations_to_items(locations, client.offset_encoding)
    for _, item in ipairs(items) do
      local found = item.user_data.found
      item.text, item.type = ('%s [%s]'):format(found.message, found.code), TYPES[found.severity]
    end
    vim.fn.setqflist({}, ' ', { title = 'corls', items = items })
    vim.cmd('botright cwindow')
    requests.tell(text('checked', checked.files, #items))
  end)
end

--- A likely slip is commented out, so that it is not added unless the writer wants it.
local function line_of(entry)
  local word = entry.slip and '# ' .. entry.word or entry.word
  local suggestion = type(entry.suggestion) == 'string' and ' → ' .. entry.suggestion or ''
  local about = ('%d×%s  %s'):format(entry.count, suggestion, entry.context)
  return ('%s%s # %s'):format(word, (' '):rep(24 - vim.fn.strwidth(word)), (about:gsub('%c', ' ')))
end

--- The words stand in a buffer, and writing it adds those that are left.
function M.words(scope)
  scope = scope or 'workspace'
  if scope ~= 'workspace' and scope ~= 'user' then
    return requests.warn(text('bad_scope'))
  end
  in_workspace('corls.unknownWords', {}, function(unknown, client, uri)
    if #unknown == 0 then
      return requests.tell(text('no_unknown'))
    end
    local lines = { '# ' .. text('review'), '# ' .. text('review_slips') }
    for _, entry in ipairs(unknown) do
      table.insert(lines, line_of(entry))
    end
    vim.cmd.new()
    local buffer = vim.api.nvim_get_current_buf()
    vim.bo.buftype, vim.bo.bufhidden, vim.bo.swapfile = 'acwrite', 'wipe', false
    vim.bo.modeline = false
    vim.api.nvim_buf_set_name(buffer, 'corls://words/' .. buffer)
    vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
    vim.bo.modified = false
    vim.api.nvim_create_autocmd('BufWriteCmd', {
      buffer = buffer,
      callback = function()
        local words = vim
          .iter(vim.api.nvim_buf_get_lines(buffer, 0, -1, true))
          :map(function(line)
            return line:match('^%s*([^#%s]%S*)')
          end)
          :totable()
        vim.bo[buffer].modified = false
        if #words > 0 then
          requests.execute(client, 'corls.addWords', { uri = uri, words = words, scope = scope })
        end
      end,
    })
  end)
end

function M.fix(scope)
  if not scope then
    requests.execute_on_document('corls.fix')
  elseif scope == 'workspace' then
    in_workspace('corls.fix', { scope = scope })
  else
    requests.warn(text('bad_fix'))
  end
end

function M.dismiss()
  requests.execute_on_document('corls.dismiss')
end

function M.undo()
  local client, buffer = requests.attached_client(), vim.api.nvim_get_current_buf()
  if not client then
    return
  end
  local uri = vim.uri_from_bufnr(buffer)
  requests.execute(client, 'corls.stored', { uri = uri }, function(stored)
    if #stored == 0 then
      return requests.tell(text('nothing_stored'))
    end
    local function title(item)
      return item.title
    end
    vim.ui.select(stored, { prompt = text('ask_undo'), format_item = title }, function(item)
      if item then
        requests.execute(client, 'corls.undo', { uri = uri, id = item.id }, function()
          requests.update_state(client, buffer)
        end)
      end
    end)
  end)
end

return M
