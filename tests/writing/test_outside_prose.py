"""In every format, fixes and renames change the prose and not one character besides."""

import ast
import json
from random import Random

import pytest

from corls.document.document import Document
from corls.document.engine import Engine
from corls.document.places import word_at
from corls.editing.edit import applied
from corls.settings import Settings
from corls.text.formats import FORMATS
from corls.writing.fixing import fix_all
from corls.writing.occurrences import occurrences
from corls.writing.rename import Renaming

WRONG = "Vi lejer en stor lejlighed på bibloteket idag."
FIXED = "Vi lejer en stor lejlighed på biblioteket i dag."
RENAMED = "Vi lejer et stort hus på bibloteket idag."

# The parts of a document have `§` where the sentence is prose, and `¤` where it is not. `~` is one
# of its words, also where it is not prose.
MARKDOWN = [
    "§", "- §", "| a | b |\n|---|---|\n| § | `¤` |", "```\n¤\n```", "<!-- ¤ -->", "$$\n¤\n$$",
    "[§](~.md)", "![](billeder/min ~ nr.png)", "[a]: ~.md", '<div translate="no">\n\n¤\n\n</div>',
    "<!-- corls: off -->\n\n¤\n\n<!-- corls: on -->", "{{ ~ }}",
]  # fmt: skip
SLASHES = ["// §", "/* § */", 'a = "¤";', 'a = "// ¤";', "a = 1; // §"]
HASHES = ["# §", 'a = "¤"', 'a = "# ¤"', "a = 1 # §"]
PARTS = {
    "text": ["§", "- §", "`¤`", "~\n~\n~", "1;¤;2;a", "a = ¤", "corls: off\n¤\ncorls: on", "/a/~"],
    "gitcommit": ["§", "# ¤", "; ¤", "Signed-off-by: ¤", "```\n¤\n```"],
    "markdown": MARKDOWN,
    "mdx": [*MARKDOWN, "import a from '¤'", "{/* ¤ */}"],
    "latex": [
        "§", "\\item §", "% ¤", "\\label{~}", "\\begin{verbatim}\n¤\n\\end{verbatim}", "$¤$",
        "\\hent{kapitler/en ~ til}", "\\emph{§}", "\\input{en ~ til}",
    ],
    "html": [
        "<p>§</p>", '<a href="~" class="¤"></a>', "<script>'¤'</script>", "<pre>¤</pre>",
        '<div translate="no"><div></div><p>¤</p></div>', "<!-- ¤ -->", '<img alt="§" src="~.png">',
    ],
    "rst": ["§", ".. code::\n\n   ¤", ".. ¤", "``¤``", ".. image:: en ~ til.png", "- §"],
    "typst": ["§", "// ¤", '#let a = "¤"', "`¤`", '#image("en ~ til.png")', "#strong[§]"],
    "asciidoc": ["§", "----\n¤\n----", "// ¤", "image::en ~ til.png[]", "include::en ~ til[]"],
    "org": ["§", "#+begin_src\n¤\n#+end_src", "# ¤", "[[file:en ~ til.org]]", ": ¤"],
    "subtitles": ["1\n00:01,000 --> 00:02,000\n§", "NOTE ¤"],
    "po": ['msgid "¤"\nmsgstr "§"', "# ¤", 'msgctxt "¤"\nmsgid "a"\nmsgstr "§"'],
    "properties": ["a.~=§", "# ¤", "b=~", "c=billeder/en ~ til.png"],
    "fluent": ["a-~ = §", "# ¤", "b = ~"],
    "yaml": ["a: §", "b: ~", "slug: en ~ til", "c:\n  - ~", '"¤": 1', "d: en ~ til.png"],
    "json": ['"a": "§",', '"b": "~",', '"icon": "en ~ til",', '"¤": 1,', '"c": "a/en ~ til.png",'],
    "resx": [
        '<data name="~"><value>§</value><comment>¤</comment></data>', "<!-- ¤ -->",
        '<data name="a" type="b"><value>¤</value></data>',
    ],
    "xliff": [
        "<trans-unit><source>¤</source><target>§</target><note>¤</note></trans-unit>",
        '<unit translate="no"><segment><target>¤</target></segment></unit>',
        '<group translate="no"><group></group><trans-unit><target>¤</target></trans-unit></group>',
        '<segment><target><mrk mtype="protected">¤</mrk></target></segment>',
    ],
    "python": [
        *HASHES, 'def f():\n    """§"""', 'a = {\n    "b":\n    "¤"\n}', 'a = """\n# ¤\n"""',
        'f(\n    1 if b else\n    """¤"""\n)', 'a = {\n    b:\n    "¤"\n}',
        'a = (lambda:\n  "¤"\n)',
    ],
    "ruby": [*HASHES, "a = 'b\n# ¤\n'", "a = %q(\n# ¤\n)", "a = <<~b\n# ¤\nb", "%q|\n# ¤\n|"],
    "perl": ["# §", "$a = 'b\n# ¤\n';", "$a = q{\n# ¤\n};", '$a = <<"b";\n# ¤\nb', "q!\n# ¤\n!;"],
    "shell": ["# §", "echo '\n# ¤\n'", "cat <<A\n  A er\n# ¤\nA", "cat <<A\n  A\n# ¤\nA"],
    "sql": ["-- §", "select '\n-- ¤\n';", "select $$\n-- ¤\n$$;", "select a || $b$\n-- ¤\n$b$;"],
    "javascript": [*SLASHES, "a = `\n// ¤\n`;"],
    "go": [*SLASHES, "a := `\n// ¤\n`"],
    "php": ["// §", "$a = '\n// ¤\n';", "$a = <<<A\n// ¤\nA;"],
    "lua": ["-- §", "a = [[\n-- ¤\n]]", 'a = "¤"'],
    "haskell": ["-- §", 'a = "-- ¤"'],
    "vb": ["' §", 'a = "\' ¤"', "REM §"],
    "fsharp": ["// §", "(* § *)", 'let a = "// ¤"'],
    "ocaml": ["(* § *)", 'let a = "(* ¤ *)"'],
    "pascal": ["// §", "(* § *)", "{ § }", "a := '{ ¤ }';"],
    "erlang": ["% §", 'a() -> "% ¤".'],
    "matlab": ["% §", "a = '% ¤';"],
    "lisp": ["; §", '(a "\n; ¤\n")'],
    "batch": ["REM §", "echo ¤"],
    "ini": ["; §", 'a = "; ¤"'],
    "css": ["/* § */", 'a { content: "/* ¤ */" }'],
    "scss": ["// §", 'a { content: "// ¤" }'],
    "build": ["# §", "set(A [[\n# ¤\n]])", "define A\n# ¤\nendef", "COPY <<A b\n# ¤\nA"],
    "zig": ["// §", 'const a = "// ¤";'],
    **dict.fromkeys(("r", "powershell", "julia", "elixir", "terraform", "toml"), HASHES),
}  # fmt: skip
CELLS = [("markdown", part) for part in MARKDOWN] + [("code", part) for part in PARTS["python"]]


