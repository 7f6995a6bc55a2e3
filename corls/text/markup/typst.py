"""Typst, where markup and code nest in each other. The state is the brackets that are open."""

import re

from corls.text.markup.builder import Builder
from corls.text.markup.citations import CitationKind, is_cross_reference
from corls.text.markup.embedding import backslashed
from corls.text.markup.guards import has_same_line_marks
from corls.text.markup.lines import REACH, after, after_near, is_overlong, line_end
from corls.text.prose import Extract, Syntax, UnitKind

# What an open bracket began: code, a statement that ends with its line, or content that is part of
# the sentence around it or a unit of its own.
_CODE, _STATEMENT, _INLINE, _ASIDE = "(", ";", "[", "^"
_DEEPEST = 64

_COMMON = r"//[^\n]*|/\*|`+|\$|\n|[\[\]]"
_IN_MARKUP = re.compile(
    r"(?=[h/`$\n\[\]\\#@<*_~-])(?:https?://[^\s\]]*|"
    + _COMMON
    + r"|\\(?:u\{[0-9a-fA-F]{1,5}\}|\S)?|#(?:[^\W\d][\w-]*(?:\.[^\W\d][\w-]*)*|(?=[({\[\"]))?"
    r"|(?<!\w)@\w(?:[\w:.-]*\w)?|<[\w:.-]+>|(?<![^\W_])[*_]|[*_](?![^\W_])|~|---?|-\?)"
)
_IN_CODE = re.compile(_COMMON + r'|"(?:[^"\\\n]|\\.)*"?|[(){};]')
_STRING = re.compile(r'"[^"\n]*"?')
_METHOD = re.compile(r"(?:\.[^\W\d][\w-]*)*")
_MARKER = re.compile(r"[ \t]*(?:(?P<heading>=+)|[-+/]|\d+\.)[ \t]+")
_EXPRESSION = re.compile(r" *+((?!context)(?:[^\W\d][\w-]*(?:\.[^\W\d][\w-]*)*)|(?=[({\[]))")
_CAPTION = re.compile(r"\b(?:caption|alt|title): ?\Z")
_MATHS = re.compile(r"(?:[^$\\\n]|\\.?|\n(?![^\S\n]*\n))*+\$")
_ELSE = re.compile(r" *else\b")
_BLANK = re.compile(r"[ \t\r]*\n")
# After a blank line this is prose again, whatever bracket was left open before it.
_FRESH_START = re.compile(r"=+ |[A-ZÆØÅ][^\W\d]*,? [^\W\d]")
_COMMENT_EDGE = re.compile(r"/\*|\*/")
_ESCAPED = re.compile(r"[\\#$*_`@<\[\]~]|/(?=[/*])")

_STATEMENTS = {"let", "set", "show", "import", "include", "if", "for", "while", "context"}
_STYLES = """emph strong text underline overline strike highlight smallcaps upper lower link box
    quote"""
_INLINE_CALLS = set(_STYLES.split())
_HIDDEN_CALLS = {"footnote", "super", "label", "index", "metadata", "hide"}
_KINDS: dict[str, UnitKind] = {
    "table": "cell",
    "grid": "cell",
    "list": "item",
    "enum": "item",
    "terms": "item",
    "heading": "heading",
    "title": "heading",
    "figure": "heading",
}
_SHORTHANDS = {"~": "\u00a0", "--": "–", "---": "—", "-?": "", "*": "", "_": ""}

_Frame = tuple[str, str]
"""What a bracket began, and the name of the function that it belongs to."""


def scan(text: str, start: int, state: tuple[_Frame, ...] | None) -> tuple[int, object, object]:
    walker = _Walker(text, state or (), _Unread(""))
    end = walker.walk(start, to_the_end=False)
    return end, state or (), tuple(walker.stack)


def read(source: str, context: tuple[_Frame, ...]) -> Extract:
    out = Builder(source)
    _Walker(source, context, out).walk(0, to_the_end=True)
    return out.finish()


