"""What reads as prose, and so is checked, but may be data, code or the name of a file."""

import ast
import re
import warnings
from collections.abc import Iterator
from itertools import accumulate, groupby

from corls.text.markup.code_languages import LANGUAGES
from corls.text.markup.elements import element_ranges
from corls.text.markup.lines import line_ranges
from corls.text.markup.notebook import in_cells
from corls.text.prose import Format, Unit, with_line_feeds
from corls.text.ranges import Range, Ranges

_LEXERS = {
    "shell": "bash",
    "build": "bash",
    "sql": "postgresql",
    "lisp": "common-lisp",
    "vb": "vb.net",
    "r": "splus",
}
"""Pygments' names, where they are not ours."""
_OTHER_LEXERS = {"matlab": (r"^(?:#import|@impl)", "objective-c"), "build": (r"^\w+ ?\(", "cmake")}
"""Where a format is several languages: the line that shows another, and its name."""

_SENTENCE = re.compile(r"\W*+[A-ZÆØÅ]\S*+(?: \S++){2,}+(?<=[.!?…])")
_FILE = r"\.(?:[a-z][a-z\d]{1,3}|PDF|PNG|JPG)(?![\w/-])(?<!\.eks)(?<!\.lign)"
# A name with spaces runs from the word with a slash to the word with the extension.
_PATH = re.compile(
    rf"(?<!\S)(?=\S{{0,200}}?[/\\])(?:\S++ ){{0,4}}?\S{{1,200}}?{_FILE}"
    rf"|\A(?:[a-zæøå\d][\w-]*+ ){{1,4}}[\w-]++{_FILE}\Z"
    r"|(?<!\S)(?:[~.]{0,2}/\w|[A-Z]:\\)\S*+"
)
_FIELD_GAP = re.compile(r"[,;|](?=[^\s\d])|[;|](?=\d)|(?<=\D),(?=\d)")
_ASSIGNMENT = re.compile(r"[\w.-]++ ?=")
_FEW_WORDS = re.compile(r"[^\W_]\S*+(?:\s++\S++)?+(?<![.!?:,])")
_MOST_OF_A_LIST = 0.8
_LINK_TARGET = re.compile(r"""\]\([^()"'\n]*+(?=[)"'])""")
_UNTRANSLATED = re.compile(
    r"""<(?!html|body)(\w++)(?=[^<>]{0,500}?\s(?:translate=["']?no|class="[^"]*\bnotranslate)\b)""",
    re.IGNORECASE,
)


def lookalikes(text: str, format: Format) -> Iterator[Range]:
    """The ranges of a source in which nothing is known to be prose."""
    text = with_line_feeds(text)
    if format == "notebook":
        yield from in_cells(text, lookalikes)
    elif format == "text":
        yield from _records(text)
    elif format in LANGUAGES:
        yield from _code(text, format)
    elif format in ("html", "markdown", "mdx"):
        yield from element_ranges(text, _UNTRANSLATED)
        # A target with a space is no link by CommonMark's rules, but is by those of Pandoc.
        yield from (target.span() for target in _LINK_TARGET.finditer(text))


def lookalikes_in(unit: Unit) -> Iterator[Range]:
    """The same for a unit, as ranges of its block."""
    if unit.may_be_data and not _SENTENCE.fullmatch(unit.text):
        start, end = unit.source_range(0, len(unit.text))
        yield start - 1, end + 1
    for path in _PATH.finditer(unit.text):
        yield unit.source_range(*path.span())


def _records(text: str) -> Iterator[Range]:
    """The lines of plain text that are a list of words, fields or settings."""
    lines = [(start, end, text[start:end].strip()) for start, end in line_ranges(text)]
    short = [bool(_FEW_WORDS.fullmatch(line)) for _, _, line in lines]
    if sum(short) > max(1, _MOST_OF_A_LIST * sum(bool(line) for _, _, line in lines)):
        yield -1, len(text) + 1
    for is_short, group in groupby(zip(lines, short, strict=True), lambda pair: pair[1]):
        run = [line for line, _ in group]
        for start, end, line in run:
            has_fields = len(_FIELD_GAP.findall(line)) > 1 and not line.endswith((".", "!", "?"))
            if (is_short and len(run) > 1) or has_fields or _ASSIGNMENT.match(line):
                yield start - 1, end + 1


def _code(text: str, format: Format) -> Iterator[Range]:
    """All that a second lexer does not take for a comment, since ours may be misled."""
    from pygments.lexers import get_lexer_by_name
    from pygments.token import Comment, String, is_token_subtype

    sign, other = _OTHER_LEXERS.get(format, ("(?!)", ""))
    name = other if re.search(sign, text, re.MULTILINE) else _LEXERS.get(format, format)
    lexer = get_lexer_by_name(name, startinline="<?" not in text)
    docstrings = Ranges(_docstrings(text)) if format == "python" else None
    end = 0
    for _, kind, token in lexer.get_tokens_unprocessed(text.replace("\r", "\n") + "\n"):
        start, end = end, end + len(token)
        if docstrings and is_token_subtype(kind, String):
            is_prose = docstrings.meet(start, end)
        else:
            is_comment = is_token_subtype(kind, Comment) and kind is not Comment.Preproc
            is_prose = is_comment or kind is String.Doc
        if not (is_prose or token.isspace()):
            yield start, end


def _docstrings(text: str) -> Iterator[Range]:
    """The lines of the strings that are statements of their own, by Python's own parser."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return
    starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            yield starts[node.lineno - 1], starts[node.end_lineno or node.lineno] - 1
