"""Completing the word that is being typed. It reads a few words back, and never parses."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from corls.common.word_sets import word_set
from corls.lexicon.beginnings import words_beginning
from corls.lexicon.index import Lexicon
from corls.lexicon.offensive import may_offend
from corls.lexicon.tags import Tag
from corls.morphology.generation import inflections, match_case
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.syntax.agreement import adjective_slots, as_predicative, noun_slots
from corls.syntax.phrase import ANY, SUFFIXED
from corls.syntax.vocabulary import vocabulary
from corls.text.tokens import fold

Source = Literal["in-document", "lexicon", "new-compound"]

_SHORTEST = 2
_MOST = 20
_MOST_UNFIT = 8
"""Forms that do not agree come last, since the words before may have been misread."""
_MOST_LISTED = 60
_MOST_OWN = 8
_MOST_SEEN = 400
_REACH = 50_000
"""How far to each side of the cursor the document's own words are looked for."""
_LONG = 6
"""A shorter word of the document is no term, and is ranked as any other."""
_TYPED = re.compile(r"(?<![\w-])[^\W\d_][\w-]{0,60}$")
_WORDS_BEFORE = re.compile(r"(?:[^\W\d_]+\s+){1,5}$")
_CONTEXT = 160


class Completion(NamedTuple):
    text: str
    source: Source


def typed_word(prose: str) -> str:
    """The beginning of a word at the end of some prose; empty if it is too short to complete."""
    found = _TYPED.search(prose[-_CONTEXT:])
    return found[0] if found and len(found[0]) >= _SHORTEST else ""


def completions(morphology: Morphology, prose: str, source: str, cursor: int) -> list[Completion]:
    """For the word that `prose` ends in, which stands before `cursor` in a document's source."""
    from corls.networks.small import expectations  # It would slow the server's start.

    lexicon, written = morphology.lexicon, typed_word(prose)
    start = fold(written).lower()
    before = _WORDS_BEFORE.search(fold(prose[-_CONTEXT : -len(written)]).lower())
    words = before[0].split() if before else []
    fit = _fit_after(morphology, words)
    found: dict[str, tuple[Source, float, Sequence[Tag]]] = {}

    def add(text: str, source: Source, weight: float, tags: Sequence[Tag]) -> None:
        if text.lower().startswith(start) and len(text) > len(start) and " " not in text:
            found.setdefault(text, (source, weight, tags))

    for word, count in _own_terms(start, source, cursor).most_common(_MOST_OWN):
        for text, tags in _forms_of_term(morphology, word, count).items():
            add(text, "in-document", count + (text.lower() == word.lower()), tags)
    names = words_beginning(lexicon, start.capitalize(), _MOST_OWN) if written[0].isupper() else []
    for word in (*words_beginning(lexicon, start, _MOST_LISTED), *names):
        if tags := _offered_tags(lexicon, word):
            # A long word saves more typing.
            add(word, "lexicon", lexicon.frequency(word) + min(len(word), 12) / 10, tags)
    if len(found) < _MOST_OWN:
        for text, weight, tags in _new_compounds(morphology, start):
            add(written + text[len(start) :], "new-compound", weight, tags)
    expected = dict(zip(found, expectations(words, list(found)), strict=True))

    def rank(text: str) -> tuple[bool, int, int, float]:
        source, weight, tags = found[text]
        fits = max(map(fit, tags), default=1)
        # `stod` is common as a verb, and that says nothing for the noun.
        is_borrowed = any(
            t.tense == "past" and t.verb_form == "finite" and fit(t) < fits for t in tags
        )
        weight -= 1.5 * is_borrowed + all(tag.case == "genitive" for tag in tags)
        weight += expected[text]
        return not fits, ("in-document", "lexicon", "new-compound").index(source), -fits, -weight

    ranked = sorted(found, key=rank)
    fitting = [text for text in ranked if not rank(text)[0]]
    shown = (*fitting[:_MOST], *ranked[len(fitting) :][:_MOST_UNFIT])
    cased = {match_case(written, text): found[text][0] for text in shown}
    return [Completion(*item) for item in cased.items()]


def _own_terms(start: str, source: str, cursor: int) -> Counter[str]:
    """A pattern that begins with plain letters is searched for far faster than one with `\\b`."""
    counts: Counter[str] = Counter()
    low, high = max(cursor - _REACH, 0), cursor + _REACH
    for spelling in (start, start.capitalize(), start.upper()):
        for found in re.compile(rf"{re.escape(spelling)}(?:-?\w){{1,60}}").finditer(
            source, low, high
        ):
            previous = source[found.start() - 1 : found.start()]
            is_word = not (previous.isalnum() or (previous and previous in "\\_/@#.-"))
            if is_word and len(found[0]) >= _LONG and not found.start() <= cursor <= found.end():
                counts[found[0]] += 1
                if counts.total() >= _MOST_SEEN:
                    break
    for word in [word for word in counts if word != word.lower() and word.lower() in counts]:
        counts[word.lower()] += counts.pop(word)
    return counts


