"""What the parser needs to know of a word, worked out once for each word type."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from corls.common.caching import CACHED_WORDS
from corls.lexicon.genders import rare_gender
from corls.lexicon.tags import Tag
from corls.morphology.reading import Reading
from corls.syntax.agreement import adjective_slots, noun_slots
from corls.syntax.features import CATEGORY, bits, weights
from corls.syntax.phrase import (
    ANY,
    DETERMINED,
    INDEFINITE,
    PLURAL,
    SINGULAR,
    SUFFIXED,
    PhraseKind,
)
from corls.syntax.vocabulary import Determiner, Listed, vocabulary
from corls.tagging.word import Word

Kind = Literal[
    "noun", "name", "determiner", "number", "adjective", "participle", "adverb", "preposition",
    "coordinator", "other", "comma", "silent", "dash", "open", "close", "end",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Use:
    """A word as a phrase by itself."""

    symbol: int
    weight: float
    kind: PhraseKind
    slots: int = ANY
    reading: Reading | None = None
    """Where it is not the tagger's."""


NP, AP, ADV, P, CC = map(bits, ("NP", "AP", "ADV", "P", "CC"))
NOUN_PHRASE, ADJECTIVE_PHRASE, ADVERB_PHRASE = bits("NP Noun"), bits("AP Adj"), bits("ADV Adv")
NAME, TIME, MEASURE, NUMBERED = map(bits, ("Name", "Time", "Measure", "Numbered"))
DEGREE, FOCUS, APPROXIMATE, MANNER = map(bits, ("Degree", "Focus", "Approximate", "Manner"))
OUTER, ARTICLELESS, QUANTITY = map(bits, ("Outer", "Articleless", "Quantity"))
TITLE, _GENDERLESS, _VERBAL = map(bits, ("Title", "Genderless", "Verbal"))
DATE, LIKE, LEADING, _INVARIABLE = map(bits, ("Date", "Like", "Leading", "Invariable"))
_UNCHANGING, _INTRANSITIVE, _DEPONENT = map(bits, ("Unchanging", "Intransitive", "Deponent"))
SCALE, _UNINFLECTED = bits("Scale"), bits("Uninflected")
_OBJECT, _TWO_OBJECTS, _PAST = map(bits, ("Obj", "Obj2", "Past"))
_ACTIVE_ONLY = bits("Obj Obj2 Needy Aux Modal")
_ADVERB_FEATURES = bits("Sentence Free Particle Place Post")
_STRANDED, _PARTICIPLE = bits("P Prep"), bits("PART")
_VERB_FORMS = {"finite": bits("FIN"), "infinitive": bits("INF"), "imperative": bits("IMP")}
_KINDS: dict[int, PhraseKind] = {NP: "noun", ADV: "adverb", P: "preposition"}
_MARKS: dict[str, Kind] = {
    ",": "comma",
    **dict.fromkeys("([{", "open"),
    **dict.fromkeys(")]}", "close"),
    **dict.fromkeys(("-", "–", "—", "--"), "dash"),
    **dict.fromkeys(":;", "other"),
    "/": "coordinator",
    **dict.fromkeys(("%", "§", "§§"), "noun"),
}
_KIND_OF_UPOS: dict[str, Kind] = {
    "NOUN": "noun", "PROPN": "name", "NUM": "number", "ADJ": "adjective", "ADV": "adverb",
    "ADP": "preposition", "X": "name", "SYM": "noun",
}  # fmt: skip


class Term:
    """A word type's part in phrases, and the phrases that it can be by itself."""

    __slots__ = (
        "adjective", "capital", "classes", "coordinates", "determiner", "expressions", "genitive",
        "governs", "kind", "low", "noun", "noun_reading", "readings", "uses",
    )  # fmt: skip

    def __init__(self, kind: Kind, low: str = "", readings: tuple[Reading, ...] = ()) -> None:
        self.kind = kind
        self.low = low
        self.readings = readings
        self.capital = self.genitive = self.coordinates = False
        self.classes = 0
        self.governs: float | None = None
        """The weight of its reading as a preposition, if it has one."""
        self.noun = 0
        """The slots of all its readings as a noun."""
        self.adjective = 0
        self.noun_reading: Reading | None = None
        """Its reading as a noun, where the tagger removed that."""
        self.determiner: Determiner | None = None
        self.uses: tuple[Use, ...] = ()
        self.expressions: tuple[Listed, ...] = ()


