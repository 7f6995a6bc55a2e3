"""Long documents in every format, for tests and benchmarks, and a short way to see prose."""

import re
from typing import NamedTuple

from corls.text.markup.code_languages import LANGUAGES
from corls.text.prose import DIVISION
from corls.text.source import Source
from corls.text.tokens import OPAQUE


class Layout(NamedTuple):
    format: str
    head: str
    body: str
    """Repeated, with a sentence in each `@`."""
    tail: str = ""


SENTENCE = "Vi købte huset på landet, fordi børnene så gerne ville bo tæt på skoven."
LATEX = "\\documentclass{book}\n\\begin{document}\n"

LAYOUTS = {
    "text, wrapped": Layout("text", "", "@ Og\nderfor @\n@\n\n"),
    "text, a sentence a line": Layout("text", "", "@\n"),
    "markdown": Layout("markdown", "# Titel\n\n", "@ Se **her** og [der](a.md).\n@ `x`\n@\n\n"),
    "markdown, one list": Layout("markdown", "", "- @\n  - *Ja*. @\n"),
    "markdown, one table": Layout("markdown", "| a | b |\n|---|---|\n", "| @ | @ |\n"),
    "markdown, one quotation": Layout("markdown", "", "> @\n> @\n>\n"),
    "markdown, no blank lines": Layout("markdown", "", "@\n"),
    "latex": Layout("latex", LATEX, "@ Se \\emph{her}~\\cite{a}.\n@ $x$\n@\n\n", "\\end{document}"),
    "latex, one list": Layout("latex", LATEX + "\\begin{itemize}\n", "\\item @\n"),
    "latex, one table": Layout("latex", LATEX + "\\begin{longtable}{ll}\n", "@ & @ \\\\\n"),
    "html": Layout("html", "<body><div>", '<p class="a">@ Se <b>her</b>.\n@\n@</p>\n', "</div>"),
    "html, one line": Layout("html", "<body><ul>", "<li>@ @</li>", "</ul></body>"),
    "rst": Layout("rst", "Titel\n=====\n\n", "@ Se *her* og ``x``.\n@\n@\n\n"),
    "rst, one directive": Layout("rst", ".. note::\n\n", "   - @\n"),
    "typst": Layout("typst", "= Titel\n\n", "@ Se *her* og #emph[der].\n@ $x$\n@\n\n"),
    "typst, one block": Layout("typst", "#columns(2)[\n", "  @\n  @\n\n", "]"),
    "typst, one table": Layout("typst", "#table(\n", "  [@], [@],\n", ")"),
    "mdx": Layout("mdx", "<Kort>\n\n", "    @\n    @\n\n", "</Kort>"),
    "asciidoc": Layout("asciidoc", "= Titel\n\n", "@ Se *her* og `x`.\n@\n\n* @\n\n"),
    "org": Layout("org", "* Titel\n", "@ Se /her/ og =x=.\n@\n\n- @\n\n"),
    "subtitles": Layout("subtitles", "", "1\n00:00:01,000 --> 00:00:02,000\n@\n\n"),
    "word": Layout("word", "", "@ @\n"),
    "notebook": Layout(
        "notebook", '{"cells": [', '{"cell_type": "markdown", "source": ["@\\n", "@"]},\n', "{}]}"
    ),
    "po": Layout("po:da", "", 'msgid "A house %s"\nmsgstr "@ %s"\n\n'),
    "json": Layout("json", "{\n", '  "a": "@ {b}",\n', '"c": 1}'),
    "resx": Layout("resx", "<root>\n", '<data name="a"><value>@</value></data>\n', "</root>"),
    "xliff": Layout("xliff", "", "<trans-unit><source>A</source><target>@</target></trans-unit>\n"),
    "properties": Layout("properties", "", "a.b=@\n"),
    "yaml": Layout("yaml", "da:\n", "  a:\n    b: @\n"),
    "fluent": Layout("fluent", "", "a = @ { $b }\n    .title = @\n"),
    "python": Layout(
        "python", "", 'def f(a):\n    """@"""\n    b = g(a, "c")  # @\n    return b + 1\n\n'
    ),
    "typescript": Layout(
        "typescript", "", "/**\n * @\n */\nfunction f(a) {\n  // @\n  return `${a}`;\n}\n\n"
    ),
    "gitcommit": Layout("gitcommit", "Ret en fejl\n\n", "@ Og\nderfor @\n\n"),
}

