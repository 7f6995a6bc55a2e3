"""The reasons why words that clash before a noun may be right after all."""

from collections.abc import Sequence

from corls.checks.grammar.forms import word_list
from corls.checks.grammar.noun_groups import Group, may_stand_alone, shared_slots
from corls.checks.grammar.words import is_name_like, is_plain, is_unknown, low, opens
from corls.sentence import Pipeline
from corls.syntax.agreement import noun_slots
from corls.syntax.features import bits
from corls.syntax.phrase import COMMON, DETERMINED, INDEFINITE, PLURAL, SINGULAR, SUFFIXED
from corls.syntax.terms import ARTICLELESS, MEASURE, TIME, Term
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_TWO_OBJECTS = bits("Obj2")
_COMMON_NOUN = 3.7
"""From this frequency on the Zipf scale, a form in -en is taken to be definite: `rejsen`."""


def is_excused(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    return (
        _is_doubtful(words, terms, group)
        or _has_other_head(words, terms, group)
        or _is_set_phrase(words, group)
        or (group.determiner is not None and _may_be_two_phrases(words, terms, group))
    )


def has_doubtful_noun(pipeline: Pipeline, words: Sequence[Word], group: Group) -> bool:
    """Whether the noun may have a reading that the lexicon lacks, and so agree after all.

    A verb gives a noun in -en (`en evig vekslen`), and a listed compound may inflect as its last
    part does.
    """
    head, lexicon = words[group.head], pipeline.lexicon
    written = head.token.form.lower()
    before = shared_slots(group.members[:-1]) & group.allowed
    may_be_verbal = written.endswith("en") and before & COMMON
    if may_be_verbal and lexicon.frequency(written) < _COMMON_NOUN:
        return any(form.tag.verb_form == "infinitive" for form in lexicon.forms(written[:-1]))
    parts = pipeline.morphology.compounds.split(head.token.form, head.reading)
    return bool(parts) and any(
        form.tag.word_class == "noun" and form.tag.number and noun_slots(form.tag) & before
        for form in lexicon.forms(parts[-1].text)
    )


def _is_doubtful(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether a word is unknown or a name, or the noun may be an adjective: `det offentlige`."""
    head, noun = words[group.head], terms[group.head]
    if not all(is_plain(words[at]) for at, _, _ in group.members) or noun.low.endswith(("-", ".")):
        return True
    if is_name_like(words, group.head) and not head.token.form.rpartition("-")[2].islower():
        # A name has the gender of what it names, and may have a suffix: `en Golf`, `Børsen`.
        is_title = len(group.members) > 2 and is_name_like(words, group.head - 1)
        if not is_title or any(r.tag.word_class == "name" for r in head.readings):
            return True
        if words[group.start].token.form.islower() and not noun.noun & group.members[0][2]:
            return True
    may_be_name = any(r.tag.word_class == "name" for r in words[group.start].readings)
    if may_be_name and group.determiner is None:
        return True  # `Tom` is also an adjective.
    before = shared_slots(group.members[:-1])
    if noun.low.endswith(("haver", "tager", "giver")) and before & COMMON:
        return True  # The lexicon may know it only as a plural of `have` or the like.
    if noun.low.endswith("ende") and not any(r.tag.gender for r in head.readings):
        return True
    is_adjective = any(r.tag.word_class == "adjective" for r in head.readings)
    return bool(noun.adjective & before and (is_adjective or not noun.noun & SUFFIXED))


def _has_other_head(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether the first words may belong to a later noun: `et kritik punkt`, `den år lange`."""
    noun, at = terms[group.head], group.head + 1
    if at == len(terms):
        return False
    following = terms[at]
    if following.low in ("-", "/") or (is_unknown(words[at]) and following.kind != "adjective"):
        return words[at].token.start - words[at - 1].token.end < 1 or following.low.isalpha()
    if noun.genitive:
        if noun.classes & (TIME | MEASURE) or noun.noun & SUFFIXED:
            return True
        while at + 1 < len(terms) and terms[at].kind in ("adjective", "adverb", "participle"):
            at += 1
    elif following.kind == "adjective":
        return bool(noun.classes & (TIME | MEASURE)) and following.low.endswith(("e", "t"))
    elif following.kind == "name":
        return words[at].token.kind != "word"
    first = group.members[0][2]
    return terms[at].kind == "noun" and bool(terms[at].noun & first)


def _is_set_phrase(words: Sequence[Word], group: Group) -> bool:
    start, head = group.start, group.head
    pairs = (
        f"{low(words, at - 1)}_{low(words, at).split('-')[0]}" for at in range(start, head + 2)
    )
    if not word_list("set-phrases").isdisjoint(pairs):
        return True
    around = f"{low(words, start - 1)}_{low(words, start + 1)}"
    return low(words, start) == "det" and around in word_list("adverbial-adjectives")


def _may_be_two_phrases(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether the determiner may be a pronoun, or head a phrase with its adjectives alone."""
    start, noun = group.start, terms[group.head]
    determiner, slots = terms[start], group.members[0][2]
    before = words[start - 1] if start else None
    after_preposition = before is not None and before.upos == "ADP"
    after_participle = before is not None and before.reading.tag.verb_form == "participle"
    # In `hver af disse` the determiner ends a phrase.
    begins_phrase = opens(words, start) or (
        before is not None and before.upos in ("ADP", "SCONJ") and low(words, start - 1) != "af"
    )
    may_be_verb = any(r.tag.verb_form == "finite" for r in words[group.head].readings)
    if after_preposition and _is_inserted(words, terms, start):
        return True
    if len(group.members) > 2:
        first = terms[group.members[1][0]]
        if may_stand_alone(determiner) and (
            first.low in word_list("parties")
            or (determiner.low == "noget" and not noun.noun & SINGULAR)
        ):
            return True  # `yde den sikrede fuld erstatning`, `noget bedre forhold`
        if (
            determiner.low in ("den", "det")
            and not begins_phrase
            and first.low in word_list("after-pronouns")
        ):
            return True  # `sige det flere gange`
        if determiner.low == "de" and may_be_verb and not noun.noun & PLURAL:
            return True  # `de stærkeste vinder`
        if first.noun & slots & INDEFINITE and not noun.noun & (slots | group.members[1][2]):
            return True  # `en stump brød`
        is_superlative = first.classes & ARTICLELESS and first.low.endswith("ste")
        if determiner.low != "de" or begins_phrase or is_superlative:
            return False
        # `gav de unge ret`, `gav de gamle pengene`
        return not noun.noun & PLURAL or (
            not _has_one_object(before) and bool(noun.noun & SUFFIXED)
        )
    if not noun.noun & ~SUFFIXED:
        # `det politikerne ønsker`: a pronoun with a relative clause.
        return may_stand_alone(determiner) or not (determiner.determiner and slots & DETERMINED)
    if not may_stand_alone(determiner):
        return may_be_verb and group.head + 1 < len(words) and words[group.head + 1].upos == "PRON"
    if determiner.low == "de" or (may_be_verb and not after_preposition and not after_participle):
        return True  # `de facto`, `dette lærer os`
    if determiner.low in ("denne", "dette") and before and before.upos in ("VERB", "AUX"):
        # `skal denne samtykke`, `pålægge denne ansvar`
        is_verb = any(r.tag.verb_form == "infinitive" for r in words[group.head].readings)
        return (
            not _has_one_object(before)
            or before.lemma.startswith("på")
            or (is_verb and before.upos == "AUX")
        )
    if determiner.low in ("den", "det"):
        if low(words, group.head + 1) == "," and low(words, group.head + 2) in ("der", "som"):
            return before is not None and before.upos == "AUX"  # `er det regn, der trommer`
        return not (
            begins_phrase or after_preposition or (after_participle and _has_one_object(before))
        )
    return determiner.low == "disse" and not begins_phrase


def _is_inserted(words: Sequence[Word], terms: Sequence[Term], start: int) -> bool:
    """Whether a determiner stands in a phrase inside another: `en af denne udpeget person`."""
    for at in range(max(0, start - 4), start - 1):
        if terms[at].low in ("en", "et", "den", "det", "de") and words[at + 1].upos == "ADP":
            return terms[start].low in ("den", "det", "denne", "dette")
    return False


def _has_one_object(word: Word | None) -> bool:
    return word is None or not vocabulary().verbs.get(word.reading.lemma, 0) & _TWO_OBJECTS
