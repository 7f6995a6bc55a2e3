"""The prose of one comment or docstring, without its doc tags and the code in it."""

import re
from collections.abc import Iterator, Sequence

from corls.text.markup.builder import MASK_CUT, MASK_HIDDEN, MASK_OPAQUE, Builder, masked
from corls.text.markup.labels import add_label, only_danish
from corls.text.markup.text import MONTH, breaks_off, ends_sentence
from corls.text.prose import Extract

_SHORTEST_WRAP, _FULL_LINE = 38, 60

_SECTIONS = "summary|remarks|returns|param|typeparam|exception|value|para|item|term|description"
_SPAN = re.compile(
    rf"(?P<cut></?(?:{_SECTIONS}|example|list|p|li|ul|ol)\b[^<>]*+>)"
    r"|(?P<listing><(?P<element>code|pre)\b[^<>]*+>[ \t\r]*\n(?s:.*?)(?:</(?P=element)>|\Z)"
    r"|(?P<fence>```|~~~)(?s:.*?)(?:(?P=fence)|\Z)|[@\\]code\b(?!\{)(?=\s*\n)(?s:.*?)(?:endcode|\Z))"
    r"|(?P<hidden></?(?:see|a)\b[^<>]*+(?<!/)>)"
    r"|<c>[^<>]*+</c>|<\w[^<>]*+(?<=/)>(?<!<br/>)|\{@\w+(?:[^{}]|\{[^{}]*+\})*+\}"
    r"|(?::[\w:]{1,30}:|\[)?(?:``[^`\n]++``|`[^`\n]++`)[\]_]?|(?<!\S)[@\\][pac] \w+"
    r"|\b\w++(?:\[[^\[\]\s]*+\]|<[A-Za-z][\w, ]*+(?<!<[biu])(?<!<br)>|->\w++)++"
    r"|\b(?<!\.)[\w.]{1,60}+\(\)|(?<=\w )\w++=\w++(?![^\s,.])|\b(?<!\.)\w++(?:\.[A-ZÆØÅ]\w++)++"
    r"|\b(?:null|nil|true|false|True|False|None|undefined|void|NaN)\b"
    r"|\[[\w.:#]++\](?!\()|\\\w+\{[^{}]*+\}|(?<![\w\"'])(?P<quote>[\"'])[\w.:/-]++(?P=quote)"
)
_DECORATION = re.compile(r"\s*+(?:[-=*#/~_+]{2,}+\s*+)?")
_TYPE = r"(?:\{(?:[^{}]|\{[^{}]*+\})*+\}\s*)?"
_NAMING = r"t?param|arg|argument|prop|property|field|throws?|raises?|exception|retval|template|var"
_TELLING = """returns?|yields?|brief|details|note|warning|deprecated|description|desc|summary|todo
    |remarks?|title|file|fileoverview|pre|post|attention|bug"""
_TAG = re.compile(
    rf"""[@\\](?:(?:{_NAMING})\b(?:\[[\w, ]*\])?\s*{_TYPE}(?:\S+\s+(?=[&.]*\$))?\S*
               |(?:{_TELLING})\b:?\s*{_TYPE})\s*(?:[-–:]\s)?
      | :(?:{_NAMING}|{_TELLING}|[ic]var|key|keyword|parameter)\b[^:]*:
      | \.\.\s(?:{_TELLING})::
      | (?:TODO|FIXME|NOTE|HACK|XXX|BUG|NB|OBS|MARK)\b(?:\([^()]*\))?[:!]?
      | (?:[-*+•]|\#+|\(?\d{{1,2}}[.)](?!\s(?:{MONTH.pattern})))\s""",
    re.VERBOSE,
)
# The name of a parameter or of a section, as Google's and Go's styles write it.
_NAME = re.compile(r"\*{0,2}[\w.$\0]++(?: ?\([^()]*+\))?(?::|\s+--?)(?=\s|\Z)")
_SENTENCE_END = re.compile(r"(?:(?<!\S)[^\W\d_]++,? ){2}[^\W\d_]++[.?!]\Z")
_CREDIT = re.compile(r"(?i:authors?|forfattere?|maintainers?):|Copyright\b|©")
_EXAMPLE = re.compile(r"[@\\](?:examples?|usage)\b|\.EXAMPLE")
_CODE = re.compile(
    r"""[@\\]\w | :\w[^:]*: | \.\.\s | \.[A-Z]{4} | [\w*,]+(?:\s\w+)?\s:\s | [$>!%]\s?[a-z] | [)\]}]
    | \.?[\w.$:>\[\]-]++\((?![a-zæøå]{1,3}\)\s) | (?:\S++\s++){0,3}[^\s=<]*+\s*+(?:=|<-)
    | <[A-Za-z][\w.]*+\s+[\w:-]+=
    | (?:if|for|while|switch|catch|elif|foreach)\s*\( | (?:for\s.*\sin|if|elif|while|with)\s.*:$
    | (?:return|import|from|def|class|function|func|fn|const|echo|print|printf|puts|raise|throw
        |await|assert|export|include|define|using|public|private|local|sudo|case|else|Write-\w+)\b
    | (?i:select|insert|update|delete|create|alter|drop\stable|where|(?:order|group)\sby|values
        |(?:left|inner)\sjoin|and|or)\s | FROM\s | ["'].*["'][,;)]*$ | ["'][^"']*["']\s*:
    | .*(?:[{(\[]|\);|[\w\]"'];(?<![a-zæøå]{2};)|["']\)+,?)$ | (?:\S++\s++){0,2}\S+;$
    | .*(?:[=!]==?\s|&&|\|\||=>|\s\|\s)""",
    re.VERBOSE,
)


