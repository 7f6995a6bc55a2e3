"""Splitting prose into sentences."""

import re


def split_sentences(prose: str) -> list[tuple[int, int]]:
    """The start and end of each sentence of one unit, without the white space around it."""
    return [m.span() for m in re.finditer(r"(?s)\S.*?(?:[.!?](?=\s+[A-ZÆØÅ])|(?=\s*\Z))", prose)]
