"""The paradigms of verbs."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexicon.recipe.drafts import Draft
from lexicon.recipe.hunspell import DicLine, Dictionary

_WEAK_PAST = frozenset({1, 20})
FLAGS = _WEAK_PAST
VERBAL_NOUN = 79
_PRESENT_AND_IMPERATIVE = 21


class Principal(NamedTuple):
    """The forms that the rest of a verb follows from."""

    infinitive: str
    present: list[str]
    past: list[str]
    participle: list[str]
    imperative: list[str]

    def prefixed(self, prefix: str) -> "Principal":
        return Principal(prefix + self.infinitive, *([prefix + t for t in ts] for ts in self[1:]))


def read_irregular(rows: Iterable[Sequence[str]]) -> list[Principal]:
    """The table's verbs, longest first, so that `forlade` is not taken for `lade`."""
    verbs = []
    for infinitive, past, participle, *rest in rows:
        present, imperative = (*rest, "", "")[:2]
        verbs.append(
            Principal(
                infinitive,
                _cell(present or infinitive + "r"),
                _cell(past),
                _cell(participle),
                _cell(imperative or _stem(infinitive)),
            )
        )
    return sorted(verbs, key=lambda verb: -len(verb.infinitive))


def _cell(text: str) -> list[str]:
    return [] if text == "-" else text.split("|")


def _stem(infinitive: str) -> str:
    if not re.search("[aeiouyæøå].*e$", infinitive):
        return infinitive
    return re.sub(r"([^aeiouyæøå])\1$", r"\1", infinitive[:-1])


def weak_verb(dictionary: Dictionary, entry: DicLine) -> Draft:
    word = entry.word
    made = [d.text for d in dictionary.derive(word, entry.flags & _WEAK_PAST)]
    past = [text for text in made if text.endswith("e")]
    participle = [text for text in made if text.endswith("t")]
    rest = [d.text for d in dictionary.derive(word, (_PRESENT_AND_IMPERATIVE,))]
    present = [text for text in rest if text in (word + "r", word + "er")]
    imperative = [text for text in rest if len(text) < len(word)]
    principal = Principal(word, present, past, participle, imperative or [_stem(word)])
    return conjugate(principal, ())


def irregular_verbs(entry: DicLine, table: list[Principal]) -> list[Draft]:
    """The table's paradigms that the entry ends in, and that its listed forms bear out."""
    found: list[Principal] = []
    for verb in table:
        if entry.word.endswith(verb.infinitive):
            principal = verb.prefixed(entry.word.removesuffix(verb.infinitive))
            if set(principal.past + principal.participle) & set(entry.listed):
                found.append(principal)
    return [conjugate(principal, entry.listed) for principal in found[:1]]


def conjugate(verb: Principal, listed: Sequence[str]) -> Draft:
    word = verb.infinitive
    draft = Draft(word, "vb", final=True)
    draft.add("vb.inf.akt", [word])
    draft.add("vb.præs.akt", verb.present)
    draft.add("vb.præt.akt", verb.past)
    draft.add("vb.perf.part", verb.participle)
    draft.add("vb.imp", verb.imperative)
    if word.endswith("s"):
        # COR counts the forms of a verb such as `synes` as active.
        return draft
    ongoing = word + ("nde" if _stem(word) != word else "ende")
    draft.add("vb.præs.part", [ongoing])
    draft.add("vb.præs.part.gen", [ongoing + "s"])
    if not listed or word + "s" in listed:
        passive = [word + "s", word + "es"] if word[-1] in "iy" else [word + "s"]
        draft.add("vb.inf.pass", passive)
        draft.add("vb.præs.pass", passive)
    for past in verb.past:
        passives = (past + "s", past + "es", past + past[-1] + "es")
        draft.add("vb.præt.pass", [t for t in passives if t in listed] if listed else passives[:1])
    for participle in verb.participle:
        _add_attributive(draft, participle, listed)
    return draft


def _add_attributive(draft: Draft, participle: str, listed: Sequence[str]) -> None:
    """`en stjålet` or `stjålen cykel`, `de stjålne cykler`."""
    common = [participle]
    if not participle.endswith("et") or (participle.endswith("set") and participle + "e" in listed):
        inflected = [participle + ("te" if participle.endswith("sat") else "e")]
    else:
        stem = participle[:-2]
        common += [text for text in (stem + "en",) if text in listed]
        strong = [t for t in (stem + "ne", stem[:-1] + "ne", participle + "e") if t in listed]
        inflected = strong + [t for t in (stem + "ede",) if t in listed or not listed]
    draft.add("vb.perf.part.sg.fk", common)
    draft.add("vb.perf.part.sg.itk", [participle])
    draft.add("vb.perf.part.sg.best", inflected)
    draft.add("vb.perf.part.pl", inflected)
    draft.add("vb.perf.part.gen", [text + "s" for text in inflected])


def by_rule(word: str) -> Draft:
    """A verb that only the headword table has: new verbs are weak, with -ede."""
    if word.endswith("s"):
        past = word[:-1] + ("des" if word.endswith("es") else "edes")
        return conjugate(Principal(word, [word], [past], [word], []), ())
    base = word[:-1] if _stem(word) != word else word
    return conjugate(
        Principal(word, [word + "r"], [base + "ede"], [base + "et"], [_stem(word)]), ()
    )
