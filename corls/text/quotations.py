"""Words that are not the writer's own use of them: quotations, and words that are spoken of."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from corls.text.markup.elements import element_ranges
from corls.text.markup.lines import line_end, line_ranges
from corls.text.markup.notebook import in_cells
from corls.text.prose import Format, with_line_feeds
from corls.text.ranges import Range
from corls.text.source import Source

_LONGEST = 5000
"""Marks in different paragraphs that are further apart than this are two strays."""
_MARK = re.compile(r"""(?P<double>[»«"“”„])|(?<!\w)['‘’‚›‹]|['‘’‚›‹](?!\w)""")
_BEFORE_OPENER = re.compile(r"[\s(\[:–—/»«\"“”„'‘]|\Z")

# A lazy line belongs to the quotation above it. GitHub's alerts are the writer's own words.
_PREFIXED = re.compile(
    r"^(?:[ \t]*+(?:[-+*:]|\d{1,9}[.)])(?=[ \t]))*+[ \t]*+>(?P<own> ?\[!(?!quote|cite))?.*+"
    r"(?:\n(?![ \t\r]*$|#).*+)*+",
    re.MULTILINE | re.IGNORECASE,
)
_MARKDOWN = re.compile(
    r"^[ \t]*+(?P<fence>```++|:::++) ?\{?\.?(?:epigraph|pull-quote|quote)\b"
    r"(?s:.*?)(?:(?P=fence)|\Z)"
    r"|^(?:!!!|\?\?\?\+?) +(?:quote|cite)\b.*+(?:\n(?!\S).*+)*+",
    re.MULTILINE,
)
_LATEX = re.compile(
    r"\\begin\{(?P<name>\w*quot(?:e|ation|ing)\*?|verse|citat)\}(?s:.*?)(?:\\end\{(?P=name)\}|\Z)"
)
_ASCIIDOC = re.compile(
    r"^(?:\[(?:quote|verse)\b.*+\n)?(?P<fence>_{4,}+)[ \t\r]*$(?s:.*?)(?:^(?P=fence)[ \t\r]*$|\Z)"
    r"|^\[(?:quote|verse)\b.*+(?:\n--[ \t\r]*$(?s:.*?)(?:^--[ \t\r]*$|\Z)|(?:\n(?!\s*$).*+)*+)",
    re.MULTILINE,
)
_ORG = re.compile(r"#\+begin_(quote|verse)\b(?s:.*?)(?:#\+end_\1|\Z)", re.IGNORECASE)
_BLOCKS = {
    "text": (_PREFIXED,),
    "gitcommit": (_PREFIXED,),
    "markdown": (_PREFIXED, _MARKDOWN),
    "mdx": (_PREFIXED, _MARKDOWN),
    "asciidoc": (_PREFIXED, _ASCIIDOC),
    "latex": (_LATEX,),
    "org": (_ORG,),
}
_CALLS = {
    "latex": re.compile(r"\\(?:\w*(?:block|text)c?quote|epigraph|citat)\b"),
    "typst": re.compile(r"\bquote(?=[(\[])"),
}
_BRACKET = re.compile(r"\\.|[][(){}]")
_QUOTING_ELEMENT = re.compile(r"<(blockquote|q)(?=[\s>])", re.IGNORECASE)
_RST_LINE = re.compile(r"[ \t]*+(?P<marker>(?:(?:[-*+•]|\(?(?:\d{1,3}|#|[a-z])[.)]) +)*)")
_RST_OWN_BODY = re.compile(r"\.\.(?! +(?:epigraph|pull-quote)::)|:")

_WORD_START = re.compile(r"[\w-]*\Z")
_WORD_END = re.compile(r"[\w-]*")
_EMPHASIS = "em|i|b|strong|u|cite|dfn|mark"
_EMPHASIS_OPENS = re.compile(
    rf"(?:(?<![^\W_])[*_/]|<(?:{_EMPHASIS})(?:\s[^<>]*)?>|\{{\\(?:em|it|bf|itshape|bfseries) "
    r"|\\(?:emph|text(?:it|bf|sl)|underline)\{|#(?:emph|strong|underline)\[|:(?:emphasis|dfn):`)\Z"
)
_EMPHASIS_CLOSES = re.compile(rf"[,.:;!?]?(?:[*_/](?![^\W_])|[}}\]`]|\\/\}}|</(?:{_EMPHASIS})>)")
_BOLD_OPENS = re.compile(r"(?:(?<![*_])(?:\*\*|__)|<(?:b|strong)>|\\textbf\{|#strong\[)\Z")
_ABOUT_WORDS = re.compile(
    r"\b(?:ord|hedder|stav|skr[ie]v|kald|betyd|form|udtryk|fejl|ikke\b)", re.I
)
_REACH = 80


def quotations(source: Source) -> Iterator[Range]:
    """The ranges of the source that stand between quotation marks, or are set off as quoted."""
    yield from _block_quotations(with_line_feeds(source.text), source.format)
    placed = zip(source.starts, source.blocks, strict=True)
    units = [(at, unit) for at, block in placed for unit in block.units]
    starts = [0, *accumulate(len(unit.text) + 1 for _, unit in units)]

    def in_source(offset: int) -> Range:
        index = bisect_right(starts, offset) - 1
        at, unit = units[index]
        start, end = unit.source_range(offset - starts[index], offset - starts[index] + 1)
        return at + start, at + end

    for start, end in _between_marks("".join(f"{unit.text}\n" for _, unit in units)):
        yield in_source(start)[0], in_source(end - 1)[1]


def is_spoken_of(text: str, start: int, end: int, paragraph: str) -> bool:
    """Whether the words around a range of a source are all that an emphasis holds.

    Bold is mostly for stress, so it counts only in a paragraph that may be about words.
    """
    before = text[max(start - _REACH, 0) : start]
    head, tail = _WORD_START.search(before), _WORD_END.match(text, end, end + _REACH)
    # An underscore at a word's edge is the emphasis.
    word_start = len(before) - len(head[0].lstrip("_")) if head else len(before)
    word_end = end + len(tail[0].rstrip("_")) if tail else end
    before = before[:word_start]
    if _BOLD_OPENS.search(before) and not _ABOUT_WORDS.search(paragraph):
        return False
    return bool(_EMPHASIS_OPENS.search(before) and _EMPHASIS_CLOSES.match(text, word_end))


def _between_marks(prose: str) -> Iterator[Range]:
    """In prose with a paragraph on each line.

    Danish uses each mark both ways, so its neighbours tell whether it opens or closes. A double
    mark with no partner quotes the rest of its paragraph, and a single one is an apostrophe.
    """
    opened: dict[bool, list[int]] = {True: [], False: []}
    for mark in _MARK.finditer(prose):
        is_double, (start, end) = bool(mark["double"]), mark.span()
        stack, following = opened[is_double], prose[end : end + 1]
        may_open = _BEFORE_OPENER.match(prose[max(start - 1, 0) : start]) is not None
        if may_open and not following.isspace() and (following not in ",.;:!?)" or not stack):
            stack.append(start)
        elif stack and (
            (is_double and start - stack[-1] < _LONGEST) or prose.find("\n", stack[-1], start) < 0
        ):
            yield stack.pop(), end
        elif may_open:
            stack += [start] * is_double
        elif is_double and not prose[start - 1].isdigit():
            yield prose.rfind("\n", 0, start) + 1, end
    yield from ((start, line_end(prose, start) - 1) for start in opened[True])


def _block_quotations(text: str, format: Format) -> Iterator[Range]:
    if format == "notebook":
        yield from in_cells(text, _block_quotations)
    for pattern in _BLOCKS.get(format, ()):
        yield from (one.span() for one in pattern.finditer(text) if not one.groupdict().get("own"))
    if format in ("html", "markdown", "mdx"):
        yield from element_ranges(text, _QUOTING_ELEMENT)
    elif format == "rst":
        yield from _indented(text)
    elif format in _CALLS:
        position = 0
        while call := _CALLS[format].search(text, position):
            position = _arguments_end(text, call.end())
            yield call.start(), position


def _arguments_end(text: str, position: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, position):
        if not depth and bracket.start() > position:
            break
        depth += (bracket[0] in "([{") - (bracket[0] in ")]}")
        position = bracket.end()
    return len(text) if depth > 0 else position


def _indented(text: str) -> Iterator[Range]:
    """In reStructuredText, what is indented under a blank line and belongs to nothing above it."""
    margin, is_set_off, quoted = 0, True, 0
    for start, end in line_ranges(text):
        line = text[start:end].expandtabs()
        if not line.strip():
            is_set_off = margin >= 0
            continue
        indent = len(line) - len(line.lstrip())
        if indent < quoted or not quoted:
            quoted = indent if is_set_off and indent > margin else 0
        if quoted:
            yield start, end + 1
        lead = _RST_LINE.match(line)
        margin = lead.end() if lead and not _RST_OWN_BODY.match(line, lead.end()) else -1
        is_set_off = False
