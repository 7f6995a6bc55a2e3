"""Putting another word or phrase in a word's place, with all that must agree with it."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.common.word_sets import word_set
from corls.editing.concord import gender_of, in_gender
from corls.editing.edit import Edit, Fix, replace, respell
from corls.editing.slots import possible_tags, reading_at
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import Tag, WordClass, form_name
from corls.morphology.generation import inflections, match_case
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import adjective_slots
from corls.syntax.phrase import COMMON, DETERMINED, INDEFINITE, NEUTER, PLURAL, Phrase
from corls.syntax.places import noun_phrase_of
from corls.tagging.word import Word, low

INFLECTED: tuple[WordClass, ...] = ("noun", "verb", "adjective")
_ARTICLES = {COMMON: "den", NEUTER: "det", PLURAL: "de"}
FAR_RARER = 1.3
"""On the Zipf scale: twenty times."""


class Wording(NamedTuple):
    """A word or a phrase in its base form."""

    words: tuple[str, ...]
    head: int
    """The word that inflects: the verb that begins a phrase, or else the last."""
    lemmas: tuple[Reading, ...]
    """The head's readings as a base form. None for a phrase that does not inflect."""

    def __str__(self) -> str:
        return " ".join(self.words)


def wording_of(morphology: Morphology, text: str) -> Wording:
    words = tuple(text.split())

    def lemmas(word: str, *classes: WordClass) -> tuple[Reading, ...]:
        readings = (r for r in morphology.readings(word) if r.origin in ("lexicon", "compound"))
        found = [r for r in readings if r.lemma == word and r.tag.word_class in classes]
        # Of `en bank` and `et bank`, the one that is more used.
        return tuple(sorted(found, key=lambda r: -_use(morphology.lexicon, r)))

    if len(words) == 1:
        return Wording(words, 0, lemmas(text, *INFLECTED))
    if all(_adjective(morphology, word) for word in words[:-1]) and lemmas(words[-1], "noun"):
        return Wording(words, len(words) - 1, lemmas(words[-1], "noun"))
    is_small = words[0] in word_set("prepositions") | word_set("openers")
    return Wording(words, 0, () if is_small else lemmas(words[0], "verb"))


def _use(lexicon: Lexicon, reading: Reading) -> float:
    if reading.tag.word_class != "noun":
        return 0.0
    forms = inflections(lexicon, reading)
    definite = (t for tag, t in forms if (tag.number, tag.definiteness) == ("singular", "definite"))
    return max(map(lexicon.frequency, definite), default=0.0)


def _adjective(morphology: Morphology, word: str) -> Reading | None:
    return next((r for r in morphology.readings(word) if r.tag.word_class == "adjective"), None)


def substitute(
    morphology: Morphology, sentence: Sentence, span: range, head: int, new: Wording
) -> Fix | None:
    """`new` for the words of `span`, in the form of their `head`. None if it has no such form."""
    tag = possible_tags(sentence, head)[0]
    return substitute_as(morphology, sentence, span, head, new, tag)


def substitute_as(
    morphology: Morphology, sentence: Sentence, span: range, head: int, new: Wording, tag: Tag
) -> Fix | None:
    """The same, taking `head` to stand in a given slot."""
    words = sentence.words
    lemmas = [r for r in new.lemmas if r.tag.word_class == tag.word_class]
    if not lemmas:
        lemma = reading_at(sentence, head).lemma
        is_base = tag.word_class not in INFLECTED or low(words, head) == lemma.lower()
        return (_written(words, span, str(new)),) if is_base else None
    if tag.word_class == "noun":
        return _noun(morphology, sentence, span, head, new._replace(lemmas=tuple(lemmas)), tag)
    forms = in_slot(morphology.lexicon, lemmas, tag)
    return (_written(words, span, " ".join((forms[0][1], *new.words[1:]))),) if forms else None


def _written(words: Sequence[Word], span: range, text: str) -> Edit:
    first = words[span.start]
    # The capital of `A-kasse` is the word's own.
    has_own = (
        span.start and first.reading.tag.word_class == "noun" and first.reading.lemma[0].isupper()
    )
    cased = text if has_own else match_case(first.token.form, text)
    return replace(words, span.start, span.stop, cased)


