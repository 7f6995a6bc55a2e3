"""Short texts with placeholders and loose markup in them: translations, comments and captions."""

import re
from dataclasses import replace

from corls.text.language.danish import may_read_as_danish, reads_as_danish
from corls.text.language.evidence import is_english
from corls.text.locales import DANISH, OTHER
from corls.text.markup.builder import COLOUR, MASK_CUT, MASK_HIDDEN, Builder, masked
from corls.text.markup.elements import Elements, is_element, is_label
from corls.text.markup.embedding import Embedded
from corls.text.markup.lines import line_ranges
from corls.text.prose import Extract

DEEPEST = 8
_LONGEST_KEYWORD = 5

_TOKEN = re.compile(
    rf"""(?P<opaque>
        (?:[a-z]{{2,9}}://|www\.)[^\s<>"{MASK_CUT}]*[\w/}}]
      | ``[^`]{{1,200}}`` | `[^`]{{1,200}}` | <%[^<>]{{0,200}}> | \[\[[^\[\]]{{0,200}}\]\]
      | %[A-Z_]{{2,}}% | %(?:\d+\$|\([\w.]+\)|<\w+>)?[-+\#0]?[\d*]*(?:\.[\d*]+)?[hlzL]*[A-Za-z@]
      | (?<!\S)(?:-[A-Za-z],[ ]++)?--[a-z][\w-]*+(?:=\S*\w)?  # an option
      | \A[a-z][a-z-]*+(?=:[ ])  # the name of a program
      | %\d+ | \$t?\([^()]{{0,200}}\) | \$\w+\$? | (?<![\w:]):[A-Za-z]\w* | @(?:\.\w+)?:[\w.]*\w
      | \\[A-Za-z]+ | \b(?i:d{{2,4}}|m{{3,4}}|y{{2,4}}|å{{4}}|hh|mm(?=[-/:])|(?<=[-/:])(?:mm|ss))\b
      | (?<!\w)(?=\w*?(?:[^\W_]_+[^\W_]|[a-zæøå][A-ZÆØÅ]|[A-Z]{{2}}[a-z]{{3}})|_\w*[^\W_]\b|__)\w++
        (?:\(\))?
    )
    | (?P<brace>[$%\#]?\{{) | (?P<tag><(?P<closing>/)?(?P<name>\w[\w:.-]*+)[^<>]{{0,500}}>)
    | (?P<hidden>{COLOUR} | \*{{2,3}} | (?<![\w*])[*_](?=\w) | (?<=[\w.])[*_](?![\w*])
        | \[(?=[^\[\]]{{1,200}}\]\() | \]\([^()\s]{{0,500}}\))
    | (?P<cut>[|{MASK_CUT}]+ | (?<=\S)(?:[ ]{{3,}}|[ ]*\t)(?=\S) | \n[ \r]*\n
        | (?<![^\n])[ ]*+[-*•](?=[ ]) | \n(?=[ ]++--?[A-Za-z]))
    | (?P<line>\n)""",
    re.VERBOSE,
)
_BRACE = re.compile(r"[{}]")
_CHOICE = re.compile(r"\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,")
_JAVA_CHOICE = re.compile(r"\s*\d+\s*,\s*choice\s*,")
_JAVA_VARIANT = re.compile(r"[^#<≤|{}]*+[#<≤]((?:[^|{}]|\{[^{}]*+\})*+)")
_FLUENT_CHOICE = re.compile(r"[^{}\n]*->\s*\n")
ANY_CHOICE = re.compile(f"{_CHOICE.pattern}|{_FLUENT_CHOICE.pattern}")
_VARIANT = re.compile(r"\n\s*\*?\[[^\[\]\n]*\]")
_CLOSING_TAG = re.compile(r"</([\w:.-]+)")
_PLACEHOLDER = re.compile(r"\S*")
_ACCELERATOR = re.compile(r"(?:(?<![A-Z&])&|&(?=[a-zæøå]))(?!#?\w+;)(?=\w)|(?<!\w)~(?=[^\W\d])")
_APPENDED_KEY = re.compile(r" ?\([&_~]\w\)")
_UNDERSCORED = re.compile(r"[^_]*?(?P<word>\b(?P<head>[^\W_]*+)_[^\W\d_]++)[^_]*")
_SLUG = re.compile(r"[a-z\d]*+(?:[-/.][a-z\d]++){2,}/?")
_ARGUMENT = re.compile(r"\{\s*\w+")
_WORD = re.compile(r"[^\W\d_]{2,}")


def words_of_original(text: str) -> list[str]:
    """Those that a translation may leave as they are."""
    return [] if reads_as_danish(text) else _WORD.findall(text.lower())


def control_comments(source: str, start: int = 0) -> Extract:
    """The `corls: …` comments of a block in which no other comment is read."""
    out = Builder(source)
    for line in line_ranges(source, start) if "corls:" in source else ():
        out.comment(*line)
    return out.finish()


def read_label(
    value: Embedded, locale: str, original: str = "", *, wrapped: bool = False
) -> Extract:
    """A translated value. With `wrapped`, its line ends are only spaces."""
    text = value.text
    if locale == OTHER or not _WORD.search(text) or _SLUG.fullmatch(text):
        return Extract()
    keys = [(start, end, MASK_HIDDEN) for start, end in _accelerators(text, original)]
    out = Builder(masked(text, keys), "item")
    # A value with no original may be a setting, unless its file is Danish and it looks like a text.
    if not original and not (locale == DANISH and is_label(out.source.replace(MASK_HIDDEN, ""))):
        out.doubt()
    add_label(out, 0, len(text), wrapped=wrapped)
    found = out.finish()
    is_meant = locale == DANISH and not _may_be_keyword(text.strip())
    return value.placed(found if is_meant else only_danish(found))


