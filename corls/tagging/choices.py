"""What the model may choose for a word: each label, with the readings that stand behind it.

COR and PAROLE divide words differently. A reading's tag gives its usual label; the model's
vocabulary adds the labels that PAROLE gives the word besides (`kr.` is a noun, `anden` a
determiner), and each of those is tied to the nearest reading.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from corls.lexicon.tags import TAGS, Tag
from corls.morphology.guessing import guess_name
from corls.morphology.reading import Reading
from corls.tagging.labels import Label, label_named


class Choice(NamedTuple):
    label: Label
    readings: tuple[Reading, ...]
    """Those of the likeliest lemma first."""
    bits: tuple[int, ...]
    """Each reading's place in the cohort as a bit; `ADDED` for one that the cohort lacks."""
    lemma: str
    """PAROLE's lemma for the word with this label; empty if the vocabulary has none."""


ADDED = -1
QUOTES = frozenset("\"'«»“”„‘’‚‹›")

# A word with such a label is a name only if the lexicon says so: not `Den` in `Den Gamle By`.
_NO_NAMES = ("PD", "PP", "CC", "CS", "U=")
_ADVERBIAL = "ANP---=-R"
_INVARIABLE = "ANP[CN][SP]U=[DI]U"
_USUAL = {
    "vb.inf.akt": "VAF-=----A-",
    "vb.inf.pass": "VAF-=----P-",
    "vb.præs.akt": "VADR=----A-",
    "vb.præs.pass": "VADR=----P-",
    "vb.præt.akt": "VADA=----A-",
    "vb.præt.pass": "VADA=----P-",
    "vb.imp": "VAM-=------",
    "vb.præs.part": f"VAPR=[SP][CN][DI]A-U VAPR=[SP][CN][DI][ARU]-U {_INVARIABLE}",
    "vb.præs.part.gen": "ANP[CN]PG=[DI]U",
    "vb.perf.part": "VAPA=S[CN]I[ARU]-U",
    "vb.perf.part.sg.fk": "VAPA=S[CN]IA-U",
    "vb.perf.part.sg.itk": "VAPA=S[CN]IA-U",
    "vb.perf.part.sg.best": "VAPA=S[CN]DA-U",
    "vb.perf.part.pl": "VAPA=P[CN][DI]A-U",
    "vb.perf.part.gen": "VAPA=P[CN][DI]A-G",
    "adj.sg.ubest.fk": "ANPCSU=IU",
    "adj.sg.ubest.itk": "ANPNSU=IU",
    "adj.sg.best": "ANP[CN]SU=DU",
    "adj.pl": "ANP[CN]PU=[DI]U",
    "adj.gen": "ANP[CN]PG=[DI]U",
    "adj.kompar": "ANC[CN][SP]U=[DI]U",
    "adj.superl.sg.ubest": "ANS[CN][SP]U=[DI]U",
    "adj.superl.sg.best": "ANS[CN][SP]U=DU",
    "adj.superl.pl": "ANS[CN][SP]U=DU",
    "adj.adv": _ADVERBIAL,
    "adj.adv.kompar": "ANC---=-R",
    "adj.adv.superl": "ANS---=-R",
    "adv": "RGU",
    "adv.kompar": "RGC",
    "adv.superl": "RGS",
    "prop": "NP--U==-",
    "prop.gen": "NP--G==-",
    "kode": "NP--U==-",
    "talord.kard": "AC---U=--",
    "talord.kard.gen": "AC---G=--",
    "talord.ord.fk": "AO---U=--",
    "talord.ord.itk": "AO---U=--",
    "talord.ord.fk.gen": "AO---G=--",
    "talord.ord.itk.gen": "AO---G=--",
    "udråbsord": "I=",
    "lydord": "I=",
    "præp": "SP",
    "infmærke": "U=at",
}
# For a reading that has no usual label, and that none of the vocabulary's labels is tied to.
_LAST_RESORT = {
    "pronoun": "PI-CSU--U",
    "article": "PI-CSU--U",
    "conjunction": "CS",
    "formal-subject": "RGU",
    "abbreviation": "XA NCCSU==I NCCPU==I RGU",
    "expression": "RGU",
    "expression-part": "NC[CN][SP]U==[DI]",
    "roman-numeral": "AC---U=--",
    "symbol": "XS",
    "other": "XF RGU NCCSU==I",
}
_PARTICIPLES_AS_ADJECTIVES = {
    "vb.perf.part.sg.fk": "ANP[CN]SU=IU",
    "vb.perf.part.sg.itk": "ANP[CN]SU=IU",
    "vb.perf.part.sg.best": "ANP[CN]SU=DU",
    "vb.perf.part.pl": "ANP[CN]PU=[DI]U",
}
# By the start of a label: COR's classes that can stand behind it, nearest first, `+` for a tie.
_NEAREST = {
    "NC": "noun abbreviation expression-part numeral adjective name pronoun adverb symbol",
    "NP": "name abbreviation",
    "AN": "adjective abbreviation pronoun adverb numeral verb expression-part noun",
    "AC": "numeral roman-numeral noun pronoun adjective abbreviation",
    "AO": "numeral adjective roman-numeral",
    "VA": "verb abbreviation adjective noun preposition",
    "VE": "verb",
    "PP": "pronoun",
    "PO": "pronoun",
    "PT": "pronoun conjunction",
    "PC": "pronoun",
    "PD": "pronoun+article abbreviation adverb adjective",
    "PI": "pronoun+article adjective numeral abbreviation noun",
    "RG": "adverb abbreviation adjective preposition conjunction expression-part pronoun "
    "interjection expression noun",
    "SP": "preposition abbreviation adverb conjunction adjective verb",
    "CC": "conjunction abbreviation symbol punctuation adverb preposition",
    "CS": "conjunction preposition adverb",
    "I=": "interjection sound adverb",
    "U=": "infinitive-marker formal-subject conjunction pronoun",
    "XA": "abbreviation noun",
    "XS": "symbol punctuation",
}
# The tag of a reading made for a label that no reading stands behind.
_TAG_OF_LABEL = {names.split()[0]: TAGS[tag] for tag, names in reversed(_USUAL.items())}