def in_slot(
    lexicon: Lexicon, lemmas: Sequence[Reading], tag: Tag, *, suffixed: bool | None = None
) -> list[tuple[Tag, str]]:
    """The spellings in a slot, the best first. A noun keeps its own gender."""
    definiteness = {None: tag.definiteness, True: "definite", False: "indefinite"}[suffixed]
    wanted = tag.number, definiteness, tag.case

    def is_same(other: Tag) -> bool:
        if tag.word_class != "noun":
            return other is tag
        return (other.number, other.definiteness, other.case) == wanted

    def is_alike(other: Tag) -> bool:
        if tag.degree == "superlative" and tag.adverbial:
            return (other.degree, other.definiteness) == ("superlative", "indefinite")
        return tag.word_class != "noun" and form_name(other) == (form_name(tag) or "")

    for fits in (is_same, is_alike):
        for lemma in lemmas:
            if found := [form for form in inflections(lexicon, lemma) if fits(form[0])]:
                # An adverb with -t is right everywhere, and the lemma is the writer's choice.
                found.sort(key=lambda form: _preference(lexicon, lemma, tag, form[1]), reverse=True)
                return found
    return []


def _preference(lexicon: Lexicon, lemma: Reading, tag: Tag, text: str) -> tuple[bool, float]:
    if (tag.word_class == "adjective" and tag.definiteness == "definite") or tag.number == "plural":
        # `to tog` is far commoner than `to toge`, though the counts take in the singular.
        is_odd = lemma.tag.word_class == "noun" and lemma.tag.gender == "neuter"
        is_odd &= lexicon.frequency(text) < lexicon.frequency(lemma.lemma) - FAR_RARER
        is_preferred = text != lemma.lemma and not is_odd
    else:
        is_neuter = tag.adverbial or (tag.word_class == "adjective" and tag.gender == "neuter")
        is_preferred = text.endswith("t") if is_neuter else text == lemma.lemma
    return is_preferred, lexicon.frequency(text)


def _noun(
    morphology: Morphology, sentence: Sentence, span: range, head: int, new: Wording, tag: Tag
) -> Fix | None:
    words, lexicon = sentence.words, morphology.lexicon
    phrase = noun_phrase_of(sentence.analysis, head)
    if phrase is None or phrase.head != head:
        phrase = Phrase("noun", span.start, span.stop, head)
    is_suffixed = tag.definiteness == "definite"
    # `den ældre borger` is `senioren`, and `senioren` is `den ældre borger`.
    takes_article = is_suffixed and len(new.words) > 1
    has_article = (
        phrase.determiner == span.start - 1 and low(words, span.start - 1) in _ARTICLES.values()
    )
    if has_article and len(span) > 1 and len(new.words) == 1:
        span, is_suffixed = range(span.start - 1, span.stop), True
    forms = in_slot(lexicon, new.lemmas, tag, suffixed=is_suffixed and not takes_article)
    if not forms:
        return None
    own, text = forms[0]
    gender = gender_of(own) or COMMON
    kind = PLURAL if tag.number == "plural" else gender
    is_determined = takes_article or not phrase.slots & INDEFINITE
    slots = kind & (DETERMINED if is_determined else INDEFINITE)
    before = [_ARTICLES[kind]] * takes_article
    before += [_attributive(morphology, word, slots) for word in new.words[:-1]]
    spellings: dict[int, str] = {}
    if own.gender and (own.gender != tag.gender or words[head].reading.origin == "guess"):
        is_mass = new.words[-1] in word_set("mass-nouns")  # `noget mælk`, but `nogen bil`
        spellings = {
            index: spelling
            for index, spelling in in_gender(lexicon, sentence, head, gender, tag).items()
            if index not in span and not (is_mass and low(words, index) == "noget")
        }
    return tuple(
        sorted((_written(words, span, " ".join((*before, text))), *respell(words, spellings)))
    )


def _attributive(morphology: Morphology, word: str, slots: int) -> str:
    reading = _adjective(morphology, word)
    if reading is None:
        return word
    forms = inflections(morphology.lexicon, reading)
    fitting = (
        t
        for tag, t in forms
        if (tag.degree, tag.case) == (reading.tag.degree, None) and adjective_slots(tag) & slots
    )
    return max(fitting, key=len, default=word)