_terms: OrderedDict[tuple[str, str, Tag, str], Term] = OrderedDict()


def terms_of(words: Sequence[Word]) -> list[Term]:
    found = []
    for word in words:
        reading, readings = word.reading, word.readings
        key = word.token.form, reading.lemma, reading.tag, word.upos
        term = _terms.get(key)
        # Another lexicon may give the same word other readings.
        if term is None or (term.readings is not readings and term.readings != readings):
            if len(_terms) >= CACHED_WORDS:
                _terms.popitem(last=False)
            term = _terms[key] = _term(word)
        found.append(term)
    return found


def _term(word: Word) -> Term:
    form, tag = word.token.form, word.reading.tag
    low = form.lower()
    lists = vocabulary()
    term = Term(_KIND_OF_UPOS.get(word.upos, "other"), low, word.readings)
    if word.token.kind != "word" and low not in lists.function_words:
        return _shaped(term, word)
    term.capital = form[:1].isupper()
    term.genitive = tag.case == "genitive"
    term.classes = lists.adverbs.get(low, 0) | lists.adjectives.get(low, 0)
    is_listed = low in lists.function_words or low in lists.determiners or low == "i"
    if (
        term.kind == "noun"
        and not is_listed
        and all(r.tag.word_class == "noun" for r in word.readings)
    ):
        _read_slots(term, word)  # Most word types are nouns and nothing else.
        return term
    if tag.ordinal or (word.upos in ("PRON", "DET") and low in lists.adjectives):
        term.kind = "adjective"
    elif tag.verb_form == "participle":
        term.kind = "participle" if tag.tense == "past" and term.kind == "other" else "adjective"
        if tag.number == "plural" or tag.definiteness:
            term.kind = "adjective"
    elif (term.kind == "name" and tag.word_class == "noun") or (
        low in lists.nouns and tag.word_class in ("abbreviation", "numeral")
    ):
        term.kind = "noun"
    _read_slots(term, word)
    listed = lists.function_words.get(low, ())
    uses = [_listed_use(use, word.upos) for use in listed if not use.rest]
    term.expressions = tuple(use for use in listed if use.rest)
    # A capital pronoun such as `DET` or `Hans` may be a name.
    if low in lists.determiners and not (term.kind == "name" and term.capital):
        if low != "hvis" or word.upos != "SCONJ":
            term.kind, term.determiner, term.genitive = "determiner", lists.determiners[low], False
            term.noun = term.adjective = 0
    elif any(not use.rest and not use.upos for use in listed):
        term.kind = "coordinator" if uses[0].symbol & CC else "other"
        term.noun = term.adjective = 0
    elif low == "i":
        term.kind = "preposition" if word.upos != "PRON" else "other"
        term.noun = 0
        weight = 0.0 if word.upos == "PRON" else 2.0 if term.capital else 4.0
        uses.append(Use(bits("NP Noun Pron Nom"), weight, "noun", PLURAL))
        uses.append(Use(_STRANDED, 0.0, "preposition"))
    else:
        if listed and any(word.upos in use.upos and use.symbol & ADV for use in listed):
            term.kind = "other"
        uses += _open_uses(term, word, has_listed=bool(uses))
    if not uses and term.kind == "other":
        term.kind, term.noun = "name", ANY
    term.governs = next((use.weight for use in uses if use.symbol & P), None)
    term.coordinates = any(use.symbol & CC for use in uses)
    term.uses = tuple(sorted(uses, key=lambda use: use.weight))
    return term


