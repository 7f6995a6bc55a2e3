"""Putting another word or phrase in a word's place, with all that must agree with it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.editing.edit import Edit, Fix, replace, respell
from corls.editing.inflection import agreeing
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import Tag, WordClass, form_name
from corls.morphology.generation import inflections, match_case
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import adjective_slots
from corls.syntax.analysis import Constituent
from corls.syntax.phrase import COMMON, DETERMINED, INDEFINITE, NEUTER, PLURAL, SUFFIXED, Phrase
from corls.syntax.places import noun_phrase_of, subject_head
from corls.syntax.vocabulary import vocabulary, word_set
from corls.tagging.word import Word, low

INFLECTED: tuple[WordClass, ...] = ("noun", "verb", "adjective")
_ARTICLES = {COMMON: "den", NEUTER: "det", PLURAL: "de"}


class Term(NamedTuple):
    """A word or a phrase in its base form."""

    words: tuple[str, ...]
    head: int
    """The word that inflects: the verb that begins a phrase, or else the last."""
    lemmas: tuple[Reading, ...]
    """The head's readings as a base form. None for a phrase that does not inflect."""

    def __str__(self) -> str:
        return " ".join(self.words)


def term_of(morphology: Morphology, text: str) -> Term:
    words = tuple(text.split())

    def lemmas(word: str, *classes: WordClass) -> tuple[Reading, ...]:
        readings = (r for r in morphology.readings(word) if r.origin in ("lexicon", "compound"))
        return tuple(r for r in readings if r.lemma == word and r.tag.word_class in classes)

    if len(words) == 1:
        return Term(words, 0, lemmas(text, *INFLECTED))
    if all(_adjective(morphology, word) for word in words[:-1]) and lemmas(words[-1], "noun"):
        return Term(words, len(words) - 1, lemmas(words[-1], "noun"))
    is_small = words[0] in word_set("prepositions") | word_set("openers")
    return Term(words, 0, () if is_small else lemmas(words[0], "verb"))


def _adjective(morphology: Morphology, word: str) -> Reading | None:
    return next((r for r in morphology.readings(word) if r.tag.word_class == "adjective"), None)


def substitute(
    morphology: Morphology, sentence: Sentence, span: range, head: int, new: Term
) -> Fix | None:
    """`new` for the words of `span`, in the form of their `head`. None if it has no such form."""
    words, lexicon = sentence.words, morphology.lexicon
    old = words[head].reading
    lemmas = [r for r in new.lemmas if r.tag.word_class == old.tag.word_class]
    if not lemmas:
        is_base = old.tag.word_class not in INFLECTED or low(words, head) == old.lemma.lower()
        return (_written(words, span, str(new)),) if is_base else None
    if old.tag.word_class == "noun":
        return _noun(morphology, sentence, span, head, new._replace(lemmas=tuple(lemmas)))
    form = _in_slot(lexicon, lemmas, old.tag)
    return (_written(words, span, " ".join((form[1], *new.words[1:]))),) if form else None


def _written(words: Sequence[Word], span: range, text: str) -> Edit:
    return replace(words, span.start, span.stop, match_case(words[span.start].token.form, text))


def _in_slot(
    lexicon: Lexicon, lemmas: Sequence[Reading], tag: Tag, *, suffixed: bool | None = None
) -> tuple[Tag, str] | None:
    """The commonest spelling in a slot. A noun keeps its own gender."""
    definiteness = {None: tag.definiteness, True: "definite", False: "indefinite"}[suffixed]

    def is_same(other: Tag) -> bool:
        if tag.word_class != "noun":
            return other is tag
        return (other.number, other.definiteness, other.case) == (
            tag.number,
            definiteness,
            tag.case,
        )

    def is_alike(other: Tag) -> bool:
        return tag.word_class != "noun" and form_name(other) == (form_name(tag) or "")

    for fits in (is_same, is_alike):
        for lemma in lemmas:
            if found := [form for form in inflections(lexicon, lemma) if fits(form[0])]:
                # An adverb with -t is right everywhere, and the lemma is the writer's choice.
                return max(found, key=lambda form: _preference(lexicon, lemma, tag, form[1]))
    return None


