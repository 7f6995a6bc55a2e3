"""What the readers pass over for its depth or its kind, so that the writer can be told."""

import re
from collections.abc import Iterator

from corls.common.messages import Message, message
from corls.text.formats import is_translation
from corls.text.prose import Format

_BRACKET = re.compile(r"[\[\]{}]")
_OLDER = re.compile(r'"nbformat":\s*[123]\b')
_ANY = re.compile("")


def passed_over(text: str, format: Format, name: str) -> Iterator[Message]:
    """`name` is what the messages call the text."""
    if limit := _exceeded_depth(text, format):
        yield message("checks.too-deep", name=name, limit=limit)
    if format == "notebook" and text.strip() and ('"cells"' not in text or _OLDER.search(text)):
        yield message("checks.no-cells", name=name)


def _exceeded_depth(text: str, format: Format) -> int | None:
    if format in ("markdown", "mdx"):
        from corls.text.markup import markdown

        return markdown.DEEPEST if markdown.is_too_deep(text, format) else None
    if format.startswith("yaml"):
        from corls.text.markup import yaml

        if _depth(text, _ANY) > yaml.DEEPEST:
            return yaml.DEEPEST
    if is_translation(format):
        from corls.text.markup import labels

        if _depth(text, labels.ANY_CHOICE) > labels.DEEPEST:
            return labels.DEEPEST
    return None


def _depth(text: str, counts: re.Pattern[str]) -> int:
    """Of the pairs of brackets whose inside begins with a match."""
    opened: list[tuple[int, int]] = [(0, 0)]
    deepest = 0
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in "[{":
            opened.append((bracket.end(), 0))
        elif len(opened) > 1:
            inside, depth = opened.pop()
            depth += counts.match(text, inside) is not None
            opened[-1] = opened[-1][0], max(opened[-1][1], depth)
            deepest = max(deepest, depth)
    return deepest