_LABEL = (
    'Gå på¦"¦\\¦\\n¦\\u00e5¦\\ud83d¦%¦%s¦{¦}¦{n, plural, a {¦[¦]¦](¦<¦>¦<b>¦</b>¦&¦&amp;¦_¦`¦$¦a:'
)
_CODE = (
    '# ¦// ¦-- ¦\' ¦/*¦*/¦* ¦(*¦{-¦<#¦#=¦--[[¦]]¦"""¦\'¦/¦=¦${¦$(¦(¦)¦<<A¦A¦<?¦?>¦r#"¦R"(¦@"¦'
    "% ¦; ¦REM ¦%{¦%}¦#|¦=pod¦ *¦a.B¦a=b¦--a¦@param a ¦:¦>>> ¦```¦<code>¦<summary>¦{@link ¦"
    + _LABEL
)
MARKUP = {
    "text": "> ¦# ¦===¦`¦-¦og¦:",
    "gitcommit": "# ¦```¦diff --git ¦Signed-off-by: ¦fix: ¦`¦a_b",
    "markdown": "> ¦# ¦---¦===¦```¦`¦*¦**¦_¦[¦]¦(¦)¦![¦[^1]¦[@a]¦^[¦: ¦|¦|-|¦$¦$$¦<!--¦-->¦<b>¦"
    "</b>¦<code>¦<p>¦<pre>¦</pre>¦{%¦%}¦{{¦}}¦{¦}¦{:¦\\¦&aring;¦!!! a¦a: b¦"
    "\\begin{a}¦\\end{a}¦{% comment %}¦```{r}\n#| fig-cap: ¦"
    '```{note}¦:::{a}¦:alt: ¦-- --¦{lang=en}¦[a]:¦title: ¦"',
    "latex": "\\¦\\\\¦{¦}¦[¦]¦$¦$$¦%¦&¦~¦\\(¦\\[¦\\]¦\\item ¦\\emph¦\\footnote¦\\section¦"
    "\\aa¦\\'¦\\x¦\\verb¦|¦\\url¦\\def¦\\begin¦\\end¦{align}¦{verbatim}¦"
    "{tabular}¦{document}¦\\documentclass¦\\iffalse¦\\fi¦\\enquote¦\\citep¦\\label¦"
    "<<>>=¦\\title¦\\intertext¦\\endinput¦{proof}",
    "html": "<¦>¦</¦<p>¦</p>¦<li>¦<br>¦<a href=¦\"¦'¦<!--¦-->¦<![¦<!¦<?¦?>¦<script>¦"
    "</script>¦<code>¦</code>¦<title>¦&¦&aring;¦&#0;¦&#x110000;¦{{¦}}¦$$¦---¦"
    '<textarea title="a b">¦</textarea>¦<img alt="¦ title="a b"¦title: ',
    "rst": ".. ¦::¦note:: ¦code:: ¦:a: ¦===¦== ==¦+--+¦| ¦ |¦`¦``¦*¦_¦[1]_¦\\¦:ref:¦<¦>¦>>> ¦"
    "table:: ¦image:: ¦:alt: ",
    "typst": '#¦#f¦#emph¦#footnote¦#let ¦#table¦(¦)¦[¦]¦{¦}¦"¦$¦`¦```¦//¦/*¦*/¦= ¦*¦_¦\\¦'
    "@a¦#cite¦;¦\\u{d800}¦#context ¦context ¦caption: ",
    "asciidoc": "= ¦.¦----¦====¦|===¦|¦[source]¦[¦]¦*¦_¦`¦+¦<<¦>>¦,¦::¦//¦:a: ¦footnote:[¦"
    "image::a[¦link:a[¦{¦}¦^¦((¦\\",
    "org": "* ¦#+¦#+title: ¦#+begin_src¦#+end_src¦:PROPERTIES:¦:END:¦:¦# ¦|¦[[¦][¦]]¦[¦]¦[fn::¦"
    "=¦~¦/¦$¦\\(¦\\begin{a}¦\\end{a}¦<<¦{{{¦@@a:",
    "subtitles": "0:01.0 --> 0:02.0\n¦1\n¦-->¦<i>¦<¦>¦{\\¦}¦-¦NOTE ¦&amp;¦♪",
    "word": "\t¦\v¦a) ",
    "notebook": '{"cells": [¦{"cell_type": "markdown", "source": [¦{"cell_type": "code", '
    '"source": ¦'
    '"Gå på\\n",¦"# Gå på så"¦"<!-- corls: off -->"¦"[på]"¦]},¦"¦\\¦{¦}¦[¦]¦:',
    "po": 'msgid "a"\n¦msgid ""\n¦msgstr "¦"Language: da"¦#¦' + _LABEL,
    "json": '"a": "¦"da":¦"@@locale":¦//¦/*¦*/¦,¦:¦' + _LABEL,
    "resx": "<data>¦<value>¦<data><value>¦</value>¦</data>¦<!--¦-->¦<![CDATA[¦]]>¦&#0;¦" + _LABEL,
    "xliff": '<file target-language="da">¦<segment><target>¦<source>¦</target>¦</segment>¦'
    "<x/>¦<ph>¦"
    "</ph>¦<g>¦" + _LABEL,
    "properties": "a=¦#¦''¦" + _LABEL,
    "yaml": "a: ¦da:¦'¦#¦|¦>¦---¦&a ¦!a ¦? ¦,¦\\U99999999¦" + _LABEL,
    "fluent": "a = ¦.b = ¦#¦{ $n ->\n¦*[a] ¦" + _LABEL,
}
"""Fragments of each format's markup, with `¦` between them."""
MARKUP["mdx"] = MARKUP["markdown"]
MARKUP |= dict.fromkeys(LANGUAGES, _CODE)