def find_choices(
    word: str,
    cohort: Sequence[Reading],
    seen: Mapping[str, str],
    frequency: Callable[[str], float],
) -> list[Choice]:
    """The choices for a word. `seen` has the lemma of each label that PAROLE gives it."""
    guessed = cohort[0].origin == "guess"
    everywhere = range(len(cohort))
    places: dict[str, list[int]] = {}
    for place, reading in enumerate(cohort):
        for name in _usual_labels(word, reading, cohort):
            places.setdefault(name, []).append(place)
    for name in seen:
        if name not in places:
            places[name] = [] if guessed else _nearest(label_named(name), cohort, everywhere)
    for place, reading in enumerate(cohort):
        if reading.tag.name in _USUAL or any(place in tied for tied in places.values()):
            continue
        if reading.tag.word_class == "conjunction" or not (seen and places):
            for name in _LAST_RESORT.get(reading.tag.word_class, "XF").split():
                places.setdefault(name, []).append(place)
    choices = []
    for name, tied in places.items():
        label, lemma = label_named(name), seen.get(name, "")
        if not tied:
            made = Reading(lemma or word, _tag_for(label), "guess")
            choices.append(Choice(label, (made,), (ADDED,), lemma))
            continue
        if len(tied) > 1 and len({cohort[place].lemma for place in tied}) > 1:
            tied.sort(key=lambda place: _lemma_rank(cohort[place], lemma, frequency), reverse=True)
        if label.upos == "ADJ" and (namesakes := _namesakes_in_cor(label, cohort, tied)):
            lemma, tied = lemma or cohort[tied[0]].lemma, namesakes
        readings = tuple([cohort[place] for place in tied])
        choices.append(Choice(label, readings, tuple([1 << place for place in tied]), lemma))
    if word.lower() != word and not any(name.startswith(_NO_NAMES) for name in seen):
        for reading in guess_name(word):
            if (name := _USUAL[reading.tag.name]) not in places:
                choices.append(Choice(label_named(name), (reading,), (ADDED,), ""))
    if guessed and "XF" not in places:
        choices.append(Choice(label_named("XF"), (cohort[0],), (1,), word))
    return choices


def _namesakes_in_cor(label: Label, cohort: Sequence[Reading], tied: list[int]) -> list[int]:
    """COR has no adjective `lovende` or `al`: it lists them as a participle and a pronoun."""
    if len(tied) == len(cohort) or any(_in_cor(cohort[place]) for place in tied):
        return []
    others = [
        place
        for place, reading in enumerate(cohort)
        if reading.tag.word_class in ("verb", "pronoun") and _in_cor(reading)
    ]
    return _nearest(label, cohort, others)


def _in_cor(reading: Reading) -> bool:
    return reading.form is not None and reading.form.lexeme.cor is not None


def _lemma_rank(
    reading: Reading, seen: str, frequency: Callable[[str], float]
) -> tuple[bool, float]:
    """The lemma that PAROLE has wins; else the one that is more frequent as a word."""
    centrality = reading.form.lexeme.centrality if reading.form else 0
    likelihood = frequency(reading.lemma) + centrality / 4 + _in_cor(reading) / 2
    return reading.lemma.lower() == seen.lower(), likelihood


