"""A pronoun in the wrong case: `til han`, `ham bor her`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.verb_groups import SUBJECT_PRONOUNS, before_adverbs, is_smooth
from corls.checks.grammar.words import is_name_like, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.lexicon.tags import TAGS
from corls.morphology.generation import inflect
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause, Constituent
from corls.syntax.features import bits
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_NOMINATIVES = frozenset(("jeg", "du", "han", "hun", "vi", "de"))
_OBLIQUES = frozenset(("mig", "dig", "ham", "hende", "os", "jer", "dem"))
_TAKES_CLAUSE = bits("That")
_OPENING = 5
_ENDS = frozenset(".!?")
_CLEAR, _CLEAR_AS_SUBJECT, _SLIGHT = 1.9, 2.4, 0.7


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    for index, word in enumerate(words):
        form = word.token.form.lower()
        if form in _NOMINATIVES:
            found = _should_be_oblique(context, index)
        elif form in _OBLIQUES:
            found = _should_be_nominative(context, index)
        else:
            continue
        if found:
            yield found


def _should_be_oblique(context: Context, index: int) -> Finding | None:
    sentence = context.sentence
    words = sentence.words
    if index == 0 or not _may_be_governed(words, index) or is_name_like(words, index):
        return None
    if _is_followed_by_more(words, index) or _may_open_clause(words, index):
        return None
    place = _place(sentence, index)
    is_subject = place and place[1].function == "subject" and _preposition(place[1], index) is None
    if place and is_subject and _is_sound(sentence, place[0]):
        return None
    text = _in_case(context, words[index], "pron.obl")
    corrected = text and tried(context, {index: text})
    place = _place(corrected, index) if corrected else None
    if not text or not corrected or not place:
        return None
    if gain(context, {index: text}) < (_SLIGHT if low(words, index + 1) in _ENDS else _CLEAR):
        return None
    clause, part = place
    governor = _preposition(part, index)
    if governor is not None:
        if low(words, governor) in ("som", "end", "ligesom", "såsom", "undtagen"):
            return None
        if governor != index - 1 and not _is_sound(corrected, clause):
            return None
        return _finding(sentence, index, text, governor, "preposition")
    is_object = part.function in ("object", "indirect-object") and index - 1 in clause.verbs
    if is_object and _is_sound(corrected, clause):
        return _finding(sentence, index, text, clause.verbs[-1], "object")
    return None


def _may_be_governed(words: Sequence[Word], index: int) -> bool:
    """Whether the pronoun follows a preposition, or a verb that has another subject."""
    before = words[index - 1]
    if before.upos in ("VERB", "AUX"):
        # After a finite verb it is the subject, unless another pronoun is: `det har han`.
        is_finite = before.reading.tag.verb_form == "finite"
        return low(words, index) != "de" and (
            not is_finite or low(words, index - 2) in SUBJECT_PRONOUNS
        )
    if low(words, index - 1) == "og":
        return low(words, index) != "de" and any(
            w.upos == "ADP" for w in words[max(0, index - 5) : index]
        )
    return any(reading.tag.word_class == "preposition" for reading in before.readings)


def _should_be_nominative(context: Context, index: int) -> Finding | None:
    sentence = context.sentence
    words = sentence.words
    # `ham, der bor her` and `os danskere` are common in good prose.
    if low(words, index + 1) in (",", "der", "som", "selv", "bekendt") or is_name_like(
        words, index
    ):
        return None
    if index and words[index - 1].upos == "ADP" and low(words, index - 1) not in ("om", "for"):
        return None
    before = words[index - 1] if index else None
    if before and before.upos in ("VERB", "AUX"):
        # A verb that has a subject before it, or is no finite verb, governs the pronoun.
        has_subject = index > 1 and words[index - 2].upos in ("PRON", "PROPN", "SCONJ", "CCONJ")
        if has_subject or index > _OPENING or before.reading.tag.verb_form != "finite":
            return None
    near = (*words[max(0, index - 1) : index], *words[index + 1 : index + 4])
    if not any(word.reading.tag.verb_form == "finite" for word in near):
        return None
    place = _place(sentence, index)
    if place and place[1].function != "subject" and _is_sound(sentence, place[0]):
        return None
    text = _in_case(context, words[index], "pron.nom")
    if text and place and _ends_joined_subject(sentence, *place, index):
        return _finding(sentence, index, text, index + 1, "subject")
    corrected = text and tried(context, {index: text})
    place = _place(corrected, index) if corrected else None
    if not text or not corrected or not place or gain(context, {index: text}) < _CLEAR_AS_SUBJECT:
        return None
    clause, part = place
    if part.function != "subject" or clause.finite is None or not _is_sound(corrected, clause):
        return None
    if (
        words[clause.finite].reading.tag.verb_form != "finite"
        or _preposition(part, index) is not None
    ):
        return None
    if clause.finite > index and before_adverbs(words, clause.finite) >= part.end:
        return None
    if clause.finite < index and not _is_plainly_inverted(corrected, clause, index):
        return None
    is_unmarked = clause.conjunction is None and low(words, index - 1) != ","
    if clause.kind != "main" and is_unmarked and clause.finite > index:
        return None
    return _finding(sentence, index, text, clause.finite, "subject")


def _ends_joined_subject(sentence: Sentence, clause: Clause, part: Constituent, index: int) -> bool:
    """`Peter og mig tager toget.`"""
    if part is not clause.subject or part.start or clause.finite != index + 1:
        return False
    words = sentence.words
    is_pair = (
        low(words, index - 1) == "og" and not part.modifiers and low(words, 0) not in _OBLIQUES
    )
    # With a person after the verb, the pair may be a fronted object.
    has_rival = index + 2 < len(words) and words[index + 2].upos in ("PRON", "PROPN")
    return is_pair and not has_rival and _is_sound(sentence, clause)


def _is_plainly_inverted(sentence: Sentence, clause: Clause, index: int) -> bool:
    """Whether a verb before the pronoun can have no other subject, and is no imperative."""
    words = sentence.words
    if clause.finite != index - 1 or any(
        r.tag.verb_form == "imperative" for r in words[index - 1].readings
    ):
        return False
    if clause.order == "verb-first":
        return clause.finite == 0 and low(words, len(words) - 1) == "?"
    return (
        clause.kind == "main"
        and clause.start == 0
        and clause.finite <= 4
        and all(part.function == "adverbial" for part in clause.in_field("front"))
    )


def _is_followed_by_more(words: Sequence[Word], index: int) -> bool:
    """Whether the pronoun begins a clause or a longer phrase: `til han kom`, `for de unge`."""
    following = words[index + 1 : index + 5]
    if low(words, index) == "de":
        if low(words, index - 1) == "af" and following and following[0].upos == "AUX":
            return False
        return low(words, index + 1) not in _ENDS
    if low(words, index - 1) == "af":
        return False
    for word in following:
        if word.reading.tag.verb_form == "finite":
            return True
        if word.upos not in ("ADV", "ADJ", "NUM"):
            break
    return False


def _may_open_clause(words: Sequence[Word], index: int) -> bool:
    """Whether the pronoun may be a subject whose verb the parser missed: `han tror han ved alt`."""
    if low(words, index + 1) in _ENDS:
        return False
    before = words[index - 1]
    if before.upos == "ADP" and any(r.tag.verb_form == "finite" for r in before.readings):
        return True
    may_be_conjunction = any(r.tag.word_class == "conjunction" for r in before.readings)
    if may_be_conjunction and any(
        r.tag.verb_form == "finite" for word in words[index + 1 : index + 2] for r in word.readings
    ):
        return True
    if low(words, index - 1) == "om" and low(words, index - 2) in ("selv", "som", "uanset", ","):
        return True
    following = any(
        reading.tag.word_class == "verb"
        for word in words[index + 1 : index + 3]
        for reading in word.readings
    )
    return following and bool(vocabulary().verbs.get(before.reading.lemma, 0) & _TAKES_CLAUSE)


def _place(sentence: Sentence, index: int) -> tuple[Clause, Constituent] | None:
    clause = sentence.analysis.clause_at(index)
    parts = clause.constituents if clause else []
    part = next((part for part in parts if part.start <= index < part.end), None)
    return (clause, part) if clause and part else None


def _preposition(part: Constituent, index: int) -> int | None:
    """The preposition that governs a pronoun, also as the last of several: `til Eva og mig`."""
    for member in part.walk():
        phrase = member.phrase
        if phrase and phrase.kind == "preposition" and phrase.complement:
            governed = (phrase.complement, *(other.phrase for other in member.conjuncts))
            if any(other and other.head == index for other in governed):
                return phrase.head
    return None


def _is_sound(sentence: Sentence, clause: Clause) -> bool:
    return clause.kind != "verbless" and is_smooth(sentence.analysis, clause.start, clause.end + 1)


def _in_case(context: Context, word: Word, tag: str) -> str | None:
    for reading in word.readings:
        if forms := inflect(context.pipeline.lexicon, reading, TAGS[tag]):
            return forms[0]
    return None


def _finding(sentence: Sentence, index: int, text: str, cause: int, role: str) -> Finding:
    word, name = sentence.words[index].token.form, sentence.words[cause].token.form
    return finding(
        sentence,
        "pronoun-case",
        message(f"pronoun.{role}", word=word, cause=name, right=text),
        [{index: text}],
        [(cause, message("agreement.cause", cause=name))],
    )


RULE = Rule((Check("pronoun-case"),), _run)
