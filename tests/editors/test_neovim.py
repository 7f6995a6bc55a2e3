"""The plugin and the server together, in real Neovim."""

import json
import re


def test_hover_gives_the_ids(neovim):
    hovers = neovim(
        "Katten åd musen. Det er lærerens bog. De bygger havvindmøller.",
        """
        editor.open('brev.md')
        return vim.tbl_map(editor.hover, { 'Katten', 'åd', 'musen', 'lærerens', 'havvindmøller' })
        """,
    )
    cat, ate, mouse, teacher, turbines = hovers
    assert "40150.111" in cat
    assert "38929.206" in ate
    assert "74798.111" in mouse
    assert "COR.49032.115.01" in teacher
    assert turbines.index("59371.129") < turbines.index("88335.112")


def test_diagnostic_hover_and_fix_after_an_emoji_and_danish_letters(neovim):
    seen = neovim(
        "😀 Søren så, at lærerens blå æble lå på bibloteket.",
        """
        editor.open('brev.md')
        local found, hover = editor.diagnostics(1), editor.hover('lærerens')
        editor.fix('bibloteket')
        editor.diagnostics(0)
        return { marked = found[1].text, hover = hover, text = editor.text() }
        """,
    )
    assert seen["marked"] == "bibloteket"
    assert "COR.49032.115.01" in seen["hover"]
    assert seen["text"] == "😀 Søren så, at lærerens blå æble lå på biblioteket."


def test_agreement_and_spelling_give_two_diagnostics_with_fixes(neovim):
    seen = neovim(
        "Vi har en hus ved bibloteket.",
        """
        editor.open('brev.md')
        local marked = vim.tbl_map(function(found) return found.text end, editor.diagnostics(2))
        editor.fix('bibloteket')
        editor.diagnostics(1)
        editor.fix('en')
        editor.diagnostics(0)
        return { marked = marked, text = editor.text() }
        """,
    )
    assert sorted(seen["marked"]) == ["bibloteket", "en"]
    assert seen["text"] == "Vi har et hus ved biblioteket."


def test_commands_look_up_a_word_and_yank_its_id(neovim):
    seen = neovim(
        "😀 Nu åd katten musen.\n\n---",
        """
        editor.open('brev.md')
        local function float(command) return editor.float(function() vim.cmd(command) end) end
        local seen = { named = float('Corls lookup lærerens') }
        editor.go_to('musen')
        seen.under_cursor = float('Corls lookup')
        editor.answer('Corls yank a')
        vim.cmd('normal! G')
        seen.no_id, seen.register = editor.answer('Corls yank a'), vim.fn.getreg('a')
        seen.completion = vim.fn.getcompletion('Corls l', 'cmdline')
        vim.cmd.help(':Corls-yank')
        seen.help = vim.fn.getline('.')
        return seen
        """,
    )
    assert "COR.49032.115.01" in seen["named"]
    assert "74798.111" in seen["under_cursor"]
    assert seen["register"] == "COR.74798.111.01"
    assert "no word with a COR id" in seen["no_id"]
    assert seen["completion"] == ["lookup"]
    assert seen["help"].startswith(":Corls yank")


def test_fields_shows_the_table_of_the_sentence_under_the_cursor(neovim):
    table = neovim(
        "Hunden sover. 😀 Nu åd katten musen.",
        """
        editor.open('brev.md')
        editor.go_to('katten')
        return editor.float(function() vim.cmd('Corls fields') end)
        """,
    )
    assert re.search(r"Nu\W+åd\W+katten\W+musen", table)
    assert "Hunden" not in table


def test_the_server_starts_for_every_format(neovim):
    names = ["a.txt", "a.tex", "a.html", "a.rst", "a.typ", "a.qmd", "a.Rmd", "COMMIT_EDITMSG"]
    marked = neovim(
        "Vi går hen på bibloteket i morgen.",
        f"""
        return vim.tbl_map(function(name)
          vim.uv.fs_copyfile('brev.md', name)
          editor.open(name)
          return editor.diagnostics(1)[1].text
        end, vim.json.decode('{json.dumps(names)}'))
        """,
    )
    assert marked == ["bibloteket"] * len(names)


def test_the_server_remembers_a_file_switched_off_and_a_word_added(neovim):
    seen = neovim(
        "Vi går hen på bibloteket i morgen.",
        """
        local first = editor.open('brev.md')
        editor.diagnostics(1)
        local off = editor.answer('Corls toggle')
        editor.diagnostics(0)
        vim.cmd('Corls restart')
        local restarted = editor.client().id ~= first.id
        local on = editor.answer('Corls toggle')
        editor.diagnostics(1)
        editor.act('bibloteket', function(action)
          return vim.tbl_get(action, 'command', 'command') == 'corls.addWord'
        end)
        editor.diagnostics(0)
        return { off, restarted, on, editor.text() }
        """,
    )
    assert seen == [
        "corls: Off for this file.",
        True,
        "corls: On for this file.",
        "Vi går hen på bibloteket i morgen.",
    ]