def _preference(lexicon: Lexicon, lemma: Reading, tag: Tag, text: str) -> tuple[bool, float]:
    if (tag.word_class == "adjective" and tag.definiteness == "definite") or tag.number == "plural":
        is_preferred = text != lemma.lemma
    else:
        is_preferred = text.endswith("t") if tag.adverbial else text == lemma.lemma
    return is_preferred, lexicon.frequency(text)


def _noun(
    morphology: Morphology, sentence: Sentence, span: range, head: int, new: Term
) -> Fix | None:
    words, lexicon, tag = sentence.words, morphology.lexicon, sentence.words[head].reading.tag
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
    form = _in_slot(lexicon, new.lemmas, tag, suffixed=is_suffixed and not takes_article)
    if form is None:
        return None
    gender = NEUTER if form[0].gender == "neuter" else COMMON
    kind = PLURAL if tag.number == "plural" else gender
    is_determined = takes_article or not phrase.slots & INDEFINITE
    slots = kind & (DETERMINED if is_determined else INDEFINITE)
    before = [_ARTICLES[kind]] * takes_article
    before += [_attributive(morphology, word, slots) for word in new.words[:-1]]
    spellings: dict[int, str] = {}
    if form[0].gender != tag.gender and form[0].gender:
        for index, wanted in _agreeing_with(sentence, phrase, gender):
            if index not in span and (text := _agreed(lexicon, words[index], wanted)):
                spellings[index] = text
    own = _written(words, span, " ".join((*before, form[1])))
    return tuple(sorted((own, *respell(words, spellings))))


def _attributive(morphology: Morphology, word: str, slots: int) -> str:
    reading = _adjective(morphology, word)
    if reading is None:
        return word
    forms = inflections(morphology.lexicon, reading)
    fitting = (
        t for tag, t in forms if tag.degree == reading.tag.degree and adjective_slots(tag) & slots
    )
    return max(fitting, key=len, default=word)


def _agreeing_with(sentence: Sentence, phrase: Phrase, gender: int) -> Iterator[tuple[int, int]]:
    """Each word that takes a noun's gender, with the slots that it must then fit."""
    words, analysis, head = sentence.words, sentence.analysis, phrase.head
    tag = words[head].reading.tag
    if tag.number == "plural":
        # `en af stolene`
        if low(words, phrase.start - 1) == "af" and low(words, phrase.start - 2) in word_set("one"):
            yield phrase.start - 2, gender
        return
    slots = gender & (SUFFIXED if tag.definiteness == "definite" else ~SUFFIXED)
    if phrase.determiner is not None:
        yield phrase.determiner, slots
    is_indefinite = bool(phrase.slots & INDEFINITE) and tag.definiteness != "definite"
    for index in range(phrase.possessor.end if phrase.possessor else phrase.start, head):
        is_strong = low(words, index) in word_set("strong")
        if index != phrase.determiner and (
            is_strong or (is_indefinite and index in phrase.adjectives)
        ):
            yield index, gender & (slots | INDEFINITE if is_strong else INDEFINITE)
    if tag.case == "genitive":
        return
    for clause in analysis.clauses:
        subject, described = analysis.subject_of(clause), list[Constituent]()
        if subject and not subject.conjuncts and subject_head(analysis, clause) == head:
            described += clause.having("predicative")
        if any(p.phrase and p.phrase.head == head for p in clause.having("object")):
            described += clause.having("object-predicative")
        for part in (part for top in described for part in (top, *top.conjuncts)):
            if part.phrase and part.phrase.kind == "adjective":
                for index in dict.fromkeys((*part.phrase.adjectives, part.phrase.head)):
                    yield index, gender & INDEFINITE


def _agreed(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    """None if the word fits as it is."""
    form = word.token.form.lower()
    if (determiner := vocabulary().determiners.get(form)) is not None:
        is_mass = form == "noget" and slots & COMMON  # `noget mælk`, but `nogen bil`
        return None if determiner.slots & slots and not is_mass else agreeing(lexicon, word, slots)
    own = (r.tag for r in word.readings if r.tag.word_class == "adjective" and not r.tag.adverbial)
    genders = {tag.gender for tag in own if tag.definiteness != "definite"} - {None}
    if len(genders) != 1 or word.reading.tag.word_class == "verb":
        return None
    return None if ("neuter" in genders) == bool(slots & NEUTER) else agreeing(lexicon, word, slots)