def _forms_of_term(morphology: Morphology, word: str, count: int) -> dict[str, list[Tag]]:
    """An unknown word that the document has only once may well be misspelt."""
    readings = [r for r in morphology.readings(word) if r.origin != "guess"]
    if not readings:
        return {word: []} if count > 1 and "_" not in word else {}
    forms: dict[str, list[Tag]] = {}
    for reading in {(r.lemma, r.tag.word_class): r for r in readings}.values():
        for tag, text in inflections(morphology.lexicon, reading):
            if text.lower() == word.lower() or _is_plain(tag, reading):
                forms.setdefault(text, []).append(tag)
    return forms


def _is_plain(tag: Tag, reading: Reading) -> bool:
    """Genitives, passives and other degrees would crowd the list."""
    is_rare = tag.case or tag.compounding or tag.voice == "passive" or tag.verb_form == "imperative"
    return not is_rare and tag.degree == reading.tag.degree


def _offered_tags(lexicon: Lexicon, word: str) -> list[Tag]:
    forms = [form for form in lexicon.forms(word) if form.suggestible]
    return [] if word.endswith("-") or any(map(may_offend, forms)) else [f.tag for f in forms]


def _new_compounds(morphology: Morphology, start: str) -> Iterator[tuple[str, float, list[Tag]]]:
    """A first part, and a common noun that begins as the rest does."""
    lexicon = morphology.lexicon
    for first in islice(_first_parts(morphology, start), 2):
        for last in words_beginning(lexicon, start[len(first) :], _MOST):
            tags = [t for t in _offered_tags(lexicon, last) if t.word_class == "noun" and t.number]
            is_final = any(form.lexeme.final for form in lexicon.forms(last))
            if tags and is_final and (frequency := lexicon.frequency(last)):
                yield first + last, frequency + len(first), tags


def _first_parts(morphology: Morphology, start: str) -> Iterator[str]:
    """The longest first: what ends in a hyphen, begins other words, or is a compound itself."""
    lexicon = morphology.lexicon
    before, hyphen, last = start.rpartition("-")
    if hyphen:
        yield from [before + hyphen] * (len(last) >= _SHORTEST)
        return
    listed = {j.text + j.link for j in lexicon.first_parts(start) if j.attested > 1}
    for cut in range(len(start) - 3, 2, -1):
        first = start[:cut]
        if first in listed:
            yield first
        elif cut > _LONG and len(start) - cut <= _LONG and words_beginning(lexicon, start[cut:], 1):
            # Any noun will show whether the analyser takes it for a first part.
            readings = morphology.compounds.readings(first + "system")
            yield from [first] * any(r.parts[-1].text == "system" for r in readings)


def _fit_after(morphology: Morphology, before: list[str]) -> Callable[[Tag], int]:
    """How well a form follows some words: 2 is expected, 1 possible, and 0 does not agree."""
    slots, said = _open_phrase(morphology, before), _subject_before(morphology, before)
    wanted = _verb_form_after(morphology, before)

    def fit(tag: Tag) -> int:
        if slots and tag.word_class == "noun":
            return 2 * bool(noun_slots(tag) & slots)
        if (slots or said) and tag.degree:
            return 2 * bool(adjective_slots(tag) & (slots or said))
        if wanted == "participle" and tag.verb_form:
            return 2 * (tag.verb_form == wanted and tag.tense == "past" and not tag.number)
        return 2 * (tag.verb_form == wanted) if wanted and tag.verb_form else 1

    return fit


def _verb_form_after(morphology: Morphology, before: list[str]) -> str | None:
    *_, earlier, last = "", "", *before
    is_subject = last in word_set("subjects") | word_set("demonstratives")
    if is_subject:
        if not (earlier and any(r.tag.verb_form == "finite" for r in morphology.readings(earlier))):
            return "finite"
        last = earlier  # `nu kan vi`
    elif last in word_set("negations"):
        last = earlier
    if last in word_set("before-participle"):
        return "participle"
    lemmas = {r.lemma for r in morphology.readings(last) if r.tag.verb_form} if last else set()
    return "infinitive" if last == "at" or lemmas & word_set("verb.modal") else None


def _subject_before(morphology: Morphology, before: list[str]) -> int:
    """The slots of a predicative after `huset er` or `husene er ikke så`; else 0."""
    adverbs = word_set("adverb.degree") | word_set("adverb.sentence")
    *_, subject, verb = "", "", *(word for word in before if word not in adverbs)
    if not subject or verb not in word_set("before-predicative"):
        return 0
    if subject in word_set("demonstratives"):
        return as_predicative(vocabulary().determiners[subject].slots)
    nouns = (r.tag for r in morphology.readings(subject) if r.tag.definiteness == "definite")
    return next((as_predicative(noun_slots(tag)) for tag in nouns if tag.word_class == "noun"), 0)


def _open_phrase(morphology: Morphology, before: list[str]) -> int:
    """The slots of a noun phrase that these words end in the middle of; 0 if they do not."""
    slots = ANY & ~SUFFIXED
    for distance, word in enumerate(reversed(before)):
        if determiner := vocabulary().determiners.get(word):
            return determiner.slots & slots if distance else determiner.slots
        if word in word_set("adverb.degree"):
            continue
        own = 0
        for reading in morphology.readings(word):
            if reading.tag.degree and reading.origin != "guess":
                own |= adjective_slots(reading.tag)
        if not own & slots:
            break
        slots &= own
    return 0 if slots == ANY & ~SUFFIXED else slots