def document(layout, words):
    _, head, body, tail = LAYOUTS[layout]
    body = body.replace("@", SENTENCE)
    return head + body * (words // len(body.split())) + tail


def prose(text, format):
    """The units joined by ` ¶ `, with a sign for each kind, but not those that await the lexicon.

    `□` is opaque, and `÷` is where a word is divided between lines.
    """
    signs = {"paragraph": "", "heading": "# ", "item": "• ", "cell": "| "}
    blocks = Source(text, format).blocks
    units = [unit for block in blocks for unit in block.units if not unit.is_unsure]
    joined = " ¶ ".join(signs[unit.kind] + unit.text for unit in units)
    return joined.replace(OPAQUE, "□").replace(DIVISION, "÷")


def fixed(format, text, wrong, right):
    source = Source(text, format)
    for at, block in zip(source.starts, source.blocks, strict=True):
        for unit in block.units:
            if (start := unit.text.find(wrong)) >= 0:
                first, last = unit.source_range(start, start + len(wrong))
                new = unit.rewrite(start, start + len(wrong), right)
                return None if new is None else text[: at + first] + new + text[at + last :]
    raise AssertionError(f"{wrong} is not in the prose")


CHANGES = [
    (r"\w+", r"\g<0>ene"),
    (r"(\w+)\w", r"\1"),
    (r"\w(\w*)", r"æ\1"),
    (r"\w+", r"\g<0>,"),
    (r"\w+", r"\g<0>."),
    (r"\w+", r"\g<0>'s"),
    (r"\w+", r'"\g<0>"'),
    (r"\w+", r"\g<0>: a & b"),
    (r"(\w)(\w+)", r"\1 \2"),
    (r"(\w+) (\w+)", r"\1\2"),
    (r"(\w+) (\w+)", r"\1-\2"),
    (r"(\w+) (\w+)", r"\1, \2"),
    (r"(\w+) (\w+)", r"\2 \1"),
    (r"(\w+) (\w+)", r"\1"),
    (r"(\w+) (\w+)", r"\2"),
    (r"(\w+), ", r"\1 "),
    (r"\w+ ", ""),
    (r"\w+()", r"\1og så"),
]
"""The shapes of the fixes that the checks make, as patterns from the start of a word."""


def with_fixes(text, format, random):
    """The text after many fixes that do not overlap, each worked out as if it were the only one."""
    source, edits = Source(text, format), []
    for at, block in zip(source.starts, source.blocks, strict=True):
        for unit in block.units:
            for word in re.finditer(r"\w+", unit.text):
                pattern, template = random.choice(CHANGES)
                found = re.compile(pattern).match(unit.text, word.start())
                if found and random.random() < 0.4:
                    new = unit.rewrite(*found.span(), found.expand(template))
                    start, end = unit.source_range(*found.span())
                    if new is not None:
                        edits.append((at + start, at + end, new))
    limit = len(text) + 1
    for start, end, new in sorted(edits, reverse=True):
        if end < limit:
            text, limit = text[:start] + new + text[end:], start
    return text
