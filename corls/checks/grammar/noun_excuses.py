"""The reasons why words that clash before a noun may be right after all."""

from collections.abc import Sequence
from itertools import takewhile

from corls.checks.grammar.forms import word_list
from corls.checks.grammar.noun_groups import Group, may_stand_alone, shared_slots
from corls.checks.grammar.verb_groups import MODALS
from corls.checks.grammar.words import is_name_like, is_plain, is_unknown, low, opens
from corls.lexicon.entries import Form
from corls.pipeline.sentence import Pipeline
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
        or _may_be_the_verb(words, group)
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
    has_noun_after = any(word.upos == "NOUN" for word in words[group.head + 1 : group.head + 2])
    if written.endswith("s") and has_noun_after and _agrees(lexicon.forms(written[:-1]), before):
        return True  # It may be a genitive.
    parts = pipeline.morphology.compounds.split(head.token.form, head.reading)
    if parts and group.determiner is None and low(words, group.head - 1).endswith("isk"):
        return True  # It may go with the first part, as in the term `pædagogisk assistentelever`.
    return bool(parts) and _agrees(lexicon.forms(parts[-1].text), before)


def _agrees(forms: Sequence[Form], slots: int) -> bool:
    return any(
        form.tag.word_class == "noun" and form.tag.number and noun_slots(form.tag) & slots
        for form in forms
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
    if group.determiner is None and any(r.tag.word_class == "adverb" for r in head.readings):
        return True  # `kom rask hjem`
    if noun.low.endswith(tuple(word_list("nouns-in-flux"))):
        return True
    if may_be_name and group.determiner is None:
        return True  # `Tom` is also an adjective.
    before = shared_slots(group.members[:-1])
    if noun.low.endswith(("haver", "tager", "giver")) and before & COMMON:
        return True  # The lexicon may know it only as a plural of `have` or the like.
    if noun.low.endswith("ende") and not any(r.tag.gender for r in head.readings):
        return True
    is_adjective = any(r.tag.word_class == "adjective" for r in head.readings)
    return bool(noun.adjective & before and (is_adjective or not noun.noun & SUFFIXED))


def _may_be_the_verb(words: Sequence[Word], group: Group) -> bool:
    """Whether the noun can be the finite verb that its clause otherwise lacks: `det hele kører`."""
    if not any(r.tag.verb_form == "finite" for r in words[group.head].readings):
        return False
    if group.start and words[group.start - 1].upos not in ("PUNCT", "CCONJ", "SCONJ"):
        return False
    rest = takewhile(
        lambda word: word.upos not in ("PUNCT", "CCONJ", "SCONJ"), words[group.head + 1 :]
    )
    return not any(word.reading.tag.verb_form == "finite" for word in rest)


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
    elif following.kind in ("adjective", "participle"):
        # `de denne lov vedføjede lister`
        later = terms[at + 1].noun if at + 1 < len(terms) and terms[at + 1].kind == "noun" else 0
        if group.members[0][2] & following.adjective & later & DETERMINED:
            return True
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
    start = group.start
    if start and terms[start - 1].governs is not None:
        is_relative = terms[start].low.startswith("hvilk") and any(
            low(words, at) == "," for at in range(start - 3, start)
        )
        if is_relative or _is_inserted(words, terms, start):
            return True
    if len(group.members) > 2:
        return _may_end_in_adjective(words, terms, group)
    return _may_be_pronoun(words, terms, group)


def _may_end_in_adjective(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether a phrase may end at the determiner or an adjective: `gav de unge ret`."""
    start, noun = group.start, terms[group.head].noun
    (_, _, slots), (second, _, its_slots), *rest = group.members
    determiner, first = terms[start].low, terms[second]
    if first.noun & slots & INDEFINITE and not noun & (slots | its_slots):
        return True  # `en stump brød`
    is_party = first.low.endswith(tuple(word_list("parties")))
    if slots & DETERMINED and (is_party or (first.low == "offentlige" and len(rest) > 1)):
        return True  # `yde den sikrede fuld erstatning`
    if determiner == "noget":
        return not noun & SINGULAR  # `noget bedre forhold`
    if determiner == "denne":
        # `de efter denne fastsatte regler`
        is_participle = words[second].reading.tag.verb_form == "participle"
        return not noun & SINGULAR and (is_participle or not _begins_phrase(words, start))
    if determiner == "de" and _may_be_finite(words[group.head]) and not noun & PLURAL:
        return True  # `de stærkeste vinder`
    if may_stand_alone(terms[start]) and _may_be_finite(words[second]) and not noun & slots:
        return start == 0 or words[start - 1].upos != "ADP"  # `den slæbte biler med sig`
    if _begins_phrase(words, start):
        return False
    if determiner in ("den", "det"):
        # `sige det flere gange`, `gør det muligt, at`
        return first.low in word_list("after-pronouns") or (group.joined and first.low[-1] == "t")
    if determiner != "de" or (first.classes & ARTICLELESS and first.low.endswith("ste")):
        return False
    return not noun & PLURAL or (bool(noun & SUFFIXED) and _takes_two_objects(words[start - 1]))


def _may_be_pronoun(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether a determiner just before the noun may stand alone: `giver det mening`."""
    start, head = group.start, group.head
    determiner, before = terms[start], words[max(0, start - 1)]
    if not terms[head].noun & ~SUFFIXED:
        # `det politikerne ønsker`: a pronoun with a relative clause.
        is_possessive = determiner.determiner and group.members[0][2] & DETERMINED
        return may_stand_alone(determiner) or not is_possessive
    may_be_verb = _may_be_finite(words[head])
    if not may_stand_alone(determiner):
        return may_be_verb and head + 1 < len(words) and words[head + 1].upos == "PRON"
    is_object = before.reading.tag.verb_form == "participle" and not _takes_two_objects(before)
    is_governed = is_object or before.upos == "ADP"
    if determiner.low == "de" or (may_be_verb and not is_governed):
        return True  # `de facto`, `dette lærer os`
    if determiner.low in ("denne", "dette") and before.upos in ("VERB", "AUX"):
        # `skal denne samtykke`, `pålægge denne ansvar`
        is_verb = any(r.tag.verb_form == "infinitive" for r in words[head].readings)
        is_subject = low(words, start - 1) in MODALS and (is_verb or terms[head].low[-1] == "e")
        return is_subject or _takes_two_objects(before) or before.lemma.startswith("på")
    if determiner.low in ("den", "det"):
        if low(words, head + 1) == "," and low(words, head + 2) in ("der", "som"):
            return before.upos == "AUX"  # `er det regn, der trommer`
        return not (is_governed or _begins_phrase(words, start))
    return determiner.low == "disse" and not _begins_phrase(words, start)


def _begins_phrase(words: Sequence[Word], index: int) -> bool:
    """Whether a determiner stands where a pronoun seldom does. In `hver af disse` one may."""
    is_governed = words[index - 1].upos in ("ADP", "SCONJ") and low(words, index - 1) != "af"
    return opens(words, index) or is_governed


def _may_be_finite(word: Word) -> bool:
    return any(reading.tag.verb_form == "finite" for reading in word.readings)


def _is_inserted(words: Sequence[Word], terms: Sequence[Term], start: int) -> bool:
    """Whether a determiner stands in a phrase inside another: `en af denne udpeget person`."""
    for at in range(max(0, start - 4), start - 1):
        if terms[at].low in ("en", "et", "den", "det", "de") and words[at + 1].upos == "ADP":
            return terms[start].low in ("den", "det", "denne", "dette")
    return False


def _takes_two_objects(word: Word) -> bool:
    return bool(vocabulary().verbs.get(word.reading.lemma, 0) & _TWO_OBJECTS)
