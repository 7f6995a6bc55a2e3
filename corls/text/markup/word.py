"""The text that `corls.text.office` takes out of a word processor's file: a paragraph a line."""

import re

from corls.text.markup.builder import Builder
from corls.text.markup.lines import line_end
from corls.text.prose import Extract, Syntax

FRAGMENT = "\t"
"""Ends the line of a heading, an item or a cell, which need not be a sentence."""

_STRETCH = re.compile(r"[^\t]+")
_TYPED_BULLET = re.compile(r"\s*(?:[-–•*]|\(?(?:\d{1,2}|[a-z])\))\s")


def _read(source: str, context: object) -> Extract:
    bullet = _TYPED_BULLET.match(source)
    out = Builder(source, "item" if bullet or FRAGMENT in source else "paragraph", squeeze=False)
    for stretch in _STRETCH.finditer(source, bullet.end() if bullet else 0):
        out.text(*stretch.span())
        out.cut()
    out.comment(0, len(source.rstrip()))
    found = out.finish()
    return found._replace(units=()) if found.directives else found


SYNTAX = Syntax(lambda text, start, state: (line_end(text, start), "", ""), _read, str)
