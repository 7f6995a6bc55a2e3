"""LaTeX, cut at blank lines, items, sections and table rows."""

import re
import unicodedata

from corls.text.markup import latex_macros as known
from corls.text.markup.builder import Builder
from corls.text.markup.lines import REACH, after, after_near, is_overlong, line_end
from corls.text.prose import Extract, Syntax, UnitKind

_BOUNDARY = re.compile(
    r"\\(?:(?P<preamble>documentclass)|(?P<last>end\{document\}|endinput\b)"
    r"|begin\{(?P<environment>\w+)\*?\}"
    r"|(?P<false>iffalse)\b|(?:verb\*?|lstinline)(?P<verb>[^\w\s{\[])"
    r"|(?:url|href)\{[^{}\n]*+\}|[^\n])"
    r"|%[^\n]*|&|\n"
)
_NEW_BLOCK = re.compile(
    r"[ \t]*+(?:\r?\n|<<|\\(?:item|bibitem|chapter|(?:sub)*(?:section|paragraph)|documentclass"
    r"|begin\{frame|end\{document)\b)"
)
_DOCUMENT = re.compile(r"\\begin\{document\}")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_CHUNK = re.compile(r"<<[^\n]*>>=")

_TOKEN = re.compile(
    r"""\\(?:[A-Za-z]+|.|\Z)|%[^\n]*(?:\n[ \t]*)?|\$\$?|[{}&\]~]|---?|``?|''|"[`'<>=~|]"""
    r"""|"-(?<=\w"-)(?=[a-zæøå])|#\d""",
    re.DOTALL,
)
_BRACKET = re.compile(r"\\(?:url|href)(?=\{[^{}\n]*+\})|\\.|%[^\n]*|[][{}]")
# An environment of the writer's own is a theorem if its option is words, and no keys or lengths.
_THEOREM_TITLE = re.compile(r"\[[A-ZÆØÅ][^\W\d_]*+[-' ][^\[\]=\\]{2,200}+\]")
_IN_PREAMBLE = re.compile(r"(?P<title>\\(?:sub)?title\s*(?:\[[^\[\]]*+\]\s*)?\{)|\\.|%[^\n]*|\{")
_INTERTEXT = re.compile(r"\\(?:short)?intertext\s*\{")
_GAP = re.compile(r"[ \t]*(?:(?:%[^\n]*|\r)?\n[ \t]*)?")
_STAR = re.compile(r"\*?(?:<[\d+,|-][^<>\n]{0,20}>)?(?:\([lr]{1,2}\))?")
_AFTER_LETTER = re.compile(r"\{\}|[ \t]*(?:\r?\n[ \t]*)?")
_ACCENTED = re.compile(r" *(?:\{(\\[ij] ?|[^\W\d])\}|(\\[ij]\b ?|[^\W\d]))")
_DEFINED = re.compile(r"\*?\s*(?:\{\\[^{}]*+\}|\\(?:[A-Za-z@]+|.))(?:#\d)*(?:=?\\[A-Za-z@]+)?")
_LENGTH = re.compile(r" *=? *-?[\d.]+ ?(?:pt|mm|cm|em|ex|in)\b")
_DOLLAR = re.compile(r"(?:[^$\\]|\\.)*\$", re.DOTALL)
_WORD = re.compile(r"\S*")
_PROSE = re.compile(r"[^\W\d]{2},?\s+[^\W\d]{2}")
_ESCAPES = {ord(character): "\\" + character for character in "&%$#_{}"} | {
    ord("\\"): "\\textbackslash{}",
    ord("~"): "\\textasciitilde{}",
    ord("^"): "\\textasciicircum{}",
}


