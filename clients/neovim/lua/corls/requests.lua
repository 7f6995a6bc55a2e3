--- Asking the server to run a command, and telling the user.
local text = require('corls.messages').text

local M = {}

local CANCELLED = vim.lsp.protocol.ErrorCodes.RequestCancelled

function M.tell(message, level)
  vim.notify('corls: ' .. message, level or vim.log.levels.INFO)
end

function M.warn(message)
  M.tell(message, vim.log.levels.WARN)
end

--- This buffer's client, or nil after a warning.
function M.attached_client()
  return vim.lsp.get_clients({ name = 'corls', bufnr = 0 })[1] or M.warn(text('not_attached'))
end

--- For commands that need no document: this buffer's client, or else another's.
function M.any_client()
  return vim.lsp.get_clients({ name = 'corls', bufnr = 0 })[1]
    or vim.lsp.get_clients({ name = 'corls' })[1]
    or M.warn(text('not_running'))
end

--- Returns the request's id. It names no buffer, so the latest edits of all of them are sent first.
function M.execute(client, command, argument, on_result, on_failure)
  local params = { command = command, arguments = { argument or vim.empty_dict() } }
  local _, id = client:request('workspace/executeCommand', params, function(err, result)
    if err and err.code ~= CANCELLED then
      M.tell(err.message, vim.log.levels.ERROR)
    end
    local handler = err and on_failure or not err and on_result
    if handler then
      handler(result)
    end
  end)
  return id
end

--- Run a command on this buffer's document.
function M.execute_on_document(command, on_result)
  local client = M.attached_client()
  if client then
    M.execute(client, command, { uri = vim.uri_from_bufnr(0) }, on_result)
  end
end

--- Set `b:corls_state`, for a status line.
function M.update_state(client, buffer)
  M.execute(client, 'corls.fileStatus', { uri = vim.uri_from_bufnr(buffer) }, function(status)
    if vim.api.nvim_buf_is_valid(buffer) then
      vim.b[buffer].corls_state = status.state
      vim.cmd.redrawstatus()
    end
  end)
end

return M
