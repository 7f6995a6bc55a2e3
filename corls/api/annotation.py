"""A whole text as analysed sentences that know their place in the source."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from corls.api import results
from corls.linking.linker import Link, Linker
from corls.linking.notation import link_id, part_id, rival_ids
from corls.pipeline.prose import as_one_sentence, sentences_in
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.prose import DIVISION, Format
from corls.text.source import Source
from corls.text.tokens import OPAQUE, make_token

if TYPE_CHECKING:
    from corls.syntax.dependencies import Node

_SPACE = re.compile(r"\s+")
_SENTENCES_IN_BATCH = 200


class Annotated(NamedTuple):
    """A sentence, and for each of its words what the outputs show."""

    sentence: Sentence
    texts: Sequence[str]
    """As written, but composed and on one line, and with code or maths in place of `OPAQUE`."""
    ranges: Sequence[tuple[int, int]]
    foreign: Sequence[bool]
    tree: Sequence["Node"] = ()
    """Empty until `with_trees` fills it in."""

    def links(self, linker: Linker | None = None) -> list[Link]:
        """A word of another language has no id, even if Danish has one that is spelt like it."""
        links = linker.link(self.sentence.words) if linker else self.sentence.links
        pairs = zip(links, self.foreign, strict=True)
        return [Link() if is_foreign else link for link, is_foreign in pairs]

    def lemmas(self) -> list[str]:
        pairs = zip(self.sentence.words, self.texts, strict=True)
        return [text if word.token.kind == "opaque" else word.lemma for word, text in pairs]

    def spaces(self) -> list[bool]:
        """Whether each word has a space after it. The last one counts as having one."""
        text, words = self.sentence.text, self.sentence.words
        ends = [word.token.end for word in words[:-1]]
        gaps = (text[end : word.token.start] for end, word in zip(ends, words[1:], strict=True))
        return [*(gap == " " or bool(_SPACE.search(gap)) for gap in gaps), True]

    def text(self) -> str:
        pairs = zip(self.texts, self.spaces(), strict=False)
        return "".join(text + " " * space for text, space in pairs)[:-1]

    def result(self, offset: int = 0) -> results.Sentence:
        columns = (self.texts, self.ranges, self.lemmas(), self.links(), self.tree)
        words = tuple(
            results.Word(
                text, offset + start, offset + end, link_id(link), lemma, word.reading.tag.name,
                parts_of(link), tuple(rival_ids(link)), upos, word.feats, head, deprel,
            )
            for word, text, (start, end), lemma, link, (head, deprel, upos)
            in zip(self.sentence.words, *columns, strict=True)
        )  # fmt: skip
        start, end = (words[0].start, words[-1].end) if words else (offset, offset)
        return results.Sentence(self.text(), start, end, words)


def with_trees(sentences: Iterable[Annotated]) -> Iterator[Annotated]:
    """The sentences with their trees, which are much quicker to find for many at a time."""
    from corls.syntax.dependencies import dependencies  # Ids alone need no numpy.

    rest = iter(sentences)
    while batch := list(islice(rest, _SENTENCES_IN_BATCH)):
        trees = dependencies([each.sentence.words for each in batch])
        yield from (each._replace(tree=tree) for each, tree in zip(batch, trees, strict=True))


def parts_of(link: Link) -> tuple[results.Part, ...]:
    return tuple(results.Part(p.text, p.lemma, part_id(p), p.link) for p in link.parts)


def annotate(pipeline: Pipeline, text: str, format: Format) -> Iterator[Annotated]:
    """The sentences of a text's prose. None of them is empty."""
    source = Source(text, format)
    for at, block in zip(source.starts, source.blocks, strict=True):
        for unit in block.units:
            for prose in sentences_in(unit, pipeline.lexicon):
                sentence, start = pipeline.analyse(prose.text), prose.start
                tokens = [word.token for word in sentence.words]
                places = [unit.source_range(start + t.start, start + t.end) for t in tokens]
                texts = [
                    _one_line(block.source[low:high] if OPAQUE in token.text else token.text)
                    for token, (low, high) in zip(tokens, places, strict=True)
                ]
                if tokens:
                    ranges = [(at + low, at + high) for low, high in places]
                    flags = [prose.is_foreign_at(token.start) for token in tokens]
                    yield Annotated(sentence, texts, ranges, flags)


def annotate_tokens(pipeline: Pipeline, forms: Sequence[str], spaces: Sequence[bool]) -> Annotated:
    """One sentence that comes as tokens. Its ranges count from its own start."""
    tokens, start = [], 0
    for form, space in zip(forms, spaces, strict=True):
        tokens.append(make_token(form, start))
        start += len(form) + space
    spaced = (form + " " * space for form, space in zip(forms, spaces, strict=True))
    text = "".join(spaced).rstrip(" ")
    prose = as_one_sentence(text, pipeline.lexicon)
    return Annotated(
        pipeline.analyse(text, tokens),
        forms,
        [(token.start, token.end) for token in tokens],
        [prose.is_foreign_at(token.start) for token in tokens],
    )


def _one_line(text: str) -> str:
    composed = unicodedata.normalize("NFC", text.replace(DIVISION, ""))
    return composed if composed.isalpha() else _SPACE.sub(" ", composed).strip() or OPAQUE
