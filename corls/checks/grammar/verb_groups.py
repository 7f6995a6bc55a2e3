"""What the rules for verb forms ask about a verb and its clause."""

from collections.abc import Sequence

from corls.checks.grammar.words import low
from corls.syntax.analysis import Analysis, Clause
from corls.syntax.features import bits
from corls.syntax.terms import terms_of
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

SUBJECT_PRONOUNS = frozenset(("jeg", "du", "han", "hun", "vi", "man"))
"""Those that can be nothing but a subject."""
MODALS = frozenset((
    "kan", "kunne", "kunnet", "skal", "skulle", "skullet", "vil", "ville", "villet", "må", "måtte",
    "måttet", "bør", "burde", "burdet", "tør", "turde", "gider", "gad", "gide", "bedes",
    "ka", "ka'", "sku", "sku'", "ku", "ku'",
))  # fmt: skip

_GOVERNS_INFINITIVE = bits("Modal Aci")
_SENTENCE_ADVERB = bits("Sentence")
_MOST_ADVERBS = 4


def takes_infinitive(word: Word) -> bool:
    """Whether an infinitive without `at` can follow: `kan`, `lader`, `så`."""
    if word.token.form.lower() in MODALS:
        return True
    reading = word.reading
    return reading.tag.word_class == "verb" and bool(
        vocabulary().verbs.get(reading.lemma, 0) & _GOVERNS_INFINITIVE
    )


def before_adverbs(words: Sequence[Word], index: int) -> int:
    """The word before an index, passing over `ikke`, `også` and their like. -1 if there is none."""
    adverbs = vocabulary().adverbs
    at = index - 1
    while index - at <= _MOST_ADVERBS and adverbs.get(low(words, at), 0) & _SENTENCE_ADVERB:
        at -= 1
    return at


def is_in_phrase(words: Sequence[Word], index: int) -> bool:
    """Whether the word agrees with the one before it as a noun or an adjective: `det ønske`."""
    if index == 0:
        return False
    before, term = terms_of(words[index - 1 : index + 1])
    if before.determiner:
        return bool(before.determiner.slots & (term.noun | term.adjective))
    return before.genitive or (before.kind != "name" and bool(before.adjective & term.noun))


def clause_of_verb(analysis: Analysis, index: int) -> Clause | None:
    """The clause whose verb group holds a word, if no error rule put it there."""
    if any(mistake.word == index for mistake in analysis.mistakes):
        return None
    return next((clause for clause in analysis.clauses if index in clause.verbs), None)


def subject_head(analysis: Analysis, clause: Clause) -> int | None:
    subject = analysis.subject_of(clause)
    if subject is None:
        return None
    return subject.phrase.head if subject.phrase else subject.start


def is_smooth(analysis: Analysis, start: int, end: int) -> bool:
    """Whether the parser met no trouble from one word up to another."""
    return not (
        any(start <= phrase.start < end for phrase in analysis.fragments)
        or any(start <= index < end for index in analysis.strains)
        or any(start <= mistake.word < end for mistake in analysis.mistakes)
    )
