"""Pronouns that point back to the subject, where the subject settles which one is right."""

from collections.abc import Iterator
from typing import NamedTuple

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import respell
from corls.syntax.places import Place, place_of
from corls.tagging.word import low

_SIN = ("sin", "sit", "sine")
_HIS = ("hans", "hendes", "ens")
_OWN = {"egen": "sin", "eget": "sit", "egne": "sine"}


class _Person(NamedTuple):
    reflexive: str
    possessives: tuple[str, str, str]
    """As `sin`, `sit` and `sine`."""


_PERSONS = {
    "jeg": _Person("mig", ("min", "mit", "mine")),
    "du": _Person("dig", ("din", "dit", "dine")),
    "vi": _Person("os", ("vores", "vores", "vores")),
    "i": _Person("jer", ("jeres", "jeres", "jeres")),
    "de": _Person("sig", ("deres", "deres", "deres")),
}
_OBJECTS = {"han": "ham", "hun": "hende", "de": "dem"}


def propose(context: Context) -> Iterator[Candidate]:
    if context.spellings.isdisjoint((*_SIN, *_HIS, *_OBJECTS.values(), "sig")):
        return
    words = context.words
    for index in range(1, len(words)):
        form = words[index].token.form
        if form not in (*_SIN, *_HIS, *_OBJECTS.values(), "sig"):
            continue
        place = place_of(context.sentence.analysis, index)
        subject = _subject(context, place) if place else None
        if place is None or subject is None:
            continue
        if form in (*_SIN, *_HIS):
            right, code = _possessive(context, index, subject), "pronoun-possessive"
            key = "own" if form in _HIS else "person"
        else:
            right, code, key = _reflexive(context, place, subject), "pronoun-reflexive", "reason"
        if right and right != form:
            yield context.propose(code, respell(words, {index: right}), key, subject)


def _subject(context: Context, place: Place) -> int | None:
    """The subject, if nothing between it and a phrase could be what the phrase points to."""
    analysis, clause, words = context.sentence.analysis, place.clause, context.words
    subject = clause.subject
    if subject is None or subject.phrase is None or subject.conjuncts or subject is place.top:
        return None
    if subject.function != "subject" or clause.finite is None or not analysis.is_whole(clause):
        return None
    end = place.phrase.start
    between = (at for at in range(subject.end, end) if at not in clause.verbs)
    is_next = clause.finite < end and all(words[at].upos in ("ADV", "ADP") for at in between)
    return subject.phrase.head if is_next and subject.end <= end else None


def _possessive(context: Context, index: int, subject: int) -> str | None:
    words, form = context.words, low(context.words, index)
    tag, person = words[subject].reading.tag, low(words, subject)
    if form in _HIS:
        is_third = person in ("han", "hun") or tag.word_class == "name" or tag.number == "singular"
        clause = next(
            c
            for c in reversed(context.sentence.analysis.clauses)
            if c.subject and c.subject.start <= subject < c.subject.end
        )
        verb = words[clause.verbs[-1]].reading.lemma
        # In an inner clause it may point to an outer subject, and `Det er hans` tells whose it is.
        if clause.kind != "main" or verb in word_set("verb.pred") or person in ("det", "dette"):
            return None
        is_other = (person, form) in (("han", "hendes"), ("hun", "hans"))
        fits = person == "man" if form == "ens" else is_third and not is_other
        return _OWN.get(low(words, index + 1)) if fits and _is_person(context, subject) else None
    if low(words, index - 1) in ("hver", "hvert") or low(words, index + 1) in word_set("after-sin"):
        return None
    if person in _PERSONS and words[subject].upos == "PRON":
        return _PERSONS[person].possessives[_SIN.index(form)]
    return "deres" if tag.word_class == "noun" and _is_plural(context, subject) else None


def _is_person(context: Context, index: int) -> bool:
    word = context.words[index]
    is_human = word.reading.form is not None and "Human" in word.reading.form.lexeme.types
    return is_human or word.upos in ("PRON", "PROPN")


def _is_plural(context: Context, index: int) -> bool:
    nouns = (r.tag for r in context.words[index].readings if r.tag.word_class == "noun")
    return all(tag.number == "plural" for tag in nouns)


def _reflexive(context: Context, place: Place, subject: int) -> str | None:
    words, index = context.words, place.phrase.head
    person, verb = low(words, subject), words[place.clause.verbs[-1]].reading.lemma
    if place.function not in ("object", "indirect-object") or words[subject].upos != "PRON":
        return None
    if low(words, index) == "sig":
        # It may be the imperative: `du, sig noget`.
        is_plain = words[index].upos == "PRON" and low(words, index - 1) != ","
        # In `Det tror jeg spreder sig`, the verb has its subject further off.
        is_plain &= not any(
            w.reading.lemma in word_set("believing") for w in words[subject - 1 : subject]
        )
        return _PERSONS[person].reflexive if person in _PERSONS and is_plain else None
    is_own = verb in word_set("reflexive-verbs") or (verb, low(words, index + 1)) == (
        "glæde",
        "til",
    )
    return "sig" if is_own and _OBJECTS.get(person) == low(words, index) else None
