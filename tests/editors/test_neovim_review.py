"""Going through findings, fixing in bulk and typing, in real Neovim."""


def test_review_takes_one_key_for_each_finding(neovim, tmp_path, home):
    (tmp_path / "corls.toml").write_text("")
    lines = ["😀 Vi mødes på bibloteket med en hunnd.", "Vi har købt en hus på landet."]
    lines += ["Hun købte en zorblak.", "Vi så en flurb i skoven."]
    seen = neovim(
        "\n\n".join(lines),
        """
        editor.open('brev.md')
        local seen = { pages = {} }
        vim.cmd('Corls review')
        for _, key in ipairs({ '<CR>', '1', 's', 'a', 'd' }) do
          table.insert(seen.pages, editor.wait('a new finding', function()
            local page = vim.api.nvim_win_get_config(0).relative ~= '' and editor.text()
            return page ~= seen.pages[#seen.pages] and page
          end))
          vim.api.nvim_feedkeys(vim.keycode(key), 'xt', false)
        end
        editor.wait('the end', function() return #vim.api.nvim_list_wins() == 1 end)
        seen.left, seen.text = editor.diagnostics(1)[1].text, editor.text()
        seen.said = editor.messages[#editor.messages]
        vim.cmd('Corls review')
        editor.wait('the skipped one', function() return #vim.api.nvim_list_wins() == 2 end)
        vim.api.nvim_feedkeys('q', 'xt', false)
        seen.windows = #vim.api.nvim_list_wins()
        return seen
        """,
    )
    assert "1  biblioteket" in seen["pages"][0] and "Enter accepts" in seen["pages"][0]
    assert seen["text"].split("\n\n") == ["😀 Vi mødes på biblioteket med en hund.", *lines[1:]]
    assert (seen["left"], seen["windows"]) == ("en", 1) and "no more findings" in seen["said"]
    assert (home / "words.txt").read_text() == "zorblak\n"
    assert "⟦flurb⟧" in (tmp_path / "corls-dismissed.txt").read_text("utf-8")


def test_fix_says_when_there_is_nothing_and_can_cover_the_workspace(neovim, tmp_path):
    (tmp_path / "corls.toml").write_text("")
    (tmp_path / "andet.md").write_text("Vi mødes på bibloteket.\n", encoding="utf-8")
    neovim(
        "Det regner.",
        """
        vim.lsp.handlers['window/showMessage'] = function(_, said) vim.notify(said.message) end
        editor.open('brev.md')
        local function told(command, words)
          vim.cmd(command)
          editor.wait(words, function() return table.concat(editor.messages):find(words) end)
        end
        told('Corls fix', 'nothing that corls can fix')
        told('Corls fix workspace', 'Files changed: 1')
        vim.cmd.wall()
        return true
        """,
    )
    assert (tmp_path / "andet.md").read_text("utf-8") == "Vi mødes på biblioteket.\n"


def test_marks_change_only_at_a_pause_and_not_on_a_compound_that_is_begun(neovim):
    seen = neovim(
        "Vi bor i et lille hus ved havnen og hun har en hund",
        """
        vim.lsp.config('corls', { flags = { debounce_text_changes = 0 } })
        editor.open('brev.md')
        editor.diagnostics(1)
        local seen, published = { changes = 0, pauses = 0, marked = {} }, 0
        local function marks()
          local found = vim.diagnostic.get(0)
          return vim.inspect(vim.tbl_map(function(d) return { d.col, d.severity } end, found))
        end
        local last = marks()
        vim.api.nvim_create_autocmd('DiagnosticChanged', { callback = function()
          published, seen.changes = published + 1, seen.changes + (marks() == last and 0 or 1)
          last = marks()
          for _, found in ipairs(vim.diagnostic.get(0)) do
            seen.marked[vim.fn.getline(1):sub(found.col + 1, found.end_col)] = true
          end
        end })
        local pressed = vim.uv.hrtime()
        local function type(keys)
          for key in keys:gmatch('.') do
            local before, now = published, vim.uv.hrtime()
            vim.api.nvim_buf_set_text(0, 0, -1, 0, -1, { key })
            editor.wait('the findings', function() return published > before end)
            -- On a slow machine the server may rightly see a pause between two keys.
            seen.pauses = seen.pauses + (vim.uv.hrtime() - pressed > 0.8e9 and 2 or 0)
            pressed = now
          end
        end
        type(' som leger med en klimatilpasningsp')
        local result = { changes = seen.changes, pauses = seen.pauses, marked = seen.marked }
        vim.wait(1500)
        type('lan')
        return result
        """,
    )
    assert seen["changes"] <= seen["pauses"]
    assert "havnen" in seen["marked"] and "klimatilpasningsp" not in seen["marked"]
