"""Jupyter notebooks. A cell's source is a block, and is read in the format of its language."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from corls.text.formats import format_of, syntax_of
from corls.text.markup.embedding import QUOTED, Embedded
from corls.text.markup.guards import has_same_line_marks
from corls.text.markup.json import TOKEN
from corls.text.prose import Extract, Format, Syntax, joined, read
from corls.text.ranges import Range
from corls.text.source import Source

_DEEPEST = 8
_STRING = re.compile(QUOTED)
_CELL_MAGIC = re.compile(r'"%%(\w+)')
_MAGIC_LINE = re.compile(r"\A%%\w.*")
_LANGUAGE_KEYS = (("metadata", "kernelspec", "language"), ("metadata", "language_info", "name"))


class _Cell(NamedTuple):
    start: int = 0
    end: int = 0
    kind: str = ""
    language: str = ""


class _Plan(NamedTuple):
    blocks: tuple[tuple[int, Format | None], ...]
    """The end and the format of each."""
    next: int = 0


def _scan(text: str, start: int, plan: _Plan | None) -> tuple[int, Format | None, _Plan]:
    # The language is given last, so the whole file is gone through first.
    blocks, index = plan or _Plan(tuple(_blocks(text)))
    return *blocks[index], _Plan(blocks, index + 1)


def _blocks(text: str) -> Iterator[tuple[int, Format | None]]:
    cells: dict[int, _Cell] = {}
    language = "python"
    for path, number, string in _strings(text):
        cell = cells.get(number, _Cell())
        if path in _LANGUAGE_KEYS:
            language = string["quoted"]
        elif path[:3] == ("cells", "", "source"):
            cells[number] = cell._replace(start=cell.start or string.start(), end=string.end())
        elif path == ("cells", "", "cell_type"):
            cells[number] = cell._replace(kind=string["quoted"])
        elif path == ("cells", "", "metadata", "vscode", "languageId"):
            cells[number] = cell._replace(language=string["quoted"])
    position = 0
    for start, end, kind, own in cells.values():
        if start > position and kind in ("markdown", "code"):
            format = format_of("", "markdown" if kind == "markdown" else own or language)
            if kind == "code" and (magic := _CELL_MAGIC.match(text, start)):
                format = format_of(f".{magic[1]}", magic[1]) or format
            yield from ((start, None), (end, None if format == "notebook" else format))
            position = end
    yield len(text), None


def _strings(text: str) -> Iterator[tuple[tuple[str, ...], int, re.Match[str]]]:
    """Each value with the keys that lead to it, and how many cells have begun before it."""
    keys: list[str] = []
    number = 0
    for found in TOKEN.finditer(text):
        if found["key"]:
            keys[-1:] = [found["quoted"]]
        elif found["quoted"] is not None:
            yield tuple(keys[:_DEEPEST]), number, found
        elif found[0] in "[{":
            number += keys == ["cells", ""]
            keys.append("")
        elif not found["comment"]:
            del keys[-1:]


def _cell(source: str) -> Embedded:
    cell = Embedded(source)
    for string in _STRING.finditer(source):
        cell.add(*string.span("quoted"))
    return cell


def in_cells(text: str, find: Callable[[str, Format], Iterable[Range]]) -> Iterator[Range]:
    """The ranges that are found in the text of each cell, as ranges of the notebook."""
    start = 0
    for end, format in _blocks(text):
        if format and (cell := _cell(text[start:end])).text:
            for found in find(cell.text, format):
                low, high = cell.source_range(*found)
                yield start + low, start + high
        start = end


def _read(source: str, format: Format) -> Extract:
    cell = _cell(source)
    # The line of a cell's magic is in no language.
    text = _MAGIC_LINE.sub(lambda line: "\n" * len(line[0]), cell.text)
    inner, escape = Source(text, format), syntax_of(format).escape
    blocks = zip(inner.starts, inner.blocks, strict=True)
    return joined(cell.placed(read(block.origin), at, escape) for at, block in blocks)


def _names(source: str, format: Format | None) -> Iterator[str]:
    for block in Source(_cell(source).text, format).blocks if format else ():
        yield from block.names


def _is_intact(old: str, new: str) -> bool:
    return has_same_line_marks(_cell(old).text, _cell(new).text)


SYNTAX = Syntax(_scan, _read, str, _is_intact, names=_names, resumes=False)
