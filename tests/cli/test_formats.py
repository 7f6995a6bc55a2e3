"""Every kind of file through `corls check`. The cases are model-labelled."""

import json
import re

import pytest

from tests.cli.command import findings, run, run_process, write
from tests.support import ROOT, shared, unmark


@pytest.fixture(autouse=True)
def folder(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def mismatch(name, marked):
    """What is wrong, unless each mark has one finding and its first suggestion mends it."""
    text, right, marks = unmark(marked)
    found = [one for one in findings(write(name, text)) if one["severity"] != "hint"]
    starts = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", text))]
    for one in reversed(found):
        start = starts[one["line"] - 1] + one["column"] - 1
        end = starts[one["end_line"] - 1] + one["end_column"] - 1
        text = text[:start] + [*one["suggestions"], "?"][0] + text[end:]
    return None if (len(found), text) == (len(marks), right) else (name, text, found)


def unescaped(text):
    def meaning(escape):
        return {"n": "\n", "r": "\r", "\\": "\\"}.get(escape[1]) or chr(int(escape[1][1:], 16))

    return re.sub(r"\\([nr\\]|u[0-9a-fA-F]{4})", meaning, text)


def cases_in(name):
    rows = shared(f"cases/{name}").read_text("utf-8").splitlines()
    return [row.split("\t") for row in rows if not row.startswith("#")]


def test_the_reference_cases():
    cases = cases_in("formats.tsv")
    results = [mismatch(f"a.{extension}", unescaped(text)) for _, extension, text in cases]
    assert results
    assert [result for result in results if result] == []


MISREADS = """docstring vue-comment code-comment icu-ending choice-format xliff-no xliff-alt
    xliff-segment subtitle-dash subtitle-speaker adoc-title cell-magic key-as-language"""


@pytest.mark.parametrize("kind", MISREADS.split())
def test_what_other_tools_have_misread(kind):
    cases = [case[1:] for case in cases_in("misreads.tsv") if case[0] == kind]
    assert cases
    for name, text in cases:
        assert mismatch(name if "." in name else f"a.{name}", unescaped(text)) is None


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("da.yml", "a: " + "[" * 40 + "Gå hjem" + "]" * 40, "more than 32 levels"),
        ("da.json", '["' + "{n, plural, other{" * 9 + "Gå" + "}}" * 9 + '"]', "more than 8 levels"),
        ("a.md", "".join("  " * depth + "- Gå hjem\n\n" for depth in range(40)), "more than 32"),
        (
            "a.ipynb",
            '{"worksheets": [{"cells": []}], "nbformat": 3}',
            "not a notebook in version 4",
        ),
    ],
    ids=["yaml", "choices", "list", "notebook"],
)
def test_what_is_passed_over_gets_a_message(name, text, said):
    status, _, err = run("check", write(name, text))
    assert status == 2 and said in err


@pytest.mark.parametrize("mark", ["#", ";", "%"])
def test_gits_comments_are_left_out_whatever_their_mark(mark):
    text = f"Ret ⟦en→et⟧ hus\n{mark} Vi har en hus.\n{mark}\thunnd\n{mark} -- >8 --\nVi har en hus."
    assert mismatch("COMMIT_EDITMSG", text) is None