def read_comment(source: str, lines: Sequence[tuple[int, int]]) -> Extract:
    """`lines` are the ranges of the comment's lines, inside its marks."""
    out = Builder(source, "item")
    lines = [_inside_box(source, *line) for line in lines]
    marks, position = [], 0
    for start, end in lines:
        out.comment(start, end)
        line = max(position, source.rfind("\n", position, start) + 1)
        marks += [(position, max(position, line - 1), " "), (line, start, " ")]
        position = end
    text = masked(source[:position], marks)
    out.source = masked(text, [(*found.span(), _mask(found)) for found in _SPAN.finditer(text)])
    for start, end in _paragraphs(out.source, lines):
        add_label(out, start, end, wrapped=True)
        out.cut("item")
    return only_danish(out.finish())


def _inside_box(source: str, start: int, end: int) -> tuple[int, int]:
    """A line without the side of a box that is drawn around the comment."""
    line = source[start:end].rstrip()
    return start, start + len(line) - 2 if line.endswith((" *", " #")) else end


def _mask(span: re.Match[str]) -> str:
    if span["cut"] or span["listing"]:
        return MASK_CUT
    return MASK_HIDDEN if span["hidden"] else MASK_OPAQUE


def _paragraphs(source: str, lines: Sequence[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    first = last = 0
    previous = ""
    for start, line in _prose_lines(source, lines):
        tag = _TAG.match(line) or (None if breaks_off(previous) else _NAME.match(line))
        if _CREDIT.match(line):
            line = ""
        elif tag:
            start, line = start + tag.end(), line[tag.end() :]
            # An item may go on to name a parameter.
            if name := _NAME.match(line):
                start, line = start + name.end(), line[name.end() :]
        if _CODE.match(line.lstrip()) and not _is_sentence(previous, line):
            line = ""
        if tag or not (line and previous and _runs_on(source[first], previous, line)):
            if first < last:
                yield first, last
            first = start
        last, previous = start + len(line), line
    if first < last:
        yield first, last


def _is_sentence(previous: str, line: str) -> bool:
    """Prose may quote code, but code does not end in some words and a full stop."""
    return (breaks_off(previous) and ends_sentence(line)) or bool(_SENTENCE_END.search(line[-200:]))


def _prose_lines(source: str, lines: Sequence[tuple[int, int]]) -> Iterator[tuple[int, str]]:
    """Where each line's text begins, and that text. It is empty in an example."""
    example, margin, previous = "", 0, ""
    for start, end in lines:
        line = source[start:end].rstrip()
        text = line.lstrip()
        indent = len(line) - len(line.lstrip(" \t"))
        if text.startswith(">>>"):
            example = "doctest"
        elif _EXAMPLE.match(text):
            example = "tagged"
        elif example == "tagged":
            example = "" if text.startswith(("@", ".")) else example
        elif example == "doctest":
            example = example if text else ""
        elif text and margin >= 0:
            is_set_off = example or not previous or previous.endswith("::")
            example = "indented" if is_set_off and 0 < margin < indent - 1 else ""
        previous = text
        if text and not example:
            # A docstring's first line has no indentation to compare with.
            margin = indent + 1 if start != lines[0][0] or indent else 0
        if example or "corls:" in text:
            yield start, ""
            continue
        opening = _DECORATION.match(line)
        skipped = opening.end() if opening else indent
        closing = _DECORATION.match(line[skipped:][::-1])
        yield start + skipped, line[skipped : len(line) - (closing.end() if closing else 0)]


def _runs_on(initial: str, line: str, following: str) -> bool:
    """Comments often have neither capitals nor full stops, so a line may well stand alone."""
    if breaks_off(line) or line.endswith((",", "-")):
        return True
    if ends_sentence(line) or following[0].isupper():
        return line.count("(") > line.count(")")
    if initial.isupper() or ends_sentence(following):
        return following[0].islower() or len(line) >= _SHORTEST_WRAP
    return len(line) >= _FULL_LINE
