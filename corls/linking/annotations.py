"""Adding ids to another parser's output: CoNLL-U, CG-3's cohorts, or DanGram's lines."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.linking.foreign import ForeignLinker, ParsedWord
from corls.linking.linker import Link
from corls.linking.notation import MISC_KEYS, cor_tags, misc_fields
from corls.linking.tag_filter import TagFilter

_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?\t")
_COHORT = re.compile(r'"<(.*)>"')
_CG_READING = re.compile(r'(\s+)"(.*?)"(?=\s|$)')
_DANGRAM_LINE = re.compile(r"([^\s#]\S*)\s+\[(\S+)\](?=\s|$)")
_OLD_TAG = re.compile(r" <(?:\d+:|\?)?COR\.[^\s>]*>")
_SENTENCE_ENDS = frozenset((".", "!", "?", "$.", "$!", "$?"))
_LONGEST_SENTENCE = 500
"""Output without sentence breaks is cut into pieces of this many words."""
_CONTEXT = 10


class _Slot(NamedTuple):
    """A line that is to get ids."""

    line: int
    word: int
    parsed: ParsedWord
    column: int | None
    """Where the tags go; None for CoNLL-U's MISC."""


class _Sentence:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.words: list[ParsedWord] = []
        self.slots: list[_Slot] = []

    def add(self, parsed: ParsedWord, column: int | None, new_word: bool = True) -> None:
        """Note a reading on the line that is about to be appended."""
        if new_word:
            self.words.append(parsed)
        self.slots.append(_Slot(len(self.lines), len(self.words) - 1, parsed, column))

    def linked(self, linker: ForeignLinker) -> Iterator[str]:
        links = linker.link(self.words)
        for line, at, parsed, column in self.slots:
            link = links[at]
            if parsed is not self.words[at]:
                before = self.words[max(at - _CONTEXT, 0) : at]
                after = self.words[at + 1 : at + _CONTEXT]
                link = linker.link([*before, parsed, *after])[len(before)]
            text = self.lines[line]
            self.lines[line] = (
                _in_misc(text, link) if column is None else _in_cg(text, column, link)
            )
        return iter(self.lines)


def add_ids(
    lines: Iterable[str], name: str, linker: ForeignLinker, tag_filter: TagFilter
) -> Iterator[str]:
    """The same lines, each with its own line end, with ids in place of any that they had."""
    sentence, kind = _Sentence(), ""
    cohort, indent = None, None
    for number, line in enumerate(lines, 1):
        text = line.rstrip("\r\n")
        skipped = len(text) - len(text := text.lstrip("\ufeff"))
        kind = kind or _kind_of(text)
        begins = kind == "cg" and (_COHORT.match(text) or _DANGRAM_LINE.match(text))
        words = sentence.words
        ended = len(words) >= _LONGEST_SENTENCE or (words and words[-1].text in _SENTENCE_ENDS)
        if (kind == "conllu" and not text.strip()) or (begins and ended):
            yield from sentence.linked(linker)
            sentence = _Sentence()
        if kind == "conllu" and text.strip() and not text.startswith("#"):
            fields = text.split("\t")
            if len(fields) != 10:
                raise CorlsError(
                    f"{name}, line {number}: CoNLL-U has 10 columns, not {len(fields)}"
                )
            if fields[0].isdigit() and fields[1]:
                tags = [fields[3], *fields[5].split("|")]
                tags += fields[4].split() if fields[3] == "_" else ()
                sentence.add(ParsedWord(fields[1], tag_filter.describe(fields[2], tags)), None)
        elif begins and begins.re is _COHORT:
            cohort, indent = begins[1], None
        elif begins:
            cohort, lemma = None, begins[1] if begins[2] == "=" else begins[2]
            description = tag_filter.describe(lemma, text[begins.end() :].split())
            sentence.add(ParsedWord(begins[1], description), skipped + begins.end())
        elif cohort and (reading := _CG_READING.match(text)) and indent in (None, reading[1]):
            # A reading that is indented further is a part of the one above.
            description = tag_filter.describe(reading[2], text[reading.end() :].split())
            sentence.add(ParsedWord(cohort, description), skipped + reading.end(), indent is None)
            indent = reading[1]
        sentence.lines.append(line)
    if not kind and any(
        line.strip("\ufeff \t\r\n")[:1] not in ("", "#") for line in sentence.lines
    ):
        raise CorlsError(f"{name} is neither CoNLL-U nor Constraint Grammar output")
    yield from sentence.linked(linker)


def _kind_of(text: str) -> str:
    if _COHORT.match(text) or (_DANGRAM_LINE.match(text) and text.count("\t") != 9):
        return "cg"
    return "conllu" if _CONLLU_ROW.match(text) else ""


def _in_misc(line: str, link: Link) -> str:
    text = line.rstrip()
    if text.count("\t") < 9:
        text = line.rstrip("\r\n")
    start, _, misc = text.rpartition("\t")
    old = [] if misc in ("_", "") else misc.split("|")
    new = [field for field in old if field.partition("=")[0] not in MISC_KEYS] + misc_fields(link)
    return line if new == old else f"{start}\t{'|'.join(new) or '_'}{line[len(text) :]}"


def _in_cg(line: str, column: int, link: Link) -> str:
    tags = "".join(f" {tag}" for tag in cor_tags(link))
    return line[:column] + tags + _OLD_TAG.sub("", line[column:])
