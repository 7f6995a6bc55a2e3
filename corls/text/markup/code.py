"""Source code, cut into comments, docstrings and the code between them."""

import re
from collections.abc import Iterator
from html import escape
from typing import Literal, NamedTuple

from corls.text.language.evidence import is_english
from corls.text.markup.code_languages import KEYWORDS, LANGUAGES, Language
from corls.text.markup.comments import read_comment
from corls.text.markup.lines import LONG_BLOCK, REACH, SHORT_BLOCK, line_end, line_ranges
from corls.text.prose import Extract, Syntax

_IN_TEMPLATE = re.compile(r"\\.|[$#][{(]|[\"'`(){}]", re.DOTALL)
_INNER_STRING = re.compile(r"""(["'])(?:(?!\1)[^\\\n]|\\.){0,200}+\1""")
_AFTER_DOCSTRING = re.compile(r"[ \t\r]*(?:\n|#|\Z)")
_BEFORE_DOCSTRING = re.compile(r"[ \t]*[rRuU]?")
_STARS = re.compile(r"[ \t]*\*+(?=\s|\Z)|")
_OPENING = re.compile(r"[*!<|]*")
_PARAGRAPH_END = re.compile(r"\n[ \t\r]*\n|\Z")
_IDENTIFIER = re.compile(r"\w+")
_CONTINUING = frozenset("([{,=+%\\")

_Kind = Literal["line", "block", "docstring"]


class _State(NamedTuple):
    """What a scan knows about the code before it."""

    last: str = ""
    """Its last character that is not a space."""
    column: int = 0
    is_indentation: bool = True
    """Whether there is nothing else on the line yet."""


class _Lexer:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._blocks = [*filter(None, [language.block]), *language.others]
        opener = "|".join(opener for opener, _ in self._blocks) or "(?!)"
        literal = "|".join(language.literals)
        self._token = re.compile(
            rf"(?P<block>{opener})|(?P<line>{language.line})|{literal}"
            rf"|(?P<template>{language.template or '(?!)'})"
            rf"|(?P<heredoc>{language.heredoc or '(?!)'})|\n"
        )
        self._docstring = re.compile(language.docstring or "(?!)")
        self._next_line = re.compile(rf"([ \t]*+)(?!{opener})(?:{language.line})")

    def scan(self, text: str, start: int, state: _State | None) -> tuple[int, _Kind | None, _State]:
        state, position = state or _State(), start
        while found := self._token.search(text, position):
            what, first, position = found.lastgroup, found.start(), _token_end(found)
            if found[0] == "\n":
                if position - start > SHORT_BLOCK:
                    return position, None, _past(state, text[start:position])
            elif what in ("line", "block") or self._is_docstring(found, start, state):
                if first > start:
                    return first, None, _past(state, text[start:first])
                if what == "line":
                    return self._run_end(text, start, state), "line", _State(state.last)
                end = self._block_end(text, found)[1] if what == "block" else position
                following = _past(state, text[start:end])._replace(last=state.last)
                return end, "block" if what == "block" else "docstring", following
        return len(text), None, state

    def read(self, source: str, kind: _Kind) -> Extract:
        if kind == "line":
            marks = ((self._next_line.match(source, *line), line) for line in line_ranges(source))
            return read_comment(source, [(mark.end(), end) for mark, (_, end) in marks if mark])
        found = self._token.match(source)
        if found is None:
            return Extract()
        start, end = found.end(), len(source)
        if quote := self._docstring.match(source) if kind == "docstring" else None:
            start, end = quote.end(), found.end()
            is_closed = source.endswith(quote[0], start, end)
            end -= len(quote[0]) * is_closed
        else:
            end, stop = self._block_end(source, found)
            is_closed = end < stop
        if not is_closed and (blank := _PARAGRAPH_END.search(source, start, start + REACH)):
            end = min(end, blank.start())
        return read_comment(source, list(_inner_lines(source, start, end, kind)))

    def names(self, source: str, kind: _Kind | None) -> list[str]:
        """The code's identifiers, and the words of programming that a comment borrows."""
        if kind:
            words = set(_IDENTIFIER.findall(source.lower()))
            return [word for word in words if word in KEYWORDS or is_english(word)]
        code, position = [], 0
        while found := self._token.search(source, position):
            code.append(source[position : found.start()])
            position = _token_end(found)
        return _IDENTIFIER.findall(" ".join([*code, source[position:]]).lower())

    def _is_docstring(self, found: re.Match[str], start: int, state: _State) -> bool:
        text, first = found.string, found.start()
        quote = self._docstring.match(text, first)
        if not quote or not _AFTER_DOCSTRING.match(text, found.end()):
            return False
        if first > start:
            line = text.rfind("\n", start, first) + 1
            # The scan that begins at the string decides.
            return _BEFORE_DOCSTRING.fullmatch(text, max(line, start), first) is not None
        is_expected = len(quote[0]) > 1 or state.last in ("", ":")
        return is_expected and state.is_indentation and state.last not in _CONTINUING

    def _run_end(self, text: str, start: int, state: _State) -> int:
        """One comment goes on in those below it, if they are alone on their lines."""
        end = line_end(text, start)
        while end - start < LONG_BLOCK and (found := self._next_line.match(text, end)):
            if not state.is_indentation and len(found[1]) != state.column:
                break
            end = line_end(text, end)
        return end

    def _block_end(self, text: str, opened: re.Match[str]) -> tuple[int, int]:
        """The range of what closes a comment. It is empty at the end of an unclosed one."""
        pairs = (pair for pair in self._blocks if re.compile(pair[0]).match(text, opened.start()))
        opener, closer = next(pairs, ("", ""))
        closer = closer.replace("{}", "=" * opened[0].count("="))
        nests = self._language.nests and (opener, closer) not in self._language.others
        edges = re.compile(f"({closer})|{opener}" if nests else f"({closer})")
        depth = 1
        for edge in edges.finditer(text, opened.end()):
            depth += -1 if edge[1] else 1
            if not depth:
                return edge.span()
        return len(text), len(text)


