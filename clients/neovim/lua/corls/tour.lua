--- `:Corls review`: from finding to finding, in a small window that takes one key for each.
local requests = require('corls.requests')
local text = require('corls.messages').text

local NAMESPACE = vim.api.nvim_create_namespace('corls.tour')
local WIDEST = 76

local Tour = {}
Tour.__index = Tour

local function one_line(words)
  return vim.trim((words:gsub('%c', ' ')))
end

local function lines_of(found)
  local lines = { one_line(found.message), '' }
  for number, suggestion in ipairs(found.suggestions) do
    local shown = one_line(suggestion)
    table.insert(lines, ('%d  %s'):format(number, shown ~= '' and shown or '∅'))
  end
  local keys = { text('tour_keys') }
  if #found.suggestions > 0 then
    table.insert(keys, 1, text('tour_accept'))
  end
  if found.word then
    table.insert(keys, text('tour_add'))
  end
  table.insert(lines, table.concat(keys, ' · '))
  return lines
end

function Tour:close()
  local popup = self.popup
  self.popup, self.found, self.is_over = nil, nil, true
  if vim.api.nvim_buf_is_valid(self.buffer) then
    vim.api.nvim_buf_clear_namespace(self.buffer, NAMESPACE, 0, -1)
  end
  if popup and vim.api.nvim_win_is_valid(popup) then
    vim.api.nvim_win_close(popup, true)
  end
end

function Tour:is_in_place()
  return not self.is_over
    and vim.api.nvim_win_is_valid(self.window)
    and vim.api.nvim_win_get_buf(self.window) == self.buffer
end

--- Keys do nothing until the answer has come, so that no finding is answered unseen.
function Tour:ask(command, argument, on_result)
  self.found, argument.uri = nil, vim.uri_from_bufnr(self.buffer)
  local tick = vim.b[self.buffer].changedtick
  local function answered(result)
    if not self:is_in_place() then
      self:close()
    elseif on_result then
      on_result()
    elseif tick ~= vim.b[self.buffer].changedtick then
      self:next()
    else
      self:show(result)
    end
  end
  requests.execute(self.client, command, argument, answered, function()
    self:close()
  end)
end

function Tour:next(answer)
  self:ask('corls.nextFinding', { answer = answer })
end

function Tour:place_of(position)
  local line = vim.api.nvim_buf_get_lines(self.buffer, position.line, position.line + 1, false)[1]
  local encoding = self.client.offset_encoding
  return { position.line, vim.str_byteindex(line or '', encoding, position.character, false) }
end

function Tour:show(found)
  if not found then
    self:close()
    return requests.tell(text('tour_done'))
  end
  -- The server's null is a value of its own in Lua.
  found.word = type(found.word) == 'string' and found.word or nil
  local from, to = self:place_of(found.range.start), self:place_of(found.range['end'])
  vim.api.nvim_buf_clear_namespace(self.buffer, NAMESPACE, 0, -1)
  vim.hl.range(self.buffer, NAMESPACE, 'IncSearch', from, to)
  vim.api.nvim_win_set_cursor(self.window, { from[1] + 1, from[2] })
  vim.api.nvim_win_call(self.window, function()
    vim.cmd('normal! zvzz')
  end)
  local layout = {
    relative = 'win',
    win = self.window,
    bufpos = to,
    width = math.min(WIDEST, vim.o.columns - 4),
    height = 1,
    border = 'rounded',
    title = text('tour_title', found.code, found.left),
  }
  self.popup = self.popup or self:open(layout)
  local page = vim.api.nvim_win_get_buf(self.popup)
  vim.bo[page].modifiable = true
  vim.api.nvim_buf_set_lines(page, 0, -1, true, lines_of(found))
  vim.bo[page].modifiable = false
  layout.height = vim.api.nvim_win_text_height(self.popup, {}).all
  vim.api.nvim_win_set_config(self.popup, layout)
  self.found, self.tick = found, vim.b[self.buffer].changedtick
end

function Tour:open(layout)
  local page = vim.api.nvim_create_buf(false, true)
  vim.bo[page].bufhidden, vim.bo[page].modeline = 'wipe', false
  local plain = vim.tbl_extend('keep', { style = 'minimal' }, layout)
  local popup = vim.api.nvim_open_win(page, true, plain)
  vim.wo[popup].wrap, vim.wo[popup].linebreak = true, true
  local function map(key, method, argument)
    vim.keymap.set('n', key, function()
      if method == self.close or self.found then
        method(self, argument)
      end
    end, { buffer = page, nowait = true })
  end
  for number = 1, 9 do
    map(tostring(number), self.accept, number)
  end
  map('<CR>', self.accept, 1)
  map('s', self.next, 'skip')
  map('<Space>', self.next, 'skip')
  map('d', self.next, 'dismiss')
  map('a', self.add, 'user')
  map('w', self.add, 'workspace')
  map('q', self.close)
  map('<Esc>', self.close)
  vim.api.nvim_create_autocmd('WinLeave', {
    buffer = page,
    callback = vim.schedule_wrap(function()
      self:close()
    end),
  })
  return popup
end

function Tour:accept(number)
  local suggestion = self.found.suggestions[number]
  if not suggestion then
    return
  end
  if self.tick == vim.b[self.buffer].changedtick then
    local edit = { range = self.found.range, newText = suggestion }
    vim.lsp.util.apply_text_edits({ edit }, self.buffer, self.client.offset_encoding)
  end
  self:next()
end

function Tour:add(scope)
  if self.found.word then
    self:ask('corls.addWord', { word = self.found.word, scope = scope }, function()
      self:next()
    end)
  end
end

return function()
  local client = requests.attached_client()
  if client then
    local window, buffer = vim.api.nvim_get_current_win(), vim.api.nvim_get_current_buf()
    local tour = setmetatable({ client = client, window = window, buffer = buffer }, Tour)
    local line = vim.api.nvim_win_get_cursor(window)[1] - 1
    tour:ask('corls.firstFinding', { position = { line = line, character = 0 } })
  end
end
