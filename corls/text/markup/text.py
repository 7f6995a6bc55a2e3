"""Plain text, where only the shape of the lines tells paragraphs, items and headings apart."""

import re

from corls.text.markup.builder import Builder
from corls.text.markup.lines import LONG_BLOCK, line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax, UnitKind

_NARROWEST_WRAP, _WIDEST_WRAP = 38, 120

_QUOTE = re.compile(r"[ \t]*(?:>[ \t]*)*")
_MARKER = re.compile(
    r"(?:(?P<bullet>[*+•◦▪‣·●○■☐☑]|\(?(?:\d{1,3}|[a-z])\))|(?P<heading>#{1,6})"
    r"|[-–—]|\d{1,3}(?:\.\d{1,3})*\.)[ \t]+(?:\[[ xX]\] )?(?=\S)"
)
MONTH = re.compile(r"jan|feb|mar|apr|maj|ju[nl]|aug|sep|okt|nov|dec")
_RULE = re.compile(r"[-=_*~#+ ]{3,}$")
_DIRECTIVE = re.compile(
    r"\W*corls:\s*(?:off|on|ignore-next-line)(?:(?:[ ,]+[a-z]+(?:-[a-z]+)*)+(?!\.))?\W*$"
)
_FINAL = re.compile(r"[.!?…:][\"'»«”“’)\]]*$")
# A line that ends in one of these breaks off in the middle of a sentence.
_UNFINISHED = re.compile(
    r"(?<![\w.])(?:og|eller|men|at|som|i|på|til|fra|af|med|for|hos|om|ved|en|et|den|de|er|har"
    r"|(?i:hr|fr|dr|kl|nr|ca|jf|stk|pr|f\.eks|bl\.a|dvs)\.|(?:[A-ZÆØÅ]\.)+)$"
)
_INLINE = re.compile(r"(?P<code>`[^`\n]+`)|(?P<quote>\r?\n[ \t]*>[ \t>]*)|(?P<tab>\t+)")


def scan(
    text: str, start: int, state: object, ends: re.Pattern[str] | None = None
) -> tuple[int, UnitKind | None, str]:
    """`ends` matches further lines that no paragraph runs on into."""
    end, line = _line(text, start)
    if not line or _RULE.match(line):
        return skip_blank_lines(text, end), None, ""
    if _DIRECTIVE.match(line):
        return skip_blank_lines(text, end), "paragraph", ""
    marker = _marker(line)
    kind: UnitKind = "paragraph"
    if marker:
        kind = "heading" if marker["heading"] else "item"
    elif "\t" in line:
        kind = "cell"
    wrapped = False
    while kind in ("paragraph", "item") and end < len(text):
        stop, following = _line(text, end)
        if _RULE.match(following) and not wrapped and not _FINAL.search(line[-6:]):
            kind = "heading"
        final = ends_sentence(line)
        if end - start > (LONG_BLOCK if final else 3 * LONG_BLOCK):
            break
        if final and not wrapped and not following[:1].islower():
            # The line may be a whole sentence, so only the next one can show any wrapping.
            third = _line(text, stop)[1]
            if _FINAL.search(following[-6:]) or not _runs_on(following, third, kind, False):
                break
        if not _runs_on(line, following, kind, wrapped) or (ends and ends.match(text, end)):
            break
        end, line, wrapped = stop, following, True
    if kind == "paragraph" and not wrapped and len(line) <= 80 and _is_title(line):
        kind = "heading"
    return skip_blank_lines(text, end), kind, ""


def read(source: str, kind: UnitKind) -> Extract:
    out = Builder(source, kind, squeeze=False)
    if _DIRECTIVE.match(source):
        out.comment(0, len(source.rstrip()))
        return out.finish()
    position = _indent(source, 0)
    if kind != "paragraph" and (marker := _marker(source[position:])):
        position += marker.end()
    add_prose(out, position)
    return out.finish()


def add_prose(out: Builder, position: int) -> None:
    for found in _INLINE.finditer(out.source, position):
        out.text(position, found.start())
        if found["tab"] and out.kind == "cell":
            out.cut()
        elif found["tab"] or found["quote"]:
            out.space(*found.span())
        else:
            out.opaque(*found.span())
        position = found.end()
    out.text(position, len(out.source))


def breaks_off(line: str) -> bool:
    """Whether a line ends in a word that no sentence ends in."""
    return _UNFINISHED.search(line, max(0, len(line) - 12)) is not None


def ends_sentence(line: str) -> bool:
    return _FINAL.search(line[-6:]) is not None and not breaks_off(line)


def _indent(text: str, start: int) -> int:
    found = _QUOTE.match(text, start)
    return found.end() if found else start


def _line(text: str, start: int) -> tuple[int, str]:
    end = line_end(text, start)
    return end, text[_indent(text, start) : end].strip()


def _marker(line: str) -> re.Match[str] | None:
    """The bullet or number that begins a line, unless it is the day of a date."""
    found = _MARKER.match(line)
    if found and line[0].isdigit() and not found["bullet"] and MONTH.match(line, found.end()):
        return None
    return found


def _is_title(line: str) -> bool:
    return not _FINAL.search(line[-6:]) and line[-1] not in ",;"


def _runs_on(line: str, following: str, kind: UnitKind, wrapped: bool) -> bool:
    """Whether the break between two lines is only there because the first was full."""
    if not following or "\t" in following or _RULE.match(following) or _DIRECTIVE.match(following):
        return False
    unfinished, final = breaks_off(line), ends_sentence(line)
    full = (
        (_NARROWEST_WRAP - 12 if wrapped else _NARROWEST_WRAP) <= len(line) <= _WIDEST_WRAP
        and len(line) + len(following.partition(" ")[0]) + 8 > len(following)
        and len(following) <= _WIDEST_WRAP
    )
    if marker := _marker(following):
        # A dash or an ordinal may also be where a wrapped sentence happens to go on.
        if marker["bullet"] or marker["heading"] or kind == "item" or final:
            return False
        return (full or unfinished) and following[marker.end()].islower()
    if following[0].islower():
        if final:
            return full
        is_list = " " not in line and following.count(" ") < 2 and _is_title(following)
        return unfinished or line.endswith("-") or not is_list
    return full or (unfinished and len(line) <= _WIDEST_WRAP)


SYNTAX = Syntax(scan, read, str)