def _usual_labels(word: str, reading: Reading, cohort: Sequence[Reading]) -> Sequence[str]:
    tag = reading.tag
    word_class = tag.word_class
    if word_class == "punctuation":
        return ("XP," if word == "," else 'XP"' if word in QUOTES else "XP",)
    if tag.compounding or word[-1:] == "-":
        return ("XX",)
    if word_class == "adjective" and tag.degree == "positive" and not tag.adverbial:
        # PAROLE leaves open the features that the form does not show.
        slots = {r.tag.name for r in cohort if r.lemma == reading.lemma}
        if "adj.sg.ubest.fk" in slots and "adj.sg.ubest.itk" in slots:
            if "adj.pl" in slots:
                return (_INVARIABLE,)
            if tag.definiteness == "indefinite":
                return ("ANP[CN]SU=IU",)
        elif tag.name == "adj.sg.ubest.fk" and "adj.adv" not in slots and word.endswith("ig"):
            return ("ANPCSU=IU", _ADVERBIAL)
    elif word_class == "verb":
        if reading.lemma.endswith("s") and tag.voice:
            return ("VE" + _USUAL[tag.name][2:-2] + "A-",)
        if tag.name in _PARTICIPLES_AS_ADJECTIVES and reading.origin == "compound":
            return (_USUAL[tag.name], _PARTICIPLES_AS_ADJECTIVES[tag.name])
    elif word_class == "other" and reading.origin == "shape":
        return ("NP--U==-",)
    return _labels_of_tag(tag)


@cache
def _labels_of_tag(tag: Tag) -> tuple[str, ...]:
    if tag.word_class != "noun":
        return tuple(_USUAL.get(tag.name, "").split())
    genders = {"common": "C", "neuter": "N", None: "CN"}[tag.gender]
    number = "P" if tag.number == "plural" else "S"
    case = "G" if tag.case == "genitive" else "U"
    definiteness = "D" if tag.definiteness == "definite" else "I"
    return tuple(f"NC{gender}{number}{case}=={definiteness}" for gender in genders)


def _nearest(label: Label, cohort: Sequence[Reading], among: Iterable[int]) -> list[int]:
    distances = {p: d for p in among if (d := _distance(label, cohort[p].tag)) is not None}
    least = min(distances.values(), default=0)
    return [place for place, distance in distances.items() if distance == least]


@cache
def _distance(label: Label, tag: Tag) -> int | None:
    """How unlike a label a tag is; None if a reading with the tag cannot stand behind it."""
    classes = _NEAREST.get(label.name[:2], "").split()
    rank = next((n for n, tie in enumerate(classes) if tag.word_class in tie.split("+")), None)
    if rank is None or tag.compounding:
        return None
    if tag.word_class == "verb" and label.upos != "VERB" and tag.verb_form != "participle":
        return None
    inflected = label.kind in ("finite", "infinitive", "imperative")
    if inflected and tag.word_class not in ("verb", "abbreviation"):
        return None
    if label.kind == "determiner" and tag.name == "talord.kard":
        return 0
    if label.name[:3] == "VAG" and tag.word_class != "noun":
        return None
    clashes = [
        label.gender and tag.gender and label.gender != tag.gender,
        # PAROLE calls `ingen` and `nogen` singular before a plural too.
        label.number and tag.number and label.number != tag.number and label.kind != "determiner",
        label.kind == "adjective" and tag.name == "vb.perf.part",
        label.definiteness and tag.definiteness and label.definiteness != tag.definiteness,
        (label.kind == "genitive") != (tag.case == "genitive"),
        (label.kind == "adverb") != tag.adverbial,
        label.kind == "subject" and tag.case == "oblique",
    ]
    if tag.word_class == "verb" and label.upos == "VERB":
        clashes.append(label.name[2:4] != _USUAL.get(tag.name, "")[2:4])
    return 10 * rank + sum(map(bool, clashes))


def _tag_for(label: Label) -> Tag:
    if label.upos == "NOUN":
        gender = "itk" if label.gender == "neuter" else "fk"
        number = "pl" if label.number == "plural" else "sg"
        definiteness = "best" if label.definiteness == "definite" else "ubest"
        return TAGS[f"sb.{gender}.{number}.{definiteness}{'.gen' * (label.kind == 'genitive')}"]
    by_class = {"ADJ": "adj.sg.ubest.fk", "PRON": "pron", "DET": "pron", "SCONJ": "konj"}
    return _TAG_OF_LABEL.get(label.name) or TAGS[by_class.get(label.upos, "andet")]
