"""COR's tags and inflection codes, as typed features."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

WordClass = Literal[
    "noun",
    "verb",
    "adjective",
    "adverb",
    "name",
    "numeral",
    "pronoun",
    "article",
    "preposition",
    "conjunction",
    "interjection",
    "sound",
    "abbreviation",
    "infinitive-marker",
    "formal-subject",
    "expression",
    "expression-part",
    "prefix",
    "suffix",
    "roman-numeral",
    "punctuation",
    "symbol",
    "opaque",
    "other",
]
Gender = Literal["common", "neuter"]
Number = Literal["singular", "plural"]
Definiteness = Literal["indefinite", "definite"]
Case = Literal["nominative", "oblique", "genitive"]
Degree = Literal["positive", "comparative", "superlative"]
VerbForm = Literal["infinitive", "finite", "imperative", "participle"]
Tense = Literal["present", "past"]
Voice = Literal["active", "passive"]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Tag:
    """One of COR's tags. There is one object for each, so tags compare by identity.

    A feature is None where the tag says nothing about it.
    """

    name: str
    code: int
    """COR's inflection code, or 0 for a tag that COR does not have."""
    word_class: WordClass
    gender: Gender | None = None
    number: Number | None = None
    definiteness: Definiteness | None = None
    case: Case | None = None
    degree: Degree | None = None
    verb_form: VerbForm | None = None
    tense: Tense | None = None
    voice: Voice | None = None
    adverbial: bool = False
    """An adjective used as an adverb."""
    ordinal: bool = False
    compounding: bool = False
    """The form that a noun has as the first part of a compound."""

    @property
    def features(self) -> set[str]:
        """Its word class and the values of its features, such as `noun` and `plural`."""
        nominal = (self.gender, self.number, self.definiteness, self.case, self.degree)
        values = (self.word_class, *nominal, self.verb_form, self.tense, self.voice)
        return {value for value in values if value}

    def __repr__(self) -> str:
        return f"<{self.name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return tag_named, (self.name,)


WORD_CLASSES: dict[str, WordClass] = {
    "sb": "noun",
    "vb": "verb",
    "adj": "adjective",
    "adv": "adverb",
    "prop": "name",
    "talord": "numeral",
    "pron": "pronoun",
    "art": "article",
    "præp": "preposition",
    "konj": "conjunction",
    "udråbsord": "interjection",
    "lydord": "sound",
    "fork": "abbreviation",
    "infmærke": "infinitive-marker",
    "formsubj": "formal-subject",
    "flerord": "expression",
    "iflerord": "expression-part",
    "præfiks": "prefix",
    "suffiks": "suffix",
    "romertal": "roman-numeral",
    "tegn": "punctuation",
    "symbol": "symbol",
    "kode": "opaque",
    "andet": "other",
}
"""Word classes by the name that begins their tags."""

_FEATURES: dict[str, dict[str, Any]] = {
    "fk": {"gender": "common"},
    "itk": {"gender": "neuter"},
    "sg": {"number": "singular"},
    "pl": {"number": "plural"},
    "ubest": {"definiteness": "indefinite"},
    "best": {"definiteness": "definite"},
    "nom": {"case": "nominative"},
    "obl": {"case": "oblique"},
    "gen": {"case": "genitive"},
    "kompar": {"degree": "comparative"},
    "superl": {"degree": "superlative"},
    "inf": {"verb_form": "infinitive"},
    "imp": {"verb_form": "imperative"},
    "præs": {"verb_form": "finite", "tense": "present"},
    "præt": {"verb_form": "finite", "tense": "past"},
    "perf": {"tense": "past"},
    "part": {"verb_form": "participle"},
    "akt": {"voice": "active"},
    "pass": {"voice": "passive"},
    "adv": {"adverbial": True},
    "ord": {"ordinal": True},
    "sms": {"compounding": True},
}

_NOUN_SLOTS = "sg.ubest sg.best pl.ubest pl.best sg.ubest.gen sg.best.gen pl.ubest.gen pl.best.gen"

