"""Linking the words of another parser, by what that parser says about them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from corls.lexicon.tags import TAGS
from corls.linking.linker import Link, Linker
from corls.linking.matching import Description, best_matches
from corls.linking.tag_filter import without_sublemma
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.tagging.word import Upos, Word
from corls.text.tokens import make_token

_JOINER = re.compile(r"(?<=[\w.])[=_](?=\w)")
_GIVEN_SPLIT = re.compile(r"[A-Z]+:([^+~]+)(?:~[^+]*)?\+([^+]+)")
_UPOS: dict[str, Upos] = {
    "noun": "NOUN", "name": "PROPN", "verb": "VERB", "adjective": "ADJ", "adverb": "ADV",
    "preposition": "ADP", "article": "DET", "pronoun": "PRON", "numeral": "NUM",
    "conjunction": "SCONJ", "infinitive-marker": "PART", "interjection": "INTJ",
    "punctuation": "PUNCT",
}  # fmt: skip


class ParsedWord(NamedTuple):
    text: str
    description: Description


class ForeignLinker:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._linker = Linker(morphology)

    def link(self, parsed: Sequence[ParsedWord]) -> list[Link]:
        """One link for each word of a sentence."""
        matched = [self._match(word) for word in parsed]
        semantics = [_semantics(word.description) for word in parsed]
        links = self._linker.link([word for word, _ in matched], semantics)
        return [
            self._completed(link, word, tied, description)
            for link, (word, tied), (_, description) in zip(links, matched, parsed, strict=True)
        ]

    def _match(self, parsed: ParsedWord) -> tuple[Word, list[Reading]]:
        """The word with its best reading, and the readings that fit the description as well."""
        description = parsed.description._replace(lemma=_JOINER.sub(" ", parsed.description.lemma))
        token = make_token(_JOINER.sub(" ", parsed.text))
        cohort = self._morphology.cohorts([token])[0]
        readings = [reading for reading in cohort if reading.origin != "guess"]
        if not any(reading.form and reading.form.id for reading in readings):
            readings = self._as_split(token.form, description) or readings
        tied = best_matches(readings, _uninflected_participle(description))
        classes = description.word_classes
        upos = _UPOS.get(classes[0], "X") if classes else "X"
        if token.kind == "punctuation":
            upos = "PUNCT"
        elif upos == "PROPN" and not tied:
            tied = readings[:1]  # The linker sees to it that a name gets no common word's id.
        reading = tied[0] if tied else Reading(description.lemma, TAGS["andet"], "guess")
        return Word(token, reading, tuple(readings), upos, "_", description.lemma), tied

    def _as_split(self, text: str, description: Description) -> list[Reading]:
        """The readings by DanGram's compound analysis, as in `<N:nervøsitet~s+indikator>`."""
        for tag in sorted(description.semantics):
            if split := _GIVEN_SPLIT.fullmatch(tag):
                first, last = map(without_sublemma, split.groups())
                spelling = text if first[0].isupper() else text[0].lower() + text[1:]
                return self._morphology.compounds.readings_with(spelling, first, last)
        return []

    def _completed(
        self, link: Link, word: Word, tied: list[Reading], description: Description
    ) -> Link:
        if link.form and link.form.id:
            reading = word.reading
            others = [
                r.form
                for r in tied
                if r.form and r.form.id and (r.lemma, r.tag) != (reading.lemma, reading.tag)
                if r.form.id != link.form.id and word.upos != "PROPN"
            ]
            return link._replace(rivals=(*link.rivals, *others))
        # Names and expressions that a pattern has found are not linked by their parts.
        by_parts = word.upos != "PROPN" and "heur" not in description.semantics
        if " " in word.token.form and by_parts and not link.parts:
            return Link(None, self._linker.expressions.parts(word.token.form))
        return link


def _uninflected_participle(description: Description) -> Description:
    """UD calls the participle of `har danset` singular; COR gives it a slot without a number."""
    features = dict(description.features)
    plain = "gender" not in features and features.get("definiteness") != "definite"
    if plain and features.get("verb_form") == "participle" and features.get("number") == "singular":
        del features["number"]
    return description._replace(features=tuple(features.items()))


def _semantics(description: Description) -> set[str]:
    """The semantic tags, and the sublemmas in a compound analysis."""
    splits = filter(None, map(_GIVEN_SPLIT.fullmatch, description.semantics))
    return {*description.semantics, *(lemma for split in splits for lemma in split.groups())}