def scan(text: str, start: int, state: object) -> tuple[int, str | None, str]:
    if _CHUNK.match(text, start):
        return after(text, "\n@", start), None, ""
    position, in_row = start, False
    while found := _BOUNDARY.search(text, position):
        position = found.end()
        if found["preamble"]:
            return _preamble_end(text, position), "preamble", ""
        if found["last"] and (found[0][-1] == "}" or _begins_line(text, start, found.start())):
            return (found.start(), "body", "") if found.start() > start else (len(text), None, "")
        if found[0] == "\n":
            row_ends = in_row and "\\\\" in text[max(start, position - 12) : position]
            if row_ends or _NEW_BLOCK.match(text, position) or is_overlong(text, start, position):
                return position, "body", ""
        elif found[0] == "&":
            in_row = True
        elif found["environment"]:
            position = _environment_end(text, found["environment"], position) or position
        elif found["false"]:
            position = after(text, "\\fi", position)
        elif found["verb"]:
            position = after_near(text, found["verb"], position) or position
    return len(text), "body", ""


def _begins_line(text: str, start: int, position: int) -> bool:
    """Elsewhere `\\endinput` may be in a definition or under a condition."""
    line = text[max(start, position - 200) : position].rpartition("\n")[2]
    return "\\" not in line


def _preamble_end(text: str, position: int) -> int:
    for found in _DOCUMENT.finditer(text, position):
        if "%" not in text[max(position, found.start() - 80) : found.start()].rpartition("\n")[2]:
            return found.end()
    return len(text)


def _environment_end(text: str, name: str, position: int) -> int | None:
    """The end of an environment that holds no prose."""
    closer = f"\\end{{{name}"
    if name in known.VERBATIM:
        return after(text, "}", after(text, closer, position))
    if name not in known.MATHS:
        return None
    found = text.find(closer, position, position + REACH - 100)
    if found >= 0:
        return after(text, "}", found)
    # A long formula, or one still being typed: TeX allows no blank line in either.
    stop = re.compile(rf"{_BLANK_LINE.pattern}|{re.escape(closer)}\*?\}}").search(text, position)
    if not stop:
        return len(text)
    return stop.start() if stop[0][0] == "\n" else stop.end()


def read(source: str, context: str) -> Extract:
    out = Builder(source)
    if context == "body":
        _Reader(out).read(0, len(source))
    else:
        _Reader(out).read_preamble()
    return out.finish()


def _pairs(source: str) -> dict[int, int]:
    """For each brace or square bracket that is closed, where."""
    pairs: dict[int, int] = {}
    braces: list[int] = []
    squares: dict[int, int] = {}
    position = 0
    while found := _BRACKET.search(source, position):
        mark, position = found[0], found.end()
        if mark == "{":
            braces.append(found.start())
        elif mark == "}" and braces:
            squares.pop(len(braces), None)
            pairs[braces.pop()] = found.start()
        elif mark == "[":
            squares[len(braces)] = found.start()
        elif mark == "]" and len(braces) in squares:
            pairs[squares.pop(len(braces))] = found.start()
        elif mark in ("\\url", "\\href"):
            pairs[position] = source.index("}", position)
            position = pairs[position] + 1
    return pairs