def _may_be_keyword(text: str) -> bool:
    """Even a Danish file has values such as `ltr` and `primary`."""
    if " " in text or not text.islower():
        return False
    return len(text) <= _LONGEST_KEYWORD or not text.isalpha() or is_english(text)


def only_danish(found: Extract) -> Extract:
    """For text that is as likely to be English, or no language at all."""
    units = (u if reads_as_danish(u.text) else replace(u, is_unsure=True) for u in found.units)
    kept = (unit for unit in units if not unit.is_unsure or may_read_as_danish(unit.text))
    return found._replace(units=tuple(kept))


def _accelerators(text: str, original: str) -> list[tuple[int, int]]:
    """The marks of the key that chooses a menu item. There is at most one."""
    if appended := _APPENDED_KEY.search(text):
        return [appended.span()]
    if len(marks := [found.span() for found in _ACCELERATOR.finditer(text)]) == 1:
        return marks
    text = _ARGUMENT.sub(lambda name: " " * len(name[0]), text)
    found = _UNDERSCORED.fullmatch(text) if text.count("_") == 1 else None
    if not found or found["word"] in original:
        return []
    # Inside a word it may as well join the parts of an identifier.
    is_key = not found["head"] or found["head"][0].isupper() or "_" in original
    is_short = min(map(len, found["word"].split("_"))) == 1
    return [(found.end("head"), found.end("head") + 1)] if is_key or is_short else []


def add_label(out: Builder, start: int, end: int, *, wrapped: bool = False) -> None:
    _Reader(out, start, end, wrapped).read(start, end, 0)


class _Reader:
    def __init__(self, out: Builder, start: int, end: int, wrapped: bool) -> None:
        self._out = out
        self._wrapped = wrapped
        self._elements = Elements(out)
        self._closed = set(_CLOSING_TAG.findall(out.source, start, end))
        self._pairs: dict[int, int] = {}
        opened = []
        for brace in _BRACE.finditer(out.source, start, end):
            if brace[0] == "{":
                opened.append(brace.start())
            elif opened:
                self._pairs[opened.pop()] = brace.start()

    def read(self, position: int, end: int, depth: int) -> None:
        out = self._out
        while found := _TOKEN.search(out.source, position, end):
            self._text(position, found.start(), depth)
            what, (start, position) = found.lastgroup, found.span()
            if what == "tag":
                self._tag(found)
            elif self._elements.hidden:
                continue
            elif what == "opaque":
                out.opaque(start, position)
            elif what == "brace":
                position = self._braces(start, position, end, depth)
            elif what == "cut":
                out.cut("item")
            elif what == "line":
                (out.space if self._wrapped else out.line_break)(start, position)
        self._text(position, end, depth)

    def _text(self, start: int, end: int, depth: int) -> None:
        # In a plural's variant, `#` stands for the number.
        while depth and (at := self._out.source.find("#", start, end)) >= 0:
            self._elements.text(start, at)
            self._out.opaque(at, at + 1)
            start = at + 1
        self._elements.text(start, end)

    def _tag(self, tag: re.Match[str]) -> None:
        name = tag["name"].lower()
        if tag["closing"]:
            self._elements.close(name, *tag.span())
        elif tag["name"] in self._closed or is_element(name):
            self._elements.open(name, *tag.span())
        elif not self._elements.hidden:
            self._out.opaque(*tag.span())  # As in `<filnavn>`.
        self._out.kind = "item"

    def _braces(self, start: int, inside: int, end: int, depth: int) -> int:
        """A placeholder is opaque, and each variant that it chooses between is a unit."""
        out, closer = self._out, self._pairs.get(inside - 1, end)
        if closer >= end:
            rest = _PLACEHOLDER.match(out.source, inside, end)
            stop = end if _CHOICE.match(out.source, inside) or not rest else rest.end()
            out.opaque(start, stop)
            return stop
        out.opaque(start, closer + 1)
        # The variants that follow some letters are only the word's endings.
        is_ending = out.source[max(start - 1, 0) : start].isalpha()
        for first, last in () if is_ending or depth >= DEEPEST else self._variants(inside, closer):
            out.begin_aside("item")
            self.read(first, last, depth + 1)
            out.end_aside()
        return closer + 1

    def _variants(self, position: int, end: int) -> list[tuple[int, int]]:
        source, variants = self._out.source, []
        if _CHOICE.match(source, position, end):
            while (opener := source.find("{", position, end)) >= 0:
                position = self._pairs[opener]
                variants.append((opener + 1, position))
        elif choice := _JAVA_CHOICE.match(source, position, end):
            variants = [one.span(1) for one in _JAVA_VARIANT.finditer(source, choice.end(), end)]
        elif _FLUENT_CHOICE.match(source, position, end):
            while key := _VARIANT.search(source, position, end):
                position = self._variant_end(key.end(), end)
                variants.append((key.end(), position))
        return variants

    def _variant_end(self, position: int, end: int) -> int:
        """At the next key that is not inside further braces."""
        source = self._out.source
        while key := _VARIANT.search(source, position, end):
            stop = key.start()
            while position < stop and (opener := source.find("{", position, stop)) >= 0:
                position = self._pairs[opener]
            if position <= stop:
                return stop
        return end