def _past(state: _State, code: str) -> _State:
    _, newline, line = code.rpartition("\n")
    is_indentation = _BEFORE_DOCSTRING.fullmatch(line) is not None
    last = code[: len(code) - len(line) * is_indentation].rstrip()[-2:]
    # After a key in a dictionary, a string is its value.
    last = "," if last in ('":', "':") else last[-1:] or state.last
    if newline:
        return _State(last, len(line), is_indentation)
    return _State(last, state.column + len(line), is_indentation and state.is_indentation)


def _token_end(token: re.Match[str]) -> int:
    if token.lastgroup == "template":
        return _template_end(token.string, token.end(), token[0])
    if token.lastgroup == "heredoc":
        return _heredoc_end(token.string, token.end(), token["tag"], token[0])
    return token.end()


def _template_end(text: str, position: int, quote: str) -> int:
    """The end of a string in which `${…}` or the like holds code."""
    closers = [quote]
    while closers and (found := _IN_TEMPLATE.search(text, position)):
        mark, position = found[0], found.end()
        if mark == closers[-1]:
            closers.pop()
        elif closers[-1] == quote:
            if mark in (("${",) if quote == "`" else ("${", "$(", "#{")):
                closers.append(")" if mark[1] == "(" else "}")
        elif mark == quote:
            closers.append(quote)
        elif mark[-1] == {")": "(", "}": "{"}[closers[-1]] and mark[0] != "\\":
            closers.append(closers[-1])
        elif string := _INNER_STRING.match(text, found.start()):
            position = string.end()
    return len(text) if closers else position


def _heredoc_end(text: str, position: int, tag: str, opener: str) -> int:
    indent = r"[ \t]*" if opener.startswith(("<<-", "<<~", "<<<")) else ""
    found = re.compile(rf"\n{indent}{tag}(?=[ \t\r]*(?:[;,)\n]|\Z))").search(text, position)
    return found.end() if found else len(text)


def _inner_lines(source: str, start: int, end: int, kind: _Kind) -> Iterator[tuple[int, int]]:
    for first, last in line_ranges(source, start, end):
        marks = (_OPENING if first == start else _STARS).match(source, first, last)
        yield marks.end() if marks and kind == "block" else first, last


def syntax(name: str) -> Syntax:
    lexer = _Lexer(LANGUAGES[name])
    # The documentation of these is XML.
    escaping = (lambda text: escape(text, False)) if name in ("csharp", "fsharp", "vb") else str
    return Syntax(lexer.scan, lexer.read, escaping, names=lexer.names)
