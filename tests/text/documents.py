"""Long documents in every format, for tests and benchmarks, and a short way to see prose."""

from typing import NamedTuple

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
    "gitcommit": Layout("gitcommit", "Ret en fejl\n\n", "@ Og\nderfor @\n\n"),
}

MARKUP = {
    "text": "> ¦# ¦===¦`¦-¦og¦:",
    "gitcommit": "# ¦```¦diff --git ¦Signed-off-by: ¦fix: ¦`¦a_b",
    "markdown": "> ¦# ¦---¦===¦```¦`¦*¦**¦_¦[¦]¦(¦)¦![¦[^1]¦[@a]¦^[¦: ¦|¦|-|¦$¦$$¦<!--¦-->¦<b>¦"
    "</b>¦<code>¦<p>¦<pre>¦</pre>¦{%¦%}¦{{¦}}¦{¦}¦{:¦\\¦&aring;¦!!! a¦a: b¦"
    "\\begin{a}¦\\end{a}¦{% comment %}",
    "latex": "\\¦\\\\¦{¦}¦[¦]¦$¦$$¦%¦&¦~¦\\(¦\\[¦\\]¦\\item ¦\\emph¦\\footnote¦\\section¦"
    "\\aa¦\\'¦\\x¦\\verb¦|¦\\url¦\\def¦\\begin¦\\end¦{align}¦{verbatim}¦"
    "{tabular}¦{document}¦\\documentclass¦\\iffalse¦\\fi¦\\enquote¦\\citep¦\\label¦"
    "<<>>=",
    "html": "<¦>¦</¦<p>¦</p>¦<li>¦<br>¦<a href=¦\"¦'¦<!--¦-->¦<![¦<!¦<?¦?>¦<script>¦"
    "</script>¦<code>¦</code>¦<title>¦&¦&aring;¦&#0;¦&#x110000;¦{{¦}}¦$$¦---",
    "rst": ".. ¦::¦note:: ¦code:: ¦:a: ¦===¦== ==¦+--+¦| ¦ |¦`¦``¦*¦_¦[1]_¦\\¦:ref:¦<¦>¦>>> ",
    "typst": '#¦#f¦#emph¦#footnote¦#let ¦#table¦(¦)¦[¦]¦{¦}¦"¦$¦`¦```¦//¦/*¦*/¦= ¦*¦_¦\\¦'
    "@a¦#cite¦;¦\\u{d800}",
}
"""Fragments of each format's markup, with `¦` between them."""


def document(layout, words):
    _, head, body, tail = LAYOUTS[layout]
    body = body.replace("@", SENTENCE)
    return head + body * (words // len(body.split())) + tail


def prose(text, format):
    """The units joined by ` ¶ `, with `□` for what is opaque and a sign for each other kind."""
    signs = {"paragraph": "", "heading": "# ", "item": "• ", "cell": "| "}
    units = [unit for block in Source(text, format).blocks for unit in block.units]
    return " ¶ ".join(signs[unit.kind] + unit.text for unit in units).replace(OPAQUE, "□")
