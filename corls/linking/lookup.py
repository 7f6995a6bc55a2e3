"""Every reading of a word out of context, with ids, parts and derivations; and an id's forms."""

import re
from typing import Any, NamedTuple

from corls.lexicon.entries import Form
from corls.lexicon.tags import TAGS, Tag
from corls.linking.linker import Link, Linker
from corls.linking.notation import link_id, part_json, rival_ids
from corls.morphology.derivation import Derivation, derive, with_mark
from corls.morphology.morphs import TAG_OF_CATEGORY, templates
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.text.tokens import make_token

# An id, its page's address, or the short id of a hint. Five digits alone are a number.
_ID = re.compile(
    r"(?:(?:https?://ordregister\.dk/id/)?COR\.|(?=(?:EXT\.)?\d{5,6}\.\d{3}))"
    r"((?:EXT\.)?\d{1,6})(?:\.(\d{3})(?:\.(\d{1,3}))?)?",
    re.ASCII | re.IGNORECASE,
)
_RARE_CLASSES = ("expression-part", "sound", "roman-numeral", "prefix", "suffix")
_FUNCTION_WORDS = (
    "article", "pronoun", "preposition", "infinitive-marker", "conjunction", "formal-subject",
    "numeral", "adverb",
)  # fmt: skip


class LinkedReading(NamedTuple):
    """One reading of a word that was looked up."""

    reading: Reading
    link: Link
    derivations: tuple[Derivation, ...]
    """Best first; a compound has one for each bracketing."""

    @property
    def id(self) -> str | None:
        return link_id(self.link)

    @property
    def lemma(self) -> str:
        return self.reading.lemma

    @property
    def tag(self) -> Tag:
        return self.reading.tag

    @property
    def form(self) -> str:
        """As the lexicon spells it; empty for a word that it does not list."""
        return self.link.form.text if self.link.form else ""

    def as_json(self) -> dict[str, Any]:
        form = self.link.form
        return {
            "id": self.id,
            "form": self.form,
            "lemma": self.lemma,
            "tag": self.tag.name,
            "parts": [part_json(part) for part in self.link.parts],
            "gloss": form.lexeme.gloss if form else "",
            "rivals": rival_ids(self.link),
            "derivations": [derivation._asdict() for derivation in self.derivations],
        }


def lookup(morphology: Morphology, linker: Linker, word: str) -> list[LinkedReading]:
    """The readings of a word or an expression, best first; none if it would only be a guess.

    An id gives its form, and a lemma number every form of its paradigm.
    """
    text = " ".join(word.split())
    if not text:
        return []
    if match := _ID.fullmatch(text):
        return [
            _entry_of(morphology, linker, f) for f in _forms_with_id(morphology, *match.groups())
        ]
    token = make_token(text)
    text, mark = token.form, token.form[-1]
    readings = [r for r in morphology.cohorts([token])[0] if r.origin != "guess"]
    if mark in templates().marks and not any(reading.form for reading in readings):
        if len(text) > 1 and text[-2] not in templates().marks:
            return _before_mark(lookup(morphology, linker, text[:-1]), mark)
    elif " " in text and not any(reading.form for reading in readings):
        parts = linker.expressions.parts(text)
        reading = Reading(text, TAGS["flerord"], "compound", None, parts)
        return [LinkedReading(reading, Link(None, parts), ())] if any(p.form for p in parts) else []
    entries = [
        LinkedReading(reading, link, tuple(derivations(morphology, reading, link)))
        for reading, link in _linked(linker, readings)
    ]
    if entries and entries[0].reading.origin == "lexicon":
        # Homographs keep the linker's order, so each takes the rank of the first.
        ranks = {(e.lemma, e.tag): _rank(morphology, text, e) for e in reversed(entries)}
        entries.sort(key=lambda entry: ranks[entry.lemma, entry.tag])
    return entries


def is_id(word: str) -> bool:
    """Whether `lookup` takes this for an id or a lemma number."""
    return _ID.fullmatch(word.strip()) is not None


