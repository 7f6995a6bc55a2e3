"""Rename, synonyms and completion in real Neovim."""


def test_rename_inflects_here_and_in_a_file_that_is_not_open(neovim, tmp_path):
    (tmp_path / "corls.toml").touch()
    (tmp_path / "bilag.md").write_text("Lejlighedens dør er blå.\n", encoding="utf-8")
    seen = neovim(
        "😀 Søren lejer en *stor* lejlighed. Lejligheden er dyr.",
        """
        editor.open('brev.md')
        editor.go_to('Lejligheden')
        local before, offered = editor.text(), nil
        vim.ui.input = function(options, answer)
          offered = options.default
          answer('hus')
        end
        vim.lsp.buf.rename()
        editor.wait('the rename', function() return editor.text() ~= before end)
        local text = editor.text()
        vim.cmd.buffer('bilag.md')
        return { offered, text, editor.text() }
        """,
    )
    assert seen == [
        "lejlighed",
        "😀 Søren lejer et *stort* hus. Huset er dyrt.",
        "Husets dør er blå.",
    ]


def test_a_synonym_is_put_in_with_its_phrase(neovim):
    text = neovim(
        "😀 Det blå hus er gammelt.",
        """
        editor.open('brev.md')
        local before = editor.text()
        editor.act('hus', function(action) return action.title == 'Synonym: ejendom' end)
        editor.wait('the synonym', function() return editor.text() ~= before end)
        return editor.text()
        """,
    )
    assert text == "😀 Den blå ejendom er gammel."


def test_completion_follows_the_setting(neovim):
    labels = neovim(
        "Søren bor i et sto",
        """
        vim.lsp.config('corls', { settings = { corls = { completion = true } } })
        local client = editor.open('brev.md')
        local params = {
          textDocument = vim.lsp.util.make_text_document_params(),
          position = { line = 0, character = #editor.text() },
        }
        local list = editor.wait('completions', function()
          return (client:request_sync('textDocument/completion', params) or {}).result
        end)
        return vim.tbl_map(function(item) return item.label end, list.items)
        """,
    )
    assert labels[0] == "stort"


def test_rename_edits_a_linked_file_once_and_leaves_a_linked_heading(neovim, tmp_path):
    (tmp_path / "corls.toml").touch()
    readme = "# Om lejligheden\n\nVi lejer en stor lejlighed.\n"
    (tmp_path / "README.md").write_text(readme, encoding="utf-8")
    (tmp_path / "index.md").symlink_to("README.md")
    messages = neovim(
        "Lejligheden er dyr. Læs [mere](README.md#om-lejligheden).",
        """
        local said = {}
        vim.lsp.handlers['window/showMessage'] = function(_, one)
          table.insert(said, one.message)
        end
        editor.open('brev.md')
        editor.go_to('Lejligheden')
        local before = editor.text()
        vim.lsp.buf.rename('hus')
        editor.wait('the rename', function() return editor.text() ~= before end)
        vim.cmd.wall()
        return said
        """,
    )
    renamed = (tmp_path / "index.md").read_text("utf-8")
    assert renamed == "# Om lejligheden\n\nVi lejer et stort hus.\n"
    assert any("heading: lejligheden (README.md:1)" in message for message in messages)
