--- Runs one scenario in Neovim with the plugin loaded, and writes what it returns as JSON.
--- nvim -l neovim.lua SCENARIO.lua RESULT.json
local TIMEOUT_MS = 1000 * tonumber(vim.env.CORLS_TEST_TIMEOUT or 120)

local editor = { messages = {} }

---@diagnostic disable-next-line: duplicate-set-field
function vim.notify(message)
  table.insert(editor.messages, message)
end

--- Wait until `probe` gives a value, and return it.
function editor.wait(what, probe)
  local value
  local found = vim.wait(TIMEOUT_MS, function()
    value = probe()
    return value and true or false
  end, 20)
  local seen = { messages = editor.messages, diagnostics = vim.diagnostic.get() }
  assert(found, ('Timed out waiting for %s: %s'):format(what, vim.inspect(seen)))
  return value
end

function editor.client()
  return editor.wait('the server', function()
    return vim.lsp.get_clients({ name = 'corls', bufnr = 0 })[1]
  end)
end

function editor.open(name)
  vim.lsp.enable('corls')
  vim.cmd.edit(name)
  return editor.client()
end

function editor.go_to(word)
  vim.cmd('normal! gg0')
  assert(vim.fn.search([[\V\C\<]] .. word .. [[\>]], 'c') > 0, word .. ' is not in the text')
end

function editor.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

--- Wait for `count` diagnostics, and give the text under each and its message.
function editor.diagnostics(count)
  local found = editor.wait(count .. ' diagnostics', function()
    return #vim.diagnostic.get(0) == count and vim.diagnostic.get(0)
  end)
  return vim.tbl_map(function(d)
    local text = vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})
    return { text = table.concat(text, '\n'), message = d.message }
  end, found)
end

--- Do `action`, and give the text of the floating window that it opens.
function editor.float(action)
  action()
  local window = editor.wait('a floating window', function()
    return vim.iter(vim.api.nvim_list_wins()):find(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ''
    end)
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

function editor.hover(word)
  editor.go_to(word)
  return editor.float(vim.lsp.buf.hover)
end

--- Take the first code action on `word` that `wanted` accepts.
function editor.act(word, wanted)
  editor.go_to(word)
  local taken = false
  vim.ui.select = function(items, _, choose)
    choose(vim.iter(items):find(function(item)
      return wanted(item.action)
    end))
    taken = true
  end
  vim.lsp.buf.code_action()
  editor.wait('code actions', function()
    return taken
  end)
end

function editor.fix(word)
  local before = editor.text()
  editor.act(word, function()
    return true
  end)
  editor.wait('the fix', function()
    return editor.text() ~= before
  end)
end

--- Run an Ex command, and give the message that it answers with.
function editor.answer(command)
  local function answer()
    return vim.iter(editor.messages):find(function(message)
      return vim.startswith(message, 'corls: ')
    end)
  end
  editor.messages = {}
  vim.cmd(command)
  return editor.wait('an answer to ' .. command, answer)
end

function editor.health()
  vim.cmd.checkhealth('corls')
  local report = editor.text()
  vim.cmd.bwipeout()
  return report
end

_G.editor = editor
local result = dofile(arg[1])
vim.fn.writefile({ vim.json.encode(result) }, arg[2])