class _Reader:
    """Each method takes the range of a token, and returns where reading goes on."""

    def __init__(self, out: Builder) -> None:
        self._out = out
        self._source = out.source
        self._pairs = _pairs(out.source) if "\\" in out.source else {}
        self._closers: dict[int, str] = {}
        """The closing brackets that end an aside ("") or read as a quotation mark."""

    def read_preamble(self) -> None:
        position = 0
        while found := _IN_PREAMBLE.search(self._source, position):
            position = found.end()
            if found["title"]:
                position = self._argument(position - 1, "heading")
            elif found[0] == "{":
                position = self._pairs.get(found.start(), position)
            else:
                self._out.comment(*found.span())

    def _argument(self, opener: int, kind: UnitKind) -> int:
        """Read what is in a pair of brackets as a unit, though it stands outside the prose."""
        if opener not in self._pairs:
            return opener + 1
        self._out.begin_aside(kind)
        self.read(opener + 1, self._pairs[opener])
        self._out.end_aside()
        return self._pairs[opener] + 1

    def read(self, position: int, stop: int) -> None:
        out = self._out
        while found := _TOKEN.search(self._source, position, stop):
            token, (start, end) = found[0], found.span()
            out.text(position, start)
            position = end
            if token[0] == "\\":
                position = self._macro(token[1:], start, end)
            elif token[0] == "%":
                out.comment(start, start + len(token.rstrip()))
            elif token == "$":
                closer = _DOLLAR.match(self._source, end, end + REACH)
                position = self._opaque(start, closer.end() if closer else self._line_end(end))
            elif token == "$$":
                position = self._display(start, after(self._source, "$$", end))
            elif token == "&":
                out.kind = "cell"
                out.cut()
            elif start in self._closers:
                if quote := self._closers[start]:
                    out.letters(quote, start, end)
                else:
                    out.end_aside()
            elif token in known.LIGATURES:
                out.letters(known.LIGATURES[token], start, end)
            elif token == "]":
                out.text(start, end)
            elif token[0] == "#":
                out.opaque(start, end)
        out.text(position, stop)

    def _macro(self, name: str, start: int, end: int) -> int:
        out, source = self._out, self._source
        if name in known.LETTERS:
            if name.isalpha() and (known.LETTERS[name].isalpha() or source.startswith("{}", end)):
                end = self._past(_AFTER_LETTER, end)
            out.letters(known.LETTERS[name], start, end)
        elif name in known.ACCENTS and (found := _ACCENTED.match(source, end)):
            letter, end = (found[1] or found[2]).strip("\\ "), found.end()
            out.letters(unicodedata.normalize("NFC", letter + known.ACCENTS[name]), start, end)
        elif name.isspace():
            out.space(start, end)
        elif name == "(":
            return self._opaque(start, after_near(source, "\\)", end) or self._line_end(end))
        elif name == "[":
            return self._display(start, after(source, "\\]", end))
        elif name in ("begin", "end"):
            return self._environment(name, start, end)
        elif name == "iffalse":
            return after(source, "\\fi", end)
        elif name == "verb" or (name == "lstinline" and source[end : end + 1] not in "{["):
            end += source.startswith("*", end)
            closer = after_near(source, source[end : end + 1], end + 1)
            return self._opaque(start, closer or self._line_end(end))
        elif name in known.DEFINITIONS:
            return self._arguments(self._past(_DEFINED, end), known.DEFINITIONS[name])
        elif name in known.QUOTATIONS and source.startswith("{", end) and end in self._pairs:
            out.letters("“", start, end + 1)
            self._closers[self._pairs[end]] = "”"
            return end + 1
        elif name in known.MACROS:
            return self._known(name, start, end)
        else:
            return self._unknown(name, start, end)
        return end

    def _known(self, name: str, start: int, end: int) -> int:
        out, (effect, hidden) = self._out, known.MACROS[name]
        if effect == "item":
            out.cut("item")
            label = self._past(_GAP, self._past(_STAR, end))
            if not hidden and self._source.startswith("[", label):
                return self._aside(label, "heading")
        if name.isalpha() or name == "\\":
            end = self._arguments(self._past(_STAR, end), hidden)
        if name == "footnotemark":
            out.note_mark()
        elif effect == "opaque":
            out.opaque(start, end)
        elif effect == "space":
            end = self._past(_LENGTH, end)
            out.space(start, end)
        elif effect == "break":
            end = self._past(_LENGTH, end)
            if out.kind == "cell":
                out.cut()
            out.line_break(start, end)
        elif effect == "paragraph":
            out.cut("cell" if out.kind == "cell" else "paragraph")
        elif effect == "note":
            out.note_mark()
            return self._aside(self._past(_GAP, end), "paragraph")
        elif effect == "heading":
            out.cut("paragraph")
            return self._aside(self._past(_GAP, end), "heading")
        return end

    def _unknown(self, name: str, start: int, end: int) -> int:
        """Opaque, since it may print anything. A last argument of several words is prose."""
        source, end = self._source, self._past(_LENGTH, self._past(_STAR, end))
        while source.startswith(("{", "["), end):
            if end not in self._pairs:
                end = self._unclosed(end)
                break
            stop = self._pairs[end]
            head = source[end : min(stop, end + 200)]
            is_last = head[0] == "{" and not source.startswith("{", stop + 1)
            if is_last and "cite" not in name.lower() and "=" not in head and _PROSE.search(head):
                self._out.opaque(start, end)
                end = self._aside(end, "item")
                self._out.doubt()
                return end
            end = stop + 1
        if name in known.CITATIONS:
            self._out.citation(start, end, known.CITATIONS[name])
            return end
        return self._opaque(start, end)

    def _environment(self, edge: str, start: int, end: int) -> int:
        out, source = self._out, self._source
        opener = self._past(_GAP, end)
        if not source.startswith("{", opener) or opener not in self._pairs:
            return self._arguments(end, 1)
        end = self._pairs[opener] + 1
        name = source[opener + 1 : end - 1].rstrip("*")
        if edge == "end":
            out.cut("paragraph")
            return end
        if stop := _environment_end(source, name, end):
            if name == "math":
                return self._opaque(start, stop)
            self._display(start, stop)
            while name in known.MATHS and (text := _INTERTEXT.search(source, end, stop)):
                end = self._intertext(text.end() - 1, stop)
            return stop
        out.cut("cell" if name in known.TABLES else "paragraph")
        is_titled = name.lower() in known.THEOREMS or _THEOREM_TITLE.match(source, end)
        if is_titled and source.startswith("[", end):
            return self._aside(end, "heading")
        end = self._arguments(self._past(_STAR, end), int(name in known.TABLES))
        if name in known.TITLED:
            return self._aside(end, "heading")
        while source.startswith(("{", "["), end) and end in self._pairs:
            end = self._pairs[end] + 1
        return end

    def _intertext(self, opener: int, limit: int) -> int:
        closer = self._pairs.get(opener, limit)
        if closer >= limit or self._source.find("\\begin", opener, closer) >= 0:
            return opener + 1
        return self._argument(opener, "item")

    def _arguments(self, position: int, count: int) -> int:
        """Past so many arguments in braces, and any in square brackets among and after them."""
        while True:
            opener = self._past(_GAP, position) if count else position
            mark = self._source[opener : opener + 1]
            if mark != "[" and not (count and mark == "{"):
                return position
            if opener not in self._pairs:
                return self._unclosed(opener)
            position, count = self._pairs[opener] + 1, count - (mark == "{")

    def _aside(self, opener: int, kind: UnitKind) -> int:
        if not self._source.startswith(("{", "["), opener):
            return opener
        self._out.begin_aside(kind)
        if opener in self._pairs:
            self._closers[self._pairs[opener]] = ""
        return opener + 1

    def _opaque(self, start: int, end: int) -> int:
        self._out.opaque(start, end)
        return end

    def _display(self, start: int, end: int) -> int:
        self._out.space(start, start + 1)
        self._out.opaque(start + 1, max(start + 2, end - 1))
        self._out.line_break(max(start + 2, end - 1), end)
        return end

    def _unclosed(self, opener: int) -> int:
        """An argument that is still being typed is taken to end at the next space."""
        return self._past(_WORD, opener)

    def _line_end(self, position: int) -> int:
        end = line_end(self._source, position)
        return max(position, end - self._source.endswith("\n", 0, end))

    def _past(self, pattern: re.Pattern[str], position: int) -> int:
        found = pattern.match(self._source, position)
        return found.end() if found else position


SYNTAX = Syntax(scan, read, lambda text: text.translate(_ESCAPES))
