"""Neovim attaches to every kind of file."""

TEXT = "Vi går på bibloteket."
FILES = {
    "a.mdx": f"    {TEXT}",
    "a.html": f"{{% extends 'b' %}}\n<p>{TEXT}",
    "a.eml": TEXT,
    "a.adoc": TEXT,
    "a.org": TEXT,
    "a.vtt": f"WEBVTT\n\n00:01.000 --> 00:02.000\n{TEXT}",
    "a.po": f'msgid "a"\nmsgstr "{TEXT}"',
    "a.arb": f'{{"a": "{TEXT}"}}',
    "a.resx": f"<root><data><value>{TEXT}</value></data></root>",
    "a.xlf": f"<segment><target>{TEXT}</target></segment>",
    "a.properties": f"a={TEXT}",
    "a.ftl": f"a = {TEXT}",
    "a.ipynb": f'{{"cells": [{{"cell_type": "markdown", "source": "`qq` {TEXT}"}}]}}',
    "a.cs": f"// {TEXT}",
    "a.py": f"# {TEXT}",
}


def test_each_file_gets_its_diagnostic(neovim, tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    marked = neovim(
        "",
        f"""
        return vim.tbl_map(function(name)
          editor.open([[{tmp_path}/]] .. name)
          return editor.diagnostics(1)[1].text
        end, vim.split('{" ".join(FILES)}', ' '))
        """,
    )
    assert marked == ["bibloteket"] * len(FILES)