def _shaped(term: Term, word: Word) -> Term:
    """Punctuation, numbers, symbols, addresses and opaque tokens."""
    kind = word.token.kind
    term.noun = ANY
    if kind == "number":
        term.kind = "adjective" if word.reading.tag.ordinal else "number"
        term.adjective, term.classes = ANY, ARTICLELESS | QUANTITY
    elif kind in ("opaque", "address"):
        term.kind, term.adjective = "name", ANY
        term.uses = (
            Use(ADJECTIVE_PHRASE | MANNER, 1.5, "adjective"),
            Use(bits("FIN Obj"), 4.0, "verb"),
            Use(bits("INF Obj"), 3.0, "verb"),
        )
    else:
        term.kind = _MARKS.get(term.low, "silent")
        if term.kind == "noun":
            term.classes = MEASURE if term.low == "%" else NUMBERED
            return term
        term.noun, term.coordinates = 0, term.kind == "coordinator"
        symbol = {"dash": "BREAK Dash", "coordinator": "CC"}.get(term.kind, "BREAK")
        term.uses = (Use(bits(symbol), 0.0, "word"),)
    return term


@cache
def _tag_slots(tag: Tag) -> tuple[int, int]:
    """A tag's slots as a noun and as an adjective."""
    if tag.word_class == "noun" and not tag.compounding:
        return noun_slots(tag), 0
    if tag.word_class == "adjective" or tag.verb_form == "participle":
        return 0, adjective_slots(tag)
    return 0, INDEFINITE | DETERMINED if tag.ordinal else 0


def _read_slots(term: Term, word: Word) -> None:
    chosen, nouns = word.reading, vocabulary().nouns
    readings = word.readings
    rare = rare_gender([r.form for r in readings if r.form]) if len(readings) > 1 else None
    for reading in readings:
        noun, adjective = _tag_slots(reading.tag)
        if noun and rare and reading.tag.gender == rare:
            noun &= PLURAL
        if (reading.tag.case == "genitive") == term.genitive:
            if noun and not term.noun and term.kind not in ("noun", "name"):
                term.noun_reading = reading
            term.noun |= noun
            term.adjective |= adjective
    if term.kind == "noun":
        lemma = chosen.parts[-1].lemma if chosen.parts else chosen.lemma
        term.classes |= nouns.get(lemma, 0) | nouns.get(term.low, 0)
        if lemma.endswith("fuld"):
            term.classes |= MEASURE
        if term.classes & DATE:
            term.classes |= TIME
        if not term.noun or chosen.origin == "guess":
            term.noun = ANY
    elif term.kind == "name":
        term.noun = ANY
    elif term.kind == "number":
        term.noun, term.adjective = ANY, ANY
    elif term.kind == "adjective" and (not term.adjective or chosen.origin == "guess"):
        term.adjective = INDEFINITE | DETERMINED
    if term.classes & _VERBAL:
        term.kind, term.adjective = "other", 0
    if term.kind in ("adjective", "participle"):
        if term.genitive:
            term.kind, term.noun = "noun", ANY
        is_base = chosen.lemma == term.low
        if term.classes & _GENDERLESS or (is_base and term.low.endswith(("sk", "et"))):
            term.adjective |= SINGULAR & INDEFINITE
        if term.classes & _UNCHANGING:
            term.adjective |= (term.adjective & INDEFINITE) << 3
        if term.classes & _UNINFLECTED:
            term.adjective = INDEFINITE | DETERMINED
        if term.classes & OUTER:
            term.adjective |= SUFFIXED
        if term.capital or chosen.tag.degree == "superlative" or chosen.tag.ordinal:
            term.classes |= ARTICLELESS


def _listed_use(use: Listed, upos: str) -> Use:
    weight = use.weight
    if use.upos and upos not in use.upos:
        weight += weights("reading")["other-use"]
    return Use(use.symbol, weight, _KINDS.get(use.symbol & CATEGORY, "word"), use.slots)


