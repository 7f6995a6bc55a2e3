"""What the formats share when they cut a text into blocks. A line ends in LF or CRLF."""

import re
from collections.abc import Iterator

REACH = 2000
"""How far past the end of a block its scan may look, for instance for a closing delimiter."""

LONG_BLOCK = 4000
"""A paragraph longer than this is cut at the next line that ends a sentence."""

SHORT_BLOCK = 1000
"""Code and data are cut about this often, so that an edit scans little of them."""

_BLANK_LINES = re.compile(r"\s*\n|\s+\Z")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_ENDS_PARAGRAPH = re.compile(r"[^\S\n]*(?:\n|\Z)")
_SENTENCE_END = re.compile(r"([^\W\d_]{4})?[.!?]\r?\n\Z")


def line_end(text: str, position: int) -> int:
    """The start of the next line."""
    return text.find("\n", position) + 1 or len(text)


def line_ranges(text: str, start: int = 0, end: int | None = None) -> Iterator[tuple[int, int]]:
    """The lines in a range, without their ends."""
    end = len(text) if end is None else end
    while start < end:
        stop = text.find("\n", start, end) + 1 or end
        yield start, start + len(text[start:stop].rstrip("\r\n"))
        start = stop


def skip_blank_lines(text: str, position: int) -> int:
    found = _BLANK_LINES.match(text, position)
    return found.end() if found else position


def after(text: str, closer: str, position: int) -> int:
    """The end of the next `closer`, or of the text."""
    found = text.find(closer, position)
    return len(text) if found < 0 else found + len(closer)


def after_near(text: str, closer: str, position: int) -> int | None:
    """The end of the next `closer`, if it is near and in the same paragraph."""
    found = text.find(closer, position, position + REACH)
    if found < 0 or _BLANK_LINE.search(text, position, found):
        return None
    return found + len(closer)


def after_line(text: str, closer: str, position: int) -> int:
    """The end of the next line that is only `closer`, or of the text."""
    found = re.compile(rf"\n{re.escape(closer)}[ \t\r]*(?:\n|\Z)").search(text, position - 1)
    return found.end() if found else len(text)


def paragraph_end(text: str, start: int, interrupts: re.Pattern[str]) -> int:
    """The start of the first later line that is blank, or that begins something else."""
    end = line_end(text, start)
    while not (_ENDS_PARAGRAPH.match(text, end) or interrupts.match(text, end)):
        if is_overlong(text, start, end):
            break
        end = line_end(text, end)
    return end


def is_overlong(text: str, start: int, line: int) -> bool:
    """Whether the block from `start` should end before a line, to keep edits in it cheap."""
    found = line - start > LONG_BLOCK and _SENTENCE_END.search(text, line - 7, line)
    # A full stop after a short word may be an abbreviation's, so that is the last resort.
    return bool(found and (found[1] or line - start > 3 * LONG_BLOCK))
