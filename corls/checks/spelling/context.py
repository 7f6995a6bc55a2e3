"""How well a candidate fits where a word stands."""

from collections.abc import Container, Iterable, Sequence
from functools import cache

from corls.checks.spelling.corrections import Correction
from corls.common.data import data_rows
from corls.lexicon.tags import Tag
from corls.scoring.model import ContextModel
from corls.tagging.word import Word, low

EDGE = "<edge>"
_BY_PAIRS, _BY_CLASSES = 0.5, 0.5


def classes_of(text: str, tags: Iterable[Tag], common: Container[str]) -> list[str]:
    """The commonest words are classes of their own; any other word goes by its tags."""
    lower = text.lower()
    return [lower] if lower in common else [f"<{tag.name}>" for tag in tags]


def fits_in_context(
    model: ContextModel, words: Sequence[Word], index: int, candidates: Sequence[Correction]
) -> dict[str, float]:
    """What its place adds to each candidate's score, on the Zipf scale."""
    texts = [candidate.text for candidate in candidates]
    if len(texts) < 2 or not any(word.token.kind == "word" for word in _neighbours(words, index)):
        return dict.fromkeys(texts, 0.0)
    before, after = low(words, index - 1), low(words, index + 1)
    return {
        candidate.text: _BY_PAIRS * model.association(before, candidate.text, after)
        + _BY_CLASSES * _class_fit(words, index, candidate.text, candidate.tags)
        for candidate in candidates
    }


def _class_fit(words: Sequence[Word], index: int, text: str, tags: Iterable[Tag]) -> float:
    """How much likelier the neighbours' word classes make `text`, which may be a rare word."""
    model = _model()
    before, after = _class_at(words, index - 1), _class_at(words, index + 1)
    return max(
        (
            model.get(before, {}).get(own, 0.0) + model.get(own, {}).get(after, 0.0)
            for own in classes_of(text, tags, model)
        ),
        default=0.0,
    )


def _neighbours(words: Sequence[Word], index: int) -> list[Word]:
    return [*words[max(index - 1, 0) : index], *words[index + 1 : index + 2]]


def _class_at(words: Sequence[Word], index: int) -> str:
    if not 0 <= index < len(words):
        return EDGE
    word = words[index]
    return classes_of(word.token.form, [word.reading.tag], _model())[0]


@cache
def _model() -> dict[str, dict[str, float]]:
    return {
        first: dict(zip(rest[::2], map(float, rest[1::2]), strict=True))
        for first, *rest in data_rows("grammar/spelling/neighbours.tsv")
    }