# Each run of names is numbered from its first code; `-` is a code that COR does not use.
_RUNS = {
    56: "suffiks.adj suffiks.sb - romertal",
    100: "sb.sg.ubest - sb.pl.ubest sb.pl.best sb.sg.ubest.gen - sb.pl.ubest.gen sb.pl.best.gen "
    "- sb.sms",
    110: " ".join(f"sb.fk.{slot}" for slot in _NOUN_SLOTS.split()) + " - sb.fk.sms",
    120: " ".join(f"sb.itk.{slot}" for slot in _NOUN_SLOTS.split()) + " - sb.itk.sms",
    200: "vb.inf.akt vb.inf.pass - vb.præs.akt vb.præs.pass vb.præs.part vb.præt.akt vb.præt.pass "
    "vb.perf.part vb.imp - - vb.perf.part.sg.fk vb.perf.part.sg.itk vb.perf.part.sg.best "
    "vb.perf.part.pl",
    300: "adj.sg.ubest.fk adj.sg.ubest.itk adj.sg.best adj.pl adj.kompar adj.superl.sg.ubest "
    "adj.superl.sg.best adj.superl.pl - adj.adv adj.adv.kompar adj.adv.superl",
    400: "fork",
    500: "prop prop.gen",
    600: "talord.kard talord.kard.gen",
    610: "talord.ord.fk talord.ord.fk.gen talord.ord.itk talord.ord.itk.gen",
    870: "udråbsord",
    880: "præp",
    890: "præfiks",
    900: "adv",
    910: "art.best.sg.fk art.best.sg.itk art.best.pl",
    920: "art.ubest.sg.fk art.ubest.sg.itk",
    930: "flerord",
    940: "formsubj",
    950: "infmærke",
    960: "iflerord",
    970: "konj",
    980: "lydord",
    990: "pron pron.nom pron.obl pron.gen pron.sg.fk pron.sg.itk pron.pl",
}

# Real forms that COR has no code for (`de ansattes`, `de gamles`, `oftere`), and what is no word.
_UNCODED = (
    "adj.gen vb.perf.part.gen vb.præs.part.gen adv.kompar adv.superl fork.gen "
    "tegn symbol kode andet"
)


def _parse(name: str, code: int) -> Tag:
    first, *rest = name.split(".")
    features: dict[str, Any] = {"degree": "positive"} if first == "adj" else {}
    for part in rest:
        features.update(_FEATURES.get(part, {}))
    return Tag(name, code, WORD_CLASSES[first], **features)


TAGS: dict[str, Tag] = {
    name: _parse(name, code)
    for first, names in _RUNS.items()
    for code, name in enumerate(names.split(), first)
    if name != "-"
} | {name: _parse(name, 0) for name in _UNCODED.split()}


def tag_named(name: str) -> Tag:
    return TAGS[name]


FormName = Literal[
    "singular",
    "singular-definite",
    "plural",
    "plural-definite",
    "singular-genitive",
    "singular-definite-genitive",
    "plural-genitive",
    "plural-definite-genitive",
    "common",
    "neuter",
    "inflected",
    "comparative",
    "infinitive",
    "present",
    "past",
    "passive",
    "imperative",
    "participle",
    "inflected-participle",
    "present-participle",
]
"""The forms of nouns, adjectives and verbs. Slots that are always spelt alike are one form."""
FORM_NAMES: tuple[FormName, ...] = get_args(FormName)


def form_name(tag: Tag) -> FormName | None:
    """None for a slot that has no name, such as a superlative."""
    if tag.word_class == "noun" and tag.number:
        parts = (tag.number, tag.definiteness, tag.case)
        name = "-".join(part for part in parts if part and part != "indefinite")
        return next(known for known in FORM_NAMES if known == name)
    if tag.case or tag.degree == "superlative":
        return None
    if tag.word_class == "adjective":
        if tag.degree == "comparative":
            return "comparative"
        return "neuter" if tag.adverbial else tag.gender or "inflected"
    return _verb_form(tag) if tag.word_class == "verb" else None


def _verb_form(tag: Tag) -> FormName | None:
    if tag.verb_form == "participle":
        if tag.tense == "present":
            return "present-participle"
        if tag.number == "plural" or tag.definiteness == "definite":
            return "inflected-participle"
        return "common" if tag.gender == "common" else "participle"
    if tag.voice == "passive":
        return None if tag.tense == "past" else "passive"
    return tag.tense if tag.verb_form == "finite" else tag.verb_form