@pytest.mark.parametrize(
    ("name", "marked"),
    [
        ("a.go", "// Laes lægger buf i ⟦en→et⟧ hus.\nfunc Laes(buf []byte) {}\n"),
        ("a.java", "// Værdien af i skal stå i dict[nøgle], når obj->felt er null.\nint i;\n"),
        ("da.json", '["i dag", "i går", "\\u001b[32mDu er færdig.\\u001b[0m"]'),
        ("a.c", "/* init db, then retrn */\nint a; // tmp buf\n// Gemmer ⟦en→et⟧ billede.\n"),
        ("da.po", 'msgid "Open frobnicator"\nmsgstr "Åbn frobnicator i ⟦en→et⟧ vindue"\n'),
        ("da.json", '{"a": "gem filen.", "b": "Save the file", "c": "⟦Bibloteket→Biblioteket⟧"}'),
        ("a.py", "# Returnerer ⟦gennemsnitet→gennemsnittet⟧\n\n# posix timestamp\n"),
        ("a.cpp", "} // end namespace llvm\n/* SCTP parameter structs */\n"),
        ("a.cs", "// Metoden er static og async, så den giver ⟦en→et⟧ svar.\n"),
        ("script", "#!/usr/bin/env python3\ndef f(): ...  # Vi har ⟦en→et⟧ hus.\n"),
        ("da.json", '{"url": {"a": "Gå på ⟦bibloteket→biblioteket⟧"}, "run": "Åbn ⟦en→et⟧ hus"}'),
        ("da.json", '["⟦bibloteket→biblioteket⟧", "ltr", "primary", "btn-lg"]'),
        ("da.po", 'msgid "a"\nmsgstr "Valg:\\n  -a, --all  vis alt\\n  -b, --bytes=N  tæl"\n'),
        ("a.xlf", "<segment><target>{VAR_PLURAL, plural, other {Vi har ⟦en→et⟧ hus på "
         '<x a="b > c"/>}}</target></segment>'),
        ("da.ftl", 'a = Skriv { "{" } i ⟦en→et⟧ felt\n'),
        ("a.ipynb", '{"cells": [{"cell_type": "code", "source": "%%sql\\n-- Åbn ⟦en→et⟧ hus"}]}'),
        ("a.adoc", '= Om os\n:description: Vi har ⟦en→et⟧ hus\n\nVi går på tur -- og hjem igen. '
         'Se https://a.dk[⟦en→et⟧ hus,window=_blank].\n\nimage::a.png[alt="Se ⟦en→et⟧ hus"]\n'),
        ("a.org", "Vi går på tur -- og hjem igen. Se id:abcc og cite:hansenn.\n"),
        ("a.md", "Vi går på [⟦bibloteket→biblioteket⟧]{.mark}."),
        ("a.md", "```{figure} a.png\n---\nname: figg\nalt: Vi har ⟦en→et⟧ hus\n---\n```\n"),
        ("a.qmd", '```{r}\n#| fig-cap: "Vi har ⟦en→et⟧ hus"\n#| label: figg\nqq\n```\n'),
        ("a.html", '<meta name="description" content="Vi har ⟦en→et⟧ hus"><p>'
         '<textarea placeholder="Skriv ⟦en→et⟧ brev">kladdde</textarea><p>'
         '<svg aria-label="Se ⟦en→et⟧ hus"><text>kladdde</text></svg>'),
        ("a.tex", "\\begin{saetn}[Om ⟦en→et⟧ hus]\nJa.\n\\end{saetn}\n"
         "\\begin{boks}[Title=qq på]\nJa.\n\\end{boks}"),
        ("a.txt", "Brevet er sendt til kommu-\nnen med dit CPR-\nnummer og et it-\nsystem."),
        ("a.txt", "Vi har købt ⟦en→et⟧ som-\nmerhus ved ⟦biblo-\nteket→biblioteket⟧."),
        ("a.md", "Vi har en dansk-\ntysk aftale om e-\nmail."),
    ],
)  # fmt: skip
def test_cases(name, marked):
    assert mismatch(name, marked) is None


def test_a_notebook_is_fixed_in_place():
    def notebook(word):
        cells = [
            {"cell_type": "markdown", "source": ["Vi går på\n", f'{word} "i dag".']},
            {"source": "qq <- '# Gå på bibloteket'", "cell_type": "code", "outputs": ["hunnd"]},
            {"cell_type": "code", "source": [f"-- Vi går på {word}."]},
            {"cell_type": "raw", "source": ["Vi går på bibloteket."]},
        ]
        return json.dumps({"cells": cells, "metadata": {"kernelspec": {"language": "sql"}}})

    path = write("a.ipynb", notebook("bibloteket"))
    assert run("check", "--fix", path).status == 0
    assert path.read_text() == notebook("biblioteket")


def test_a_folder_gives_other_formats_only_when_they_are_included():
    write("kode/a.py", "# Vi går på bibloteket.")
    write("kode/a.md", "Alt er godt.")
    assert findings("kode") == []
    write("corls.toml", 'include = ["*.py"]')
    assert [
        one["text"] for one in json.loads(run_process("check", "--format=json", "kode").out)
    ] == ["bibloteket"]


def test_our_own_source_and_danish_strings_give_no_finding():
    extension = ROOT / "clients" / "vscode"
    paths = [*(ROOT / "corls").rglob("*.py"), *extension.glob("src/*.ts")]
    paths += [extension / "package.nls.da.json", extension / "l10n" / "bundle.l10n.da.json"]
    assert findings("--jobs", "1", *paths) == []
