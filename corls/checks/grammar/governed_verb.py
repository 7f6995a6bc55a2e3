"""The form of a verb after `at` or an auxiliary: `vil kører`, `har købte`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.forms import verb_form, word_list
from corls.checks.grammar.verb_groups import (
    MODALS,
    SUBJECT_PRONOUNS,
    before_adverbs,
    clause_of_verb,
    is_in_phrase,
    is_smooth,
)
from corls.checks.grammar.words import is_name_like, is_unknown, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause
from corls.syntax.features import bits
from corls.syntax.phrase import INDEFINITE, PLURAL
from corls.syntax.terms import terms_of
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_INFINITIVE, _PARTICIPLE = "vb.inf.akt", "vb.perf.part"
_PRESENT, _PAST = "vb.præs.akt", "vb.præt.akt"
_HAVE = frozenset(("har", "havde", "have"))
_BE = frozenset(("er", "var", "være", "været", "bliver", "blev", "blive", "blevet"))
_LET = frozenset(("lad", "lade", "lader", "lod", "ladet"))
_GOVERNORS = MODALS | _HAVE | _BE | _LET | {"at"}
_AUXILIARIES = MODALS | {"er", "var", "har", "havde", "blev"}
_MISTAKEN = {_INFINITIVE: (_PRESENT, _PAST), _PARTICIPLE: (_PAST, _INFINITIVE)}
_STOPS = frozenset((*",:;()-–—", "at", "hvis", "når", "fordi", "hvor", "men"))
_BEFORE_PARTICIPLES = frozenset(("ADV", "PRON", "NOUN", "PROPN", "DET", "ADJ"))
_FUNCTION_WORDS = frozenset(("ADP", "SCONJ", "ADV", "CCONJ", "PRON", "DET"))
_SINGULAR_PRONOUNS = frozenset(("jeg", "du", "han", "hun", "den", "det", "dette"))
_CLEAR, _CLEAR_OF_NOUN = 2.0, 2.5
_TAKES_CLAUSE = bits("That")
_REACH = 12


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    mended: dict[int, str] = {}
    for governor, word in enumerate(words):
        if word.token.form.lower() in _GOVERNORS:
            for index, wanted, text in _suspects(context, governor):
                if index not in mended and _is_confirmed(context, governor, index, text, mended):
                    mended[index] = text
                    yield _finding(context.sentence, governor, index, wanted, text)
                    break


def _suspects(context: Context, governor: int) -> Iterator[tuple[int, str, str]]:
    """The words that could be the verb that a governor lacks, with the slot and form it needs."""
    words = context.sentence.words
    key = low(words, governor)
    wanted = _PARTICIPLE if key in _HAVE or key in _BE else _INFINITIVE
    if words[governor].upos == "NOUN":
        return
    for index in range(governor + 1, min(len(words), governor + _REACH)):
        word = words[index]
        tag, form = word.reading.tag, word.token.form
        if tag.name == wanted or form in _STOPS or (form == "der" and index > governor + 1):
            return
        is_verb = tag.verb_form in ("finite", "infinitive")
        for reading in word.readings:
            slot = reading.tag.name
            if slot in _MISTAKEN[wanted]:
                if not _is_excused(context.sentence, governor, index, slot, wanted):
                    text = verb_form(context.pipeline.lexicon, word, slot, wanted)
                    yield from [(index, wanted, text)] if text else []
                break
        # Only a subject and adverbs are sure to stand between an auxiliary and its participle.
        if wanted == _PARTICIPLE and word.upos not in _BEFORE_PARTICIPLES:
            return
        if is_verb or (key == "at" and before_adverbs(words, index + 1) != governor):
            return


def _is_excused(sentence: Sentence, governor: int, index: int, slot: str, wanted: str) -> bool:
    """Whether the word has the wanted form already, or another that may be right here."""
    words = sentence.words
    word, key = words[index], low(words, governor)
    if word.upos in _FUNCTION_WORDS or is_name_like(words, index):
        return True
    if any(reading.tag.word_class == "conjunction" for reading in word.readings):
        return True  # `har vi så`
    if word.reading.origin != "lexicon" or any(r.tag.name == wanted for r in word.readings):
        return True
    if key == "at" and _may_open_clause(words, governor):
        return True
    if low(words, index) in _AUXILIARIES:
        # Further into a sentence the first verb may end a clause: `det hun kan er nok`.
        return governor != index - 1 or (key != "at" and governor > 1) or key == low(words, index)
    if wanted == _INFINITIVE and _is_subject(words, index):
        return True
    if slot == _PAST and _may_be_plural(word):
        # `har sagsøgte bopæl`, `kan det beslaglagte sælges`
        if (
            low(words, index) in word_list("parties")
            and low(words, index - 1) not in SUBJECT_PRONOUNS
        ):
            return True
        if key in _BE and any(low(words, at) in ("vi", "de", "i") for at in range(governor, index)):
            return True
        if key in MODALS and (is_in_phrase(words, index) or words[index - 1].upos == "NOUN"):
            return True
    is_verb = word.reading.tag.verb_form in ("finite", "infinitive")
    if not is_verb and words[index - 1].upos in ("DET", "ADP", "ADJ", "NUM"):
        return words[index - 1].upos != "ADJ" or wanted == _PARTICIPLE
    if word.upos == "NOUN" and words[index - 1].upos == "NOUN":
        return True
    if key in _BE:
        # `de er ansatte`, `de er stille`
        if any(r.tag.word_class == "noun" for r in word.readings) or slot == _INFINITIVE:
            return True
        return _may_be_plural(word) and not _has_singular_subject(sentence, governor)
    return not is_verb and slot == (_PAST if wanted == _INFINITIVE else _INFINITIVE)


def _may_open_clause(words: Sequence[Word], index: int) -> bool:
    """Whether `at` may open a clause that begins with its verb: `bemærk, at stiger prisen, ...`"""
    before = index - 2 if low(words, index - 1) == "," else index - 1
    if low(words, before) in ("således", "sådan", "dog"):
        return True
    if before < 0 or before == index - 1:
        return low(words, index + 1) in _AUXILIARIES and words[before].upos == "VERB"
    return bool(vocabulary().verbs.get(words[before].reading.lemma, 0) & _TAKES_CLAUSE)


def _is_subject(words: Sequence[Word], index: int) -> bool:
    """Whether a word in -er is a noun, also one that the lexicon lacks: `skal udlejer betale`."""
    last = low(words, index - 1)
    if is_in_phrase(words, index) and last not in ("de", "det", "den"):
        return True
    if words[index - 1].upos == "ADJ" and any(
        w.upos == "DET" for w in words[max(0, index - 4) : index]
    ):
        return True
    is_noun = any(reading.tag.word_class == "noun" for reading in words[index].readings)
    if is_noun and low(words, index + 1) == "," and low(words, index + 2) in ("som", "der"):
        return True
    if is_noun and last == "at" and low(words, index - 2) in (",", ")", ":"):
        return True
    if words[index].reading.lemma in ("ville", "kunne", "lade", "se", "høre", "behøve", "få"):
        return False
    following = words[index + 1 : index + 3]
    if following and following[0].token.form == "ikke":
        following = following[1:]
    return bool(following) and following[0].reading.tag.verb_form in ("finite", "infinitive")


def _may_be_plural(word: Word) -> bool:
    return any(reading.tag.number == "plural" for reading in word.readings)


def _has_singular_subject(sentence: Sentence, verb: int) -> bool:
    analysis = sentence.analysis
    clause = clause_of_verb(analysis, verb)
    subject = clause and analysis.subject_of(clause)
    if not subject or not subject.phrase or any(part.conjuncts for part in subject.walk()):
        return False
    if subject.function == "formal-subject":
        return True
    if sentence.words[subject.phrase.head].upos == "NOUN":
        return not subject.phrase.slots & PLURAL and not subject.modifiers
    return low(sentence.words, subject.phrase.head) in _SINGULAR_PRONOUNS


def _is_confirmed(
    context: Context, governor: int, index: int, text: str, mended: dict[int, str]
) -> bool:
    words = context.sentence.words
    key, word = low(words, governor), words[index]
    classes = {reading.tag.word_class for reading in word.readings}
    # The past in -te and -ede is also an adjective: `har brugte biler`.
    is_attribute = _may_be_plural(word) and key in _HAVE | _BE and _opens_phrase(words, index)
    if is_attribute or (word.upos == "NOUN" and context.sentence.analysis.weight < _CLEAR):
        return False
    is_verb = word.reading.tag.word_class == "verb"
    is_past = any(reading.tag.name == _PAST for reading in word.readings)
    if key in _HAVE and not is_past and (not is_verb or "adjective" in classes):
        return False
    fix = {**mended, index: text}
    corrected = tried(context, fix)
    clause = corrected and clause_of_verb(corrected.analysis, index)
    if not corrected or not clause or not _governs(corrected, clause, governor, index):
        return False
    gained = gain(context, fix) - (gain(context, mended) if mended else 0.0)
    if key != "at" and _may_end_clause(corrected, clause, governor):
        return False
    if "noun" in classes and word.reading.tag.word_class != "verb":
        return gained >= _CLEAR_OF_NOUN and is_smooth(corrected.analysis, clause.start, index + 2)
    if key in _BE or key in _HAVE:
        if not is_past and words[index - 1].upos not in ("AUX", "VERB", "PRON", "ADV"):
            return False
        if clause.kind == "main" and _may_be_plural(word):
            return gained >= 0
    return gained >= (_CLEAR if key != "at" or "noun" in classes else 0.1)


def _opens_phrase(words: Sequence[Word], index: int) -> bool:
    """Whether an adjective in -e could go with the words after it."""
    terms = terms_of(words[index + 1 : index + 3])
    if terms and terms[0].low in ("og", "eller", ",") and terms[1:]:
        return bool(terms[1].adjective & PLURAL) and terms[1].kind == "adjective"
    return bool(terms) and (
        (terms[0].kind == "noun" and bool(terms[0].noun & PLURAL & INDEFINITE))
        or (terms[0].kind == "adjective" and bool(terms[0].adjective & PLURAL))
        or (bool(terms[0].adjective) and terms[-1].kind == "adjective" and terms[-1].low[-1] == "e")
        or (
            terms[0].kind == "name"
            and terms[0].low not in SUBJECT_PRONOUNS
            and is_unknown(words[index + 1])
        )
    )


def _governs(corrected: Sentence, clause: Clause, governor: int, index: int) -> bool:
    place = clause.verbs.index(index)
    if place:
        if (
            clause.subject
            and any(part.clause for part in clause.subject.walk())
            and (clause.subject.start > governor)
        ):
            return False
        # A noun between them may be the verb's own subject: `den nat Eva rejste`.
        return clause.verbs[place - 1] == governor and not any(
            governor < part.start < index
            and part.phrase
            and part.phrase.kind == "noun"
            and part is not clause.subject
            and corrected.words[part.phrase.head].upos != "PRON"
            for part in clause.constituents
        )
    if clause.kind != "infinitive":
        return False
    return clause.conjunction == governor or low(corrected.words, governor) in _LET


def _may_end_clause(corrected: Sentence, clause: Clause, governor: int) -> bool:
    """Whether the next verb may be the main clause's, with no comma: `det han vil koster`."""
    while clause.kind != "main" and clause.parent is not None:
        parent = corrected.analysis.clauses[clause.parent]
        if parent.finite is None:
            return parent.kind != "infinitive" and clause.kind != "infinitive"
        clause = parent
    return False


def _finding(sentence: Sentence, governor: int, index: int, wanted: str, text: str) -> Finding:
    name = "infinitive" if wanted == _INFINITIVE else "participle"
    cause = sentence.words[governor].token.form
    return finding(
        sentence,
        f"verb-{name}",
        message(f"verb.{name}", cause=cause, right=text),
        [{index: text}],
        [(governor, message("agreement.cause", cause=cause))],
    )


RULE = Rule((Check("verb-infinitive"), Check("verb-participle")), _run)