class _Unread(Builder):
    """Stands in for a builder while only the end of the block is wanted."""

    def text(self, start: int, end: int) -> None:
        pass

    def citation(self, start: int, end: int, kind: CitationKind) -> None:
        pass

    def _add(self, text: str, start: int, end: int, literal: bool) -> None:
        pass


class _Walker:
    def __init__(self, text: str, stack: tuple[_Frame, ...], out: Builder) -> None:
        self.stack = list(stack)
        self._text = text
        self._out = out

    def walk(self, start: int, *, to_the_end: bool) -> int:
        text, out = self._text, self._out
        position = start if self._in_code() else self._marker(start)
        while True:
            in_code = self._in_code()
            found = (_IN_CODE if in_code else _IN_MARKUP).search(text, position)
            if not in_code:
                out.text(position, found.start() if found else len(text))
            if not found:
                return len(text)
            token, position = found[0], found.end()
            if token != "\n":
                position = self._token(token, found.start(), position, in_code)
            elif self._ends_block(start, position) and not to_the_end:
                return position
            elif not in_code:
                out.space(found.start(), position)
                if out.kind == "heading" and not self.stack:
                    out.cut("paragraph")
                position = self._marker(position)

    def _in_code(self) -> bool:
        return bool(self.stack) and self.stack[-1][0] in (_CODE, _STATEMENT)

    def _ends_block(self, start: int, line: int) -> bool:
        """Also closes what ends with the line before."""
        text, stack = self._text, self.stack
        ends = self._in_code() and not any(frame[0] in (_INLINE, _ASIDE) for frame in stack)
        if stack and stack[-1][0] == _STATEMENT:
            stack.pop()
        if line - start <= 9 and not text[start:line].strip():
            if _FRESH_START.match(text, line) and (self._in_code() or len(stack) == 1):
                stack.clear()
            return True
        if self._in_code():
            return ends or bool(_BLANK.match(text, line))
        return bool(
            ends
            or _BLANK.match(text, line)
            or _MARKER.match(text, line)
            or is_overlong(text, start, line)
        )

    def _marker(self, position: int) -> int:
        found = _MARKER.match(self._text, position)
        if not found:
            return position
        self._out.cut("heading" if found["heading"] else "item")
        return found.end()

    def _token(self, token: str, start: int, end: int, in_code: bool) -> int:
        text, out = self._text, self._out
        if token.startswith("//"):
            out.comment(start, start + len(token.rstrip()))
        elif token == "/*":
            end = self._comment_end(end)
            out.comment(start, end)
        elif token[0] in "`$":
            end = self._literal_end(token, end)
            if not in_code:
                out.opaque(start, end)
        elif token == "[":
            self._open_content(self.stack[-1][1] if in_code else "[", start, argument=in_code)
        elif token == "]":
            return self._close_content(start, end)
        elif in_code:
            return self._code(token, start, end)
        elif token[0] == "#":
            return self._call(token[1:], start, end)
        elif token in _SHORTHANDS:
            out.letters(_SHORTHANDS[token], start, end)
        elif token == "\\":
            out.line_break(start, end)
        elif token[0] == "\\":
            out.letters(chr(int(token[3:-1], 16)) if len(token) > 2 else token[1], start, end)
        elif token[0] == "@":
            end = (after_near(text, "]", end) or end) if text.startswith("[", end) else end
            if is_cross_reference(token):
                out.opaque(start, end)
            else:
                out.citation(start, end, "either")
        elif token[0] == "h":
            out.text(start, end)
        return end

    def _code(self, token: str, start: int, end: int) -> int:
        stack = self.stack
        if token[0] == '"':
            self._string(token, start, end)
        elif token in "({":
            self._push(_CODE, stack[-1][1])
        elif token in ")}" and stack[-1][0] == _CODE:
            name = stack.pop()[1]
            if not self._in_code():
                has_content = self._text.startswith("[", end) or self._text.endswith("]", 0, start)
                if name in _INLINE_CALLS and not has_content:
                    self._out.opaque(start, end)
                return self._arguments(name, end)
        elif token == ";" and stack[-1][0] == _STATEMENT:
            stack.pop()
        return end

    def _string(self, token: str, start: int, end: int) -> None:
        out = self._out
        if _CAPTION.search(self._text, max(0, start - 12), start) and "\\" not in token:
            out.begin_aside("heading", backslashed)
            out.text(start + 1, end - token.endswith('"', 1))
            out.end_aside()

    def _call(self, name: str, start: int, end: int) -> int:
        out = self._out
        if name == "context" and (called := _EXPRESSION.match(self._text, end)):
            # It takes one expression, and the text goes on after that.
            return self._call(called[1], start, called.end())
        if name in _STATEMENTS:
            if name in ("if", "for", "while", "context"):
                out.opaque(start, end)
            self._push(_STATEMENT, name)
            return end
        if name in _KINDS or name in ("pagebreak", "parbreak"):
            out.cut()
        elif name in ("linebreak", "h", "v"):
            out.line_break(start, end)
        elif name in _HIDDEN_CALLS:
            out.note_mark()
        elif name == "cite":
            out.citation(start, end, "either")
        elif name not in _INLINE_CALLS:
            out.opaque(start, end)
        if not name and (string := _STRING.match(self._text, end)):
            return string.end()
        if not name and self._text.startswith("{", end):
            self._push(_CODE, name)
            return end + 1
        return self._arguments(name, end)

    def _arguments(self, name: str, position: int) -> int:
        """Enter the next list of arguments or trailing content of a call, if there is one."""
        method = _METHOD.match(self._text, position)
        if method and self._text.startswith("(", method.end()):
            self._push(_CODE, name)
            return method.end() + 1
        if self._text.startswith("[", position):
            self._open_content(name, position, argument=False)
            return position + 1
        return position + self._text.startswith(";", position)

    def _open_content(self, name: str, start: int, *, argument: bool) -> None:
        if name == "[":
            self._out.text(start, start + 1)
        is_named = argument and self._text.endswith((":", ": "), 0, start)
        if name == "[" or (name in _INLINE_CALLS and not is_named):
            self._push(_INLINE, name)
        else:
            self._push(_ASIDE, name)
            self._out.begin_aside(_KINDS.get(name, "item" if argument else "paragraph"))

    def _close_content(self, start: int, end: int) -> int:
        while self._in_code():
            self.stack.pop()
        if not self.stack:
            return end
        began, name = self.stack.pop()
        if name == "[":
            self._out.text(start, end)
            return end
        if began == _ASIDE:
            self._out.end_aside()
        if name in ("if", "for", "while") and self.stack[-1:] == [(_STATEMENT, name)]:
            if not _ELSE.match(self._text, end):
                self.stack.pop()
            return end
        if self._in_code() or not self._text.startswith(("[", ";"), end):
            return end
        return self._arguments(name, end)

    def _push(self, began: str, name: str) -> None:
        if len(self.stack) < _DEEPEST:
            self.stack.append((began, name))

    def _comment_end(self, position: int) -> int:
        depth = 1
        for edge in _COMMENT_EDGE.finditer(self._text, position):
            depth += 1 if edge[0] == "/*" else -1
            if not depth:
                return edge.end()
        return len(self._text)

    def _literal_end(self, opener: str, position: int) -> int:
        """The end of raw text or maths. If it is still being typed, the end of its line."""
        text = self._text
        if opener == "``":
            return position
        if len(opener) > 2:
            return after(text, opener, position)
        if opener == "$":
            if maths := _MATHS.match(text, position, position + REACH):
                return maths.end()
        elif end := after_near(text, opener, position):
            return end
        end = min(line_end(text, position), position + REACH)
        return max(position, end - text.endswith("\n", 0, end))


SYNTAX = Syntax(scan, read, lambda text: _ESCAPED.sub(r"\\\g<0>", text), has_same_line_marks)