def template(format, random):
    if format == "notebook":
        chosen = [("markdown", "§"), *random.choices(CELLS, k=8)]
        cells = [{"cell_type": kind, "source": text.splitlines(True)} for kind, text in chosen]
        return json.dumps({"cells": cells, "metadata": {"a": "¤"}}, indent=1, ensure_ascii=False)
    parts = PARTS.get(format, SLASHES)
    text = "\n\n".join([parts[0], *random.choices(parts, k=8)]) + "\n"
    return text.replace("\n", random.choice(["\n", "\r\n"]))


def filled(text, prose, word):
    return (
        text.replace("§", prose).replace("¤", WRONG).replace("~", word).replace("<<" + word, "<<~")
    )


@pytest.fixture(scope="module")
def engine(pipeline):
    return Engine(pipeline, Settings())


def document_of(engine, text, format):
    is_translation = format in ("po", "json", "resx", "xliff", "properties", "yaml", "fluent")
    document = Document(text, f"{format}:da" if is_translation else format)
    document.use(engine)
    return document


def fix(engine, text, format):
    return applied(text, fix_all(document_of(engine, text, format)))


def rename(engine, text, format):
    spot = word_at(document_of(engine, WRONG, "text"), WRONG.index("lejlighed"))
    renaming = Renaming(engine.pipeline, spot.sentence, spot.number, "hus")
    found = occurrences(document_of(engine, text, format), engine.pipeline, renaming)
    return applied(text, sorted(edit for some in found for one in some for edit in one.edits))


def python_tree(text):
    """Without the text of its docstrings."""
    tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
            node.body[0].value.value = ""
    return ast.dump(tree)


# A word processor's file is never written.
@pytest.mark.parametrize("format", [format for format in FORMATS if format != "word"])
@pytest.mark.parametrize(
    ("change", "word", "result"), [(fix, "bibloteket", FIXED), (rename, "lejlighed", RENAMED)]
)
def test_the_prose_changes_and_nothing_else(engine, format, change, word, result):
    for seed in range(5):
        parts = template(format, Random(seed))
        text = filled(parts, WRONG, word)
        changed = change(engine, text, format)
        assert changed == filled(parts, result, word)
        if format == "python":
            assert python_tree(changed) == python_tree(text)
