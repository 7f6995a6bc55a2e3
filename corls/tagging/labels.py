"""The labels that the statistical model chooses among: PAROLE's tags, decoded.

UD Danish-DDT was converted from PAROLE, so a label gives the FEATS and, but for what `ud.py`
reads from the context, the UPOS. A PAROLE tag has one place for each feature; `-`, `=` or a
bracket such as `[CN]` leaves the feature open.
"""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from corls.tagging.word import Upos

Kind = Literal[
    "noun", "name", "genitive", "adjective", "adverb", "numeral", "determiner", "possessive",
    "subject", "pronoun", "question", "finite", "infinitive", "imperative", "participle",
    "attributive", "gerund", "preposition", "coordinator", "subordinator", "at", "der", "som",
    "interjection", "comma", "quote", "stop", "other",
]  # fmt: skip
"""A word class, divided by what matters to the neighbours."""


@dataclass(frozen=True, slots=True, eq=False)
class Label:
    """There is one object for each name, so labels compare by identity."""

    name: str
    kind: Kind
    group: str
    """Between kind and name in detail: the kind with its number and definiteness."""
    upos: Upos
    feats: str
    gender: str
    """`common`, `neuter` or empty; like the next two, spelt as in COR's tags."""
    number: str
    definiteness: str


_WHOLE: dict[str, tuple[Kind, Upos, str]] = {
    "CC": ("coordinator", "CCONJ", ""),
    "CS": ("subordinator", "SCONJ", ""),
    "SP": ("preposition", "ADP", "AdpType=Prep"),
    "I=": ("interjection", "INTJ", ""),
    "RGU": ("adverb", "ADV", ""),
    "RGP": ("adverb", "ADV", "Degree=Pos"),
    "RGC": ("adverb", "ADV", "Degree=Cmp"),
    "RGS": ("adverb", "ADV", "Degree=Sup"),
    "RGA": ("adverb", "ADV", "Degree=Abs"),
    "AC---U=--": ("numeral", "NUM", "NumType=Card"),
    "AC---G=--": ("genitive", "NUM", "Case=Gen NumType=Card"),
    "AO---U=--": ("adjective", "ADJ", "NumType=Ord"),
    "AO---G=--": ("genitive", "ADJ", "Case=Gen NumType=Ord"),
    "XA": ("other", "X", "Abbr=Yes"),
    "XF": ("other", "X", "Foreign=Yes"),
    "XR": ("other", "X", ""),
    "XX": ("other", "X", ""),
    "XS": ("other", "SYM", ""),
    # PAROLE has one tag for these three words, and one for all punctuation.
    "U=at": ("at", "PART", "PartType=Inf"),
    "U=der": ("der", "PRON", "PartType=Inf"),
    "U=som": ("som", "ADP", "PartType=Inf"),
    "XP,": ("comma", "PUNCT", ""),
    'XP"': ("quote", "PUNCT", ""),
    "XP": ("stop", "PUNCT", ""),
}

_GENDER = {"C": "Gender=Com", "N": "Gender=Neut"}
_NUMBER = {"S": "Number=Sing", "P": "Number=Plur"}
_DEFINITE = {"D": "Definite=Def", "I": "Definite=Ind"}
_CASE = {"G": "Case=Gen", "N": "Case=Nom"}
_DEGREE = {"P": "Degree=Pos", "C": "Degree=Cmp", "S": "Degree=Sup", "A": "Degree=Abs"}
_VERB_FORM = {
    "D": "Mood=Ind VerbForm=Fin",
    "F": "VerbForm=Inf",
    "M": "Mood=Imp",
    "P": "VerbForm=Part",
    "G": "VerbForm=Ger",
}
_PRONOUN_TYPE = {
    "P": "PronType=Prs",
    "O": "Poss=Yes PronType=Prs",
    "D": "PronType=Dem",
    "I": "PronType=Ind",
    "T": "PronType=Int,Rel",
    "C": "PronType=Rcp",
}
_PLACES: dict[str, list[dict[str, str]]] = {
    "N": [{}, _GENDER, _NUMBER, _CASE, {}, {}, _DEFINITE],
    "A": [{}, _DEGREE, _GENDER, _NUMBER, _CASE, {}, _DEFINITE, {}],
    "V": [
        {}, _VERB_FORM, {"R": "Tense=Pres", "A": "Tense=Past"}, {}, _NUMBER, _GENDER, _DEFINITE,
        {}, {"A": "Voice=Act", "P": "Voice=Pass"}, _CASE,
    ],
    "P": [
        _PRONOUN_TYPE, {n: f"Person={n}" for n in "123"}, _GENDER, _NUMBER, _CASE,
        {"S": "Number[psor]=Sing", "P": "Number[psor]=Plur"}, {"Y": "Reflex=Yes"},
        {"P": "Polite=Form", "F": "Style=Form", "O": "Style=Arch"},
    ],
}  # fmt: skip
_VERB_KINDS: dict[str, Kind] = {"D": "finite", "F": "infinitive", "M": "imperative", "G": "noun"}
_PRONOUN_KINDS: dict[str, Kind] = {"O": "possessive", "T": "question", "C": "pronoun"}


@cache
def label_named(name: str) -> Label:
    kind, upos, listed = _WHOLE.get(name) or _decode(name)
    features = dict(pair.split("=") for pair in listed.split())
    gender = {"Com": "common", "Neut": "neuter"}.get(features.get("Gender", ""), "")
    number = {"Sing": "singular", "Plur": "plural"}.get(features.get("Number", ""), "")
    definiteness = {"Def": "definite", "Ind": "indefinite"}.get(features.get("Definite", ""), "")
    feats = "|".join(f"{key}={features[key]}" for key in sorted(features, key=str.lower)) or "_"
    group = f"{kind}.{number[:1]}{definiteness[:1]}"
    if kind in ("determiner", "adverb", "finite", "genitive"):
        group += name[:2] + features.get("Tense", "")
    return Label(name, kind, group, upos, feats, gender, number, definiteness)


def _decode(name: str) -> tuple[Kind, Upos, str]:
    major, *places = re.findall(r"\[\w+\]|.", name)
    features = [values.get(p, "") for values, p in zip(_PLACES[major], places, strict=True)]
    kind: Kind
    upos: Upos
    if major == "N":
        kind, upos = ("name", "PROPN") if places[0] == "P" else ("noun", "NOUN")
    elif major == "A":
        kind, upos = ("adverb", "ADV") if places[-1] == "R" else ("adjective", "ADJ")
    elif major == "V":
        upos = "VERB"
        kind = _VERB_KINDS.get(places[1]) or _participle_kind(places[2], places[7])
        if places[1] == "G":
            features = [_VERB_FORM["G"]]
    else:
        kind, upos = _pronoun_kind(places)
        if places[0] == "P" and places[4] == "U":
            features.append("Case=Acc")
    return "genitive" if "Case=Gen" in features else kind, upos, " ".join(features)


def _participle_kind(tense: str, use: str) -> Kind:
    if use in ("A", "R"):
        return "attributive" if use == "A" else "adverb"
    return "participle" if tense == "A" else "gerund"


def _pronoun_kind(places: list[str]) -> tuple[Kind, Upos]:
    sort, _, _, number, case, *_ = places
    if sort in _PRONOUN_KINDS:
        return _PRONOUN_KINDS[sort], "DET" if sort == "O" else "PRON"
    if case == "N":
        return "subject", "PRON"
    if sort == "P" or number == "[SP]":
        return "pronoun", "PRON"
    return "determiner", "DET"