def _open_uses(term: Term, word: Word, has_listed: bool) -> list[Use]:
    """A word alone, by each of its readings. A noun by the tagger is left to the chunker."""
    costs, chosen = weights("reading"), word.reading
    found: dict[int, Use] = {}

    def add(symbol: int, weight: float, kind: PhraseKind, reading: Reading) -> None:
        category = symbol & CATEGORY
        if category not in found or weight < found[category].weight:
            slots = {"adjective": term.adjective, "noun": term.noun}.get(kind) or ANY
            slots = ANY if term.classes & _INVARIABLE else slots
            found[category] = Use(
                symbol, weight, kind, slots, None if reading is chosen else reading
            )

    adverb = ADVERB_PHRASE | term.classes & _ADVERB_FEATURES
    if term.kind == "adverb":
        add(adverb, 0.0, "adverb", chosen)
    elif term.kind == "preposition":
        add(_STRANDED, 0.0, "preposition", chosen)
    elif word.upos == "INTJ":
        add(bits("INTJ"), 0.0, "word", chosen)
    elif term.kind == "other" and chosen.tag.word_class != "verb" and not has_listed:
        term.kind, term.noun = "name", ANY
    if term.kind == "name" and term.capital:
        return []
    is_verb = chosen.tag.word_class == "verb"
    for reading in (chosen, *word.readings):
        tag = reading.tag
        other = 0.0 if reading is chosen else costs["other-class"]
        if tag.verb_form in _VERB_FORMS:
            if other and is_verb:
                other = costs["other-verb-form"]
            elif other and tag.verb_form == "infinitive":
                other = costs["other-infinitive"]
            if other and tag.verb_form == "imperative":
                other += costs["other-verb-form"]
            add(_VERB_FORMS[tag.verb_form] | _valency(reading), other, "verb", reading)
        elif tag.verb_form == "participle" and tag.tense == "past":
            if tag.number != "plural" and not tag.definiteness:
                if other and (is_verb or term.kind == "adjective"):
                    other = costs["participle"]
                add(_PARTICIPLE | _valency(reading), other, "verb", reading)
        elif tag.word_class == "preposition" and term.kind != "noun":
            reason = "particle" if term.kind == "adverb" else "other-use"
            add(_STRANDED, min(other, costs[reason]), "preposition", reading)
        elif (tag.word_class == "adverb" or tag.adverbial) and not has_listed:
            near = term.kind in ("preposition", "adjective")
            if term.kind != "adjective" or term.classes & _ADVERB_FEATURES:
                add(adverb, min(other, costs["participle"]) if near else other, "adverb", reading)
    if term.adjective and term.kind != "number":
        is_manner = term.low.endswith(("t", "ende")) or any(r.tag.adverbial for r in word.readings)
        reading = next((r for r in (chosen, *word.readings) if _tag_slots(r.tag)[1]), chosen)
        weight = costs[
            {"participle": "participle", "adverb": "adverb"}.get(term.kind, "other-class")
        ]
        if term.kind == "adverb" and term.classes & _ADVERB_FEATURES:
            weight = costs["other-use"]
        symbol = ADJECTIVE_PHRASE | (MANNER if is_manner and term.kind != "participle" else 0)
        add(symbol, 0.0 if term.kind == "adjective" else weight, "adjective", reading)
    if term.classes & QUANTITY:
        add(NOUN_PHRASE | bits("Indef"), 0.5 if term.kind == "adjective" else 1.0, "noun", chosen)
        found[NP] = replace(found[NP], slots=term.adjective or SINGULAR, reading=None)
    elif term.noun_reading and not has_listed and term.kind != "preposition":
        weight = costs["other-use" if term.adjective and not is_verb else "other-class"]
        add(NOUN_PHRASE, weight, "noun", term.noun_reading)
    return list(found.values())


def _valency(reading: Reading) -> int:
    classes = vocabulary().verbs.get(reading.lemma, 0)
    valency = classes & ~(_INTRANSITIVE | _DEPONENT) | (0 if classes & _INTRANSITIVE else _OBJECT)
    if reading.tag.voice == "passive" and not classes & _DEPONENT:
        valency = valency & ~_ACTIVE_ONLY | (_OBJECT if classes & _TWO_OBJECTS else 0)
    is_past = reading.tag.tense == "past" and reading.tag.verb_form == "finite"
    return valency | _PAST if is_past else valency
