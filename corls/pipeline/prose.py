"""From a unit of prose to its sentences, for checking, annotating and parsing alike."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from corls.lexicon.index import Lexicon
from corls.pipeline.by_ear import likeness
from corls.text.language.danish import is_listed_as_danish
from corls.text.language.evidence import is_common
from corls.text.language.foreign import foreign_spans
from corls.text.prose import DIVISION, Unit
from corls.text.sentences import split_sentences
from corls.text.tokens import OPAQUE

_LONGEST_BY_EAR = 400
_DIVIDED = re.compile(rf"(?<![^\W_])([^\W_]++){DIVISION}([^\W_]++)")
_LETTER = re.compile(r"[^\W\d_]")


class ProseSentence(NamedTuple):
    """A sentence before it is analysed."""

    start: int
    """In the text of its unit."""
    text: str
    foreign: tuple[tuple[int, int], ...]
    """The sorted ranges of `text` that are in another language."""
    is_doubtful: bool = False
    """It is all taken as foreign, but in a Danish text it would be badly spelt Danish."""

    def is_foreign_at(self, offset: int) -> bool:
        return any(start <= offset < end for start, end in self.foreign)

    def danish_text(self) -> str | None:
        """The text with an opaque token for each foreign stretch. None if no Danish is left."""
        text = self.text
        for start, end in self.foreign:
            # Padding keeps the offsets of the words after the quotation.
            text = text[:start] + OPAQUE.ljust(end - start) + text[end:]
        return None if self.foreign and not _LETTER.search(text) else text


def sentences_in(unit: Unit, lexicon: Lexicon) -> Iterator[ProseSentence]:
    """There are none in a short comment, or the like, that turns out not to be Danish."""
    if not unit.is_unsure or is_listed_as_danish(unit.text, lambda w: bool(lexicon.forms(w))):
        yield from sentences_of(unit.text, lexicon)


def sentences_of(prose: str, lexicon: Lexicon) -> Iterator[ProseSentence]:
    """The sentences of one unit's text."""
    if DIVISION in prose:
        prose = _DIVIDED.sub(lambda word: _undivided(word[1], word[2], lexicon), prose)
    ahead = deque(_foreign_spans(prose, lexicon))
    for start, end in split_sentences(prose):
        while ahead and ahead[0][1] <= start:
            ahead.popleft()
        foreign = []
        for low, high in ahead:
            if low >= end:
                break
            foreign.append((max(low, start) - start, min(high, end) - start))
        sentence = ProseSentence(start, prose[start:end], tuple(foreign))
        if foreign == [(0, end - start)] and end - start <= _LONGEST_BY_EAR:
            heard = likeness(sentence.text, lexicon)
            spans = () if heard == "danish" else sentence.foreign
            sentence = sentence._replace(foreign=spans, is_doubtful=heard == "doubtful")
        yield sentence


def as_one_sentence(text: str, lexicon: Lexicon) -> ProseSentence:
    """A sentence whose limits are already known, as in CoNLL-U."""
    return ProseSentence(0, text, tuple(_foreign_spans(text, lexicon)))


def _undivided(head: str, tail: str, lexicon: Lexicon) -> str:
    """A word that is divided between lines. It keeps its hyphen where that may be its own."""

    def is_word(part: str) -> bool:
        return bool(lexicon.forms(part.lower())) or is_common(part.lower())

    is_code = not head.isalpha() or (len(head) > 1 and not head[1:].islower())
    is_compound = is_word(head) and is_word(tail) and not lexicon.forms((head + tail).lower())
    is_own = is_code or is_compound or len(head) == 1 or lexicon.forms(f"{head.lower()}-{tail}")
    return head + ("-" if is_own else DIVISION) + tail


def _foreign_spans(prose: str, lexicon: Lexicon) -> list[tuple[int, int]]:
    return foreign_spans(prose, lambda word: bool(lexicon.forms(word)))