def test_the_register_is_downloaded_only_after_a_yes(neovim):
    sent = neovim(
        "Katten sover.",
        """
        local client, sent = editor.open('brev.md'), {}
        -- Kept from the server, which would reach the network.
        client.request = function(_, _, params) table.insert(sent, params.command) end
        for _, answer in ipairs({ 'Escape', 'Cancel', 'Download' }) do
          table.insert(sent, answer)
          vim.ui.select = function(items, _, choose)
            local index = vim.fn.index(items, answer) + 1
            choose(items[index], index > 0 and index or nil)
          end
          vim.cmd('Corls install-register')
        end
        client.request = nil
        return sent
        """,
    )
    assert sent == ["Escape", "Cancel", "Download", "corls.installRegister"]


def test_messages_follow_the_locale_unless_a_language_is_set(neovim):
    scenario = """
        editor.open('brev.md')
        return { editor.hover('Katten'), editor.answer('Corls') }
    """
    hover, usage = neovim("Katten sover.", scenario, locale="da_DK.UTF-8")
    assert "substantiv" in hover
    assert "Brug :Corls" in usage

    english = "vim.lsp.config('corls', { settings = { corls = { language = 'en' } } })"
    hover, usage = neovim("Katten sover.", english + scenario, locale="da_DK.UTF-8")
    assert "noun" in hover
    assert "Use :Corls" in usage


def test_health_tells_a_working_server_from_a_missing_one(neovim):
    working, missing = neovim(
        "Vi går hen på bibloteket i morgen.",
        """
        editor.open('brev.md')
        editor.diagnostics(1)
        local working = editor.health()
        vim.lsp.config('corls', { cmd = { 'no-such-corls' } })
        return { working, editor.health() }
        """,
    )
    assert "is ready: corls " in working
    assert "ERROR" not in working
    assert "WARNING" not in working
    assert "`no-such-corls` was not found" in missing


def test_the_workspace_goes_to_the_quickfix_list_and_its_words_are_added_together(neovim, tmp_path):
    (tmp_path / "corls.toml").write_text("")
    (tmp_path / "andet.md").write_text("På øen så vi en zorblak og en hunnd.\n", encoding="utf-8")
    seen = neovim(
        "Hun købte en zorblak.",
        """
        editor.open('brev.md')
        vim.cmd('Corls check')
        editor.wait('the list', function() return vim.fn.getqflist()[1] end)
        local seen = { listed = vim.tbl_map(function(item)
          return { vim.fn.bufname(item.bufnr), item.col }
        end, vim.fn.getqflist()) }
        vim.cmd('cclose | Corls words')
        editor.wait('the words', function() return vim.bo.buftype == 'acwrite' end)
        seen.words = editor.text()
        vim.cmd('wq')
        editor.diagnostics(0)
        return seen
        """,
    )
    assert seen["listed"] == [["andet.md", 20], ["andet.md", 34], ["brev.md", 15]]
    assert re.search(r"\nzorblak +# 2×.*\n# hunnd +# 1× → hund .*en ⟦hunnd⟧", seen["words"])
    assert (tmp_path / "corls-words.txt").read_text() == "zorblak\n"


def test_a_check_of_the_workspace_is_cancelled(neovim, tmp_path):
    (tmp_path / "corls.toml").write_text("")
    (tmp_path / "lang.md").write_text("".join(f"Vi så {n} huse.\n\n" for n in range(50_000)))
    answers = neovim(
        "Det regner.",
        """
        local client = editor.open('brev.md')
        vim.cmd('Corls check')
        local said = editor.answer('Corls cancel')
        editor.wait('the end', function() return not next(client.requests) end)
        return { said, #editor.messages }
        """,
    )
    assert answers == ["corls: Cancelled.", 1]


def test_fixing_explaining_dismissing_and_undoing(neovim):
    seen = neovim(
        "Vi købte en zorblak på bibloteket , da vi kom.",
        """
        editor.open('brev.md')
        editor.diagnostics(3)
        vim.cmd('Corls fix')
        editor.diagnostics(1)
        local seen = { text = editor.text(), stats = editor.answer('Corls stats') }
        seen.page = editor.float(function() vim.cmd('Corls explain') end)
        editor.act('Vi', function(action) return action.title:find('Dismiss') end)
        editor.diagnostics(0)
        vim.ui.select = function(items, options, choose)
          seen.undone = options.format_item(items[1])
          choose(items[1])
        end
        vim.cmd('Corls undo')
        editor.diagnostics(1)
        editor.answer('Corls toggle')
        editor.wait('the state', function() return vim.b.corls_state == 'off' end)
        return seen
        """,
    )
    assert seen["text"] == "Vi købte en zorblak på biblioteket, da vi kom."
    assert "LIX" in seen["stats"]
    assert "Misspelling" in seen["page"]
    assert "⟦zorblak⟧" in seen["undone"]


def test_an_ignored_word_follows_a_renamed_file(neovim):
    marked = neovim(
        "Vi købte en zorblak på bibloteket.",
        """
        editor.open('brev.md')
        editor.diagnostics(2)
        editor.act('zorblak', function(action) return action.title:find('Ignore') end)
        editor.diagnostics(1)
        vim.lsp.util.rename(vim.fn.expand('%:p'), vim.fn.getcwd() .. '/nyt.md')
        vim.wait(100)
        vim.cmd('bwipeout!')
        editor.open('nyt.md')
        return editor.diagnostics(1)[1].text
        """,
    )
    assert marked == "bibloteket"
