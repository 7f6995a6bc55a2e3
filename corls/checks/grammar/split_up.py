"""A compound that is written as two words: `salgs chef`, `fodbold trøje`, `FN resolutionen`."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from corls.checks.finding import Finding
from corls.checks.grammar.doubt import is_broken, is_murky
from corls.checks.grammar.patterns import findings_of
from corls.checks.grammar.spans import few, respelt, span_gain
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_name_like, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.lexicon.abroad import foreign_frequency
from corls.morphology.reading import Reading
from corls.syntax.agreement import noun_slots
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_CODE = "split-up"
_LONGEST = 30
_SHORT_SENTENCE = 16
_LONGEST_ACRONYM = 5
_LINKED = ("heds", "ings", "ions", "skabs", "elses", "tets")
"""These nouns always link with -s, and seldom own anything without an article."""
_LAST = frozenset(("NOUN", "VERB", "AUX", "ADJ"))
_NEVER_FIRST = frozenset(("PRON", "DET", "ADP", "AUX", "PUNCT", "CCONJ", "SCONJ", "PART", "NUM"))
_OPENERS = ("DET", "ADJ", "ADP")
# How much lighter the sentence must become: for a common compound, a known one, a new one, and a
# new one with neither article nor ending.
_COMMON_GAIN = -1.5
_KNOWN_GAIN = -0.3
_NEW_GAIN = 3.0
_BARE_GAIN = 6.0
_COMMON = 4.0
_COMMONER = 0.3
"""How much commoner than a possible genitive a compound must be, on the Zipf scale."""


def _nouns(word: Word) -> list[Reading]:
    return [r for r in word.readings if r.tag.word_class == "noun" and r.origin != "guess"]


def _is_compound(context: Context, joined: str) -> bool:
    readings = context.pipeline.morphology.readings(joined.lower())
    return any(r.tag.word_class == "noun" and r.origin != "guess" for r in readings)


def _is_known(context: Context, index: int) -> bool:
    """Whether the lexicon lists the compound of a word and the next, or has seen it in use."""
    lexicon = context.pipeline.lexicon
    first, last = context.sentence.words[index : index + 2]
    start = first.token.form.lower()
    if lexicon.forms(start + last.token.form):
        return _is_listed(context, start + last.token.form)
    return any(lexicon.frequency(start + end) for end in {last.token.form, last.reading.lemma})


def _is_listed(context: Context, joined: str) -> bool:
    return any(f.tag.word_class == "noun" for f in context.pipeline.lexicon.forms(joined.lower()))


def _pairs(words: Sequence[Word]) -> Iterator[int]:
    """Where a word that can be a first part stands before one that can be a noun."""
    for index, (first, last) in enumerate(pairwise(words)):
        if last.upos not in _LAST or first.upos in _NEVER_FIRST:
            continue
        tag = first.reading.tag
        if first.upos == "VERB" and first.reading.origin != "guess":
            # The tagger takes many a first part for a verb: `ved tog stationen`.
            before = words[index - 1]
            opened = before.upos in _OPENERS or before.reading.tag.verb_form == "participle"
            if index and opened and last.upos == "NOUN" and tag.verb_form != "participle":
                yield index
        elif (
            first.reading.origin == "guess"
            or (first.upos in ("NOUN", "PROPN") and tag.definiteness != "definite")
        ) and (last.upos == "NOUN" or _nouns(last)):
            yield index


def _joined(context: Context, index: int) -> str | None:
    """The compound of a word and the next, if the two have the shapes for it."""
    words = context.sentence.words
    first, last = words[index], words[index + 1]
    text, tail = first.token.form, last.token.form
    if not (
        text.replace("-", "", 1).isalpha()
        and text[-1] != "-"
        and tail.isalpha()
        and tail.islower()
        and _nouns(last)
    ):
        return None
    if not (1 < len(text) <= _LONGEST and 1 < len(tail) <= _LONGEST) or text.lower() == tail:
        return None
    if text.isupper():
        fits = len(text) <= _LONGEST_ACRONYM and last.upos == "NOUN"
        fits &= not (index and words[index - 1].lemma in word_set("giving"))
        fits &= all(r.tag.verb_form != "participle" for r in last.readings)
        return f"{text}-{tail}" if fits and tail not in word_set("seldom-last") else None
    if is_name_like(words, index) or {first.reading.lemma, text.lower()} & word_set(
        "no-first-part"
    ):
        return None
    joined, guessed = text + tail, first.reading.origin == "guess"
    if guessed:
        # `børne` is no word, but a first part.
        joints = context.pipeline.lexicon.first_parts(joined.lower())
        fits = any(j.link and j.attested > 1 and j.text + j.link == text.lower() for j in joints)
        # A misspelt adjective can look like one: `de gentange krav`.
        if text.endswith("e") and len(words) > _SHORT_SENTENCE:
            fits &= _is_known(context, index)
        return joined if fits and (last.upos == "NOUN" or _is_listed(context, joined)) else None
    seldom = text.lower() in word_set("seldom-first")
    if seldom and index and words[index - 1].upos == "ADP":
        return None
    if min(foreign_frequency(text.lower()), foreign_frequency(tail)) >= _COMMON and not _is_listed(
        context, joined
    ):
        return None  # `business cases`
    if last.reading.tag.definiteness == "definite" and (
        tail in word_set("stretches") or low(words, index + 2) in word_set("postpositions")
    ):
        return None  # `gratis mad resten af året`, `handel landene imellem`
    if tail == "skyld":
        return None  # `for nemheds skyld`
    if tail == "sted" and any(word.lemma == "finde" for word in words[max(0, index - 12) : index]):
        return None
    if first.upos != "NOUN" or last.upos != "NOUN" or seldom or tail in word_set("seldom-last"):
        return joined if _is_listed(context, joined) else None
    if first.reading.lemma in word_set("measures") and last.reading.tag.definiteness != "definite":
        # `en kop kaffe` and `tre års fængsel`, but `på dags orden`.
        counted = index and words[index - 1].upos in ("DET", "NUM", "ADJ", "PRON", "NOUN")
        return joined if not counted and _is_listed(context, joined) else None
    return joined


def _determiner(words: Sequence[Word], index: int) -> int:
    """Where the determiner of a noun would stand."""
    at = index - 1
    while (
        at >= max(0, index - 4)
        and low(words, at) not in vocabulary().determiners
        and (words[at].upos == "ADJ" or words[at].reading.tag.verb_form == "participle")
    ):
        at -= 1
    return at


def _stands_alone(words: Sequence[Word], index: int) -> bool:
    """Whether an indefinite noun is a noun phrase of its own: `en mands`, `børns`."""
    at, nouns = _determiner(words, index), _nouns(words[index])
    if determiner := vocabulary().determiners.get(low(words, at)):
        return any(determiner.slots & noun_slots(r.tag) for r in nouns)
    if at < index - 1:
        # `kinesiske sundheds myndigheder`: the adjective cannot agree with a bare singular.
        adjective = words[index - 1]
        plural = all(
            r.tag.number != "singular" or r.tag.definiteness == "definite"
            for r in adjective.readings
        )
        owned = at >= 0 and words[at].reading.tag.case == "genitive"
        fixed = adjective.token.form.endswith(("ende", "ere", "samme", "ste", "nævnte", "anden"))
        return owned or fixed or not plural or any(r.tag.number == "plural" for r in nouns)
    if at >= 0 and (words[at].reading.tag.case == "genitive" or words[at].upos == "CCONJ"):
        return True
    # A neuter has one form for both numbers: `mindretals rettigheder`.
    some = any if len(words) > _SHORT_SENTENCE else all
    return some(r.tag.number == "plural" for r in nouns)


def _is_split_genitive(context: Context, index: int, joined: str) -> bool:
    words, frequency = context.sentence.words, context.pipeline.lexicon.frequency
    last = words[index + 1]
    if last.upos != "NOUN":
        return not _stands_alone(words, index)
    # A genitive is never followed by a noun with a definite ending.
    if all(r.tag.definiteness == "definite" for r in _nouns(last)):
        return _is_known(context, index) or low(words, index - 1) not in ("i", "til")
    first = words[index]
    if first.lemma.endswith(tuple(word_set("legal-persons"))):
        return not _stands_alone(words, index) and _is_listed(context, joined)
    if not _stands_alone(words, index):
        if first.token.form.endswith(_LINKED) and len(words) <= _SHORT_SENTENCE:
            return True
        determined = low(words, _determiner(words, index)) in vocabulary().determiners
        return _is_known(context, index) or (determined and _gain(context, index, joined) > 1)
    if words[index].token.form.lower() in word_set("linking-forms"):
        return _is_known(context, index) or words[index].lemma == "yndling"
    plain = low(words, index - 1) in vocabulary().determiners or words[index].token.form.endswith(
        _LINKED
    )
    return plain and frequency(joined) > frequency(words[index].token.form) + _COMMONER


def _gain(context: Context, index: int, joined: str) -> float:
    return span_gain(context, index, index + 2, joined)


def _is_false_receiver(context: Context, index: int) -> bool:
    """Whether the parser could only make the two nouns fit as `købte en fodbold en trøje`."""
    words = context.sentence.words
    clause = context.sentence.analysis.clause_at(index)
    if clause is None or not clause.verbs or words[clause.verbs[-1]].lemma in word_set("giving"):
        return False
    return any(part.end == index + 1 for part in clause.having("indirect-object"))


def _is_new_compound(context: Context, index: int, joined: str) -> bool:
    words = context.sentence.words
    acronym, last = words[index].token.form.isupper(), words[index + 1]
    if not acronym and not any(r.tag.number == "singular" for r in _nouns(words[index])):
        return False
    # Two bare nouns may be a list, a table or a heading.
    at = _determiner(words, index)
    determined = low(words, at) in vocabulary().determiners
    bare = not (determined or last.reading.tag.definiteness == "definite")
    prose = (
        context.kind == "paragraph"
        and len(words) <= _SHORT_SENTENCE
        and low(words, len(words) - 1) in (".", "?", "!")
    )
    listing = low(words, index + 2) in (",", "og", "eller") or low(words, index - 1) == ","
    if last.reading.tag.case or (bare and (listing or not prose)):
        return False
    if any(low(words, at - back).startswith(("hvor", "hvilk")) for back in (0, 1, 2)):
        return False  # `hvor stor en sag valget er`, `hvilke fag elever har`
    if any(r.tag.verb_form == "participle" for r in last.readings) or is_murky(words, index - 1):
        return False
    if not determined and any(r.tag.verb_form == "infinitive" for r in words[index].readings):
        return False
    if any(word.lemma in word_set("giving") for word in words[max(0, at - 3) : at]):
        return False  # `pålægge et selskab strafansvar`
    # In a long sentence, a whole noun phrase before a noun has too many explanations.
    if len(words) > _SHORT_SENTENCE and not acronym and _stands_alone(words, index):
        return False
    if determined and last.reading.tag.definiteness == "definite":
        return False
    other = respelt(context, index, index + 2, joined)
    if other is None or other.words[index].upos != "NOUN":
        return False
    if any(m.start <= index < m.end for m in other.analysis.mismatches):
        return False
    if is_broken(other.analysis, index - 3, index + 3):
        return False
    gain = context.sentence.analysis.weight - other.analysis.weight
    if bare:
        return gain >= _BARE_GAIN and other.analysis.clauses[0].finite is not None
    return gain >= _NEW_GAIN or (gain > 0 and determined and _is_false_receiver(context, index))


def _is_split(context: Context, index: int, joined: str) -> bool:
    first, last = context.sentence.words[index : index + 2]
    if first.token.form.isupper():
        return first.reading.tag.case != "genitive" and _is_new_compound(context, index, joined)
    if context.pipeline.lexicon.forms(f"{first.token.form.lower()} {last.token.form}"):
        return False
    if first.reading.origin == "guess":
        return True
    if first.reading.tag.case == "genitive":
        return _is_split_genitive(context, index, joined)
    if not _is_known(context, index):
        return _is_new_compound(context, index, joined)
    plain = first.upos == last.upos == "NOUN" and last.token.form not in word_set("seldom-last")
    common = context.pipeline.lexicon.frequency(joined) >= _COMMON
    least = _NEW_GAIN if not plain else _COMMON_GAIN if common else _KNOWN_GAIN
    return _gain(context, index, joined) >= least


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    yield from findings_of(context, "split-ups")
    suspects = ((at, joined) for at in _pairs(words) if (joined := _joined(context, at)))
    for index, joined in few(suspects):
        acronym = words[index].token.form.isupper()
        if _is_split(context, index, joined) and (acronym or _is_compound(context, joined)):
            key = "usage.split-acronym" if acronym else "usage.split-up"
            start, end = words[index].token.start, words[index + 1].token.end
            yield Finding(start, end, _CODE, message(key, right=joined), (joined,))


RULE = Rule((Check(_CODE),), _run)