def _forms_with_id(
    morphology: Morphology, number: str, code: str | None, variant: str | None
) -> list[Form]:
    """The forms that have the id, else those that may have it but whose own id stops earlier."""
    lexicon, cor = morphology.lexicon, f"COR.{number.upper().zfill(5)}"
    forms = [form for lexeme in lexicon.lexemes_numbered(cor) for form in lexicon.paradigm(lexeme)]
    asked = [int(field) for field in (code, variant) if field]
    sure, possible = [], []
    for form in forms:
        own = [int(field) for field in (form.id or "").removeprefix(cor).split(".")[1:]]
        if own[: len(asked)] == asked:
            sure.append(form)
        elif own == asked[: len(own)] and form.tag.code == asked[0] and form.lexeme.paired:
            possible.append(form)
    return sure or possible


def _entry_of(morphology: Morphology, linker: Linker, form: Form) -> LinkedReading:
    """A form that may belong to a homograph instead has that as its rival."""
    lexeme = form.lexeme
    reading = Reading(lexeme.lemma, form.tag, "lexicon", form)
    alike = [f for f in morphology.lexicon.forms(form.text) if f.tag is form.tag]
    rivals = [f for f in alike if f.lexeme.lemma == lexeme.lemma and f.lexeme.cor != lexeme.cor]
    [glossed] = linker.homographs(reading, [reading])
    link = linker.link_reading(reading, [reading])._replace(
        form=glossed, rivals=() if lexeme.paired else tuple(rivals)
    )
    return LinkedReading(reading._replace(form=glossed), link, ())


def derivations(morphology: Morphology, reading: Reading, link: Link) -> list[Derivation]:
    """CLINK's derivations of a linked word, best first. Hover shows the first bracketing."""
    reading = reading._replace(form=link.form)
    return derive(morphology.lexicon, morphology.compounds, reading, link.parts)


def _linked(linker: Linker, readings: list[Reading]) -> list[tuple[Reading, Link]]:
    """Each lemma and tag once for each id that it may have."""
    found = []
    for reading in {(r.lemma, r.tag): r for r in reversed(readings)}.values():
        link = linker.link_reading(reading, readings)
        group = [link]
        if link.form:
            doubtful = (link.form, *link.rivals)
            for form in linker.homographs(reading, readings):
                if form.id != link.form.id:
                    rivals = tuple(f for f in doubtful if f.id != form.id)
                    group.append(link._replace(form=form, rivals=rivals))
        found.append([(reading._replace(form=link.form), link) for link in group])
    return [pair for group in reversed(found) for pair in group]


def _rank(morphology: Morphology, text: str, entry: LinkedReading) -> tuple[float, ...]:
    """Function words first, then common lemmas."""
    tag, form = entry.tag, entry.link.form
    frequency = morphology.lexicon.frequency
    function_word = tag.word_class in _FUNCTION_WORDS and form is not None and form.id is not None
    return (
        form is None or form.text != text,
        tag.word_class in _RARE_CLASSES,
        _FUNCTION_WORDS.index(tag.word_class) if function_word else len(_FUNCTION_WORDS),
        tag.verb_form == "imperative" or tag.case == "genitive",
        -_commonness(morphology, form) if form else 0,
        -frequency(entry.lemma),
    )


def _commonness(morphology: Morphology, form: Form) -> float:
    """How frequent a paradigm's other forms are, as the form itself is shared with its rivals."""
    lexicon = morphology.lexicon
    texts = {f.text for f in lexicon.paradigm(form.lexeme) if f.tag.case is None}
    ranked = sorted(map(lexicon.frequency, texts - {form.text}), reverse=True)
    return sum(ranked[:2]) / len(ranked[:2]) if ranked else 0.0


def _before_mark(entries: list[LinkedReading], mark: str) -> list[LinkedReading]:
    found = []
    for entry in entries:
        by_category: dict[str, list[Derivation]] = {}
        for word in entry.derivations:
            for derivation in with_mark(entry.reading, word, mark):
                by_category.setdefault(derivation.category, []).append(derivation)
        for category, proved in by_category.items():
            reading, link = entry.reading, entry.link
            if tag := TAG_OF_CATEGORY.get(category):
                # The mark has made another word of it, and that word's id is not known.
                reading, link = Reading(reading.lemma + mark, tag, "shape"), Link()
            found.append(LinkedReading(reading, link, tuple(proved)))
    return found or entries
