"""The lines of a text that arrives in pieces."""

from collections.abc import Iterable, Iterator

from corls.api.findings import LINE_END


def lines_of(pieces: Iterable[str], longest: int) -> Iterator[str]:
    """Without their ends. A line of more than `longest` characters may be cut, and be last."""
    rest = ""
    for piece in pieces:
        # A CR at the end may be the first half of a CRLF.
        text = "\r" * rest.endswith("\r") + piece
        held = "\r" * text.endswith("\r")
        first, *others = LINE_END.split(text.removesuffix(held))
        *whole, rest = rest.removesuffix("\r") + first, *others
        yield from whole
        if len(rest) > longest:
            break
        rest += held
    yield rest.removesuffix("\r")
