"""Words that are missing, too many, wrong, or parted or joined wrongly."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.checks.rules import RULES
from corls.checks.spelling.errors import Misspelling
from corls.checks.spelling.norm import is_unit_symbol
from corls.common.data import data_rows
from corls.common.word_sets import word_set
from corls.editing.edit import replace, respell
from corls.lexicon.index import Lexicon
from corls.lexicon.offensive import may_offend
from corls.lexicon.outside import foreign_frequency
from corls.lexicon.tags import FORM_NAMES
from corls.networks.predictions import Prediction
from corls.tagging.word import Word, is_name_like, is_plain, is_unknown, low

_TERM_SHAPE = re.compile(r"\w*(?:[A-ZÆØÅ]\w*[A-ZÆØÅ\d]|[a-z][A-Z][a-z]+)")
_RARE = 4.2
"""On the Zipf scale."""
_FAR = 6.0


def predicted(context: Context) -> Iterator[Candidate]:
    """A network's own proposals, for when no rule has a better reason."""
    for one in context.predicted("insert", "delete", "small-word", "near-word", *FORM_NAMES):
        fix, word = (one.edit,), context.words[one.at]
        if one.action == "insert":
            if low(context.words, one.at) not in word_set("optional-at") or one.text != "at":
                found = context.propose("missing-word", fix, word=word.token.form)
                yield found.having(**{f"put-in:{one.text}": True})
        elif not is_plain(word) or _are_variants(context.lexicon, word, one.text):
            continue  # An unknown word is the speller's.
        elif one.action == "delete":
            yield context.propose("extra-word", fix)
        elif one.action in FORM_NAMES:
            found = context.propose("wrong-form", fix, form=RULES["wrong-form"].say(one.action))
            yield found.having(**{f"to:{one.action}": True})
        elif not context.lexicon.is_own(word.token.form):
            yield from _other_word(context, one)


def _other_word(context: Context, one: Prediction) -> Iterator[Candidate]:
    lexicon, written, meant = context.lexicon, low(context.words, one.at), one.text.lower()
    own, theirs = lexicon.frequency(written), lexicon.frequency(meant)
    if not any(map(may_offend, lexicon.forms(meant))):
        is_rare = own < min(_RARE, theirs - 1) and one.action == "near-word"
        found = context.propose("spelling-rare" if is_rare else "wrong-word", (one.edit,))
        if context.reader.spellings.are_small(written, meant):
            yield found.having(small=True)
        else:
            yield found.having(
                distance=min(Misspelling(written).cost(meant), _FAR) / 3 - 1,
                commoner=(theirs - own) / 3,
                rarity=max(_RARE - own, 0) / 3,
                abroad=max(foreign_frequency(written) - own, 0) / 3,
            )


def _are_variants(lexicon: Lexicon, word: Word, text: str) -> bool:
    """Whether the norm allows both in the word's slot: `utrolig` and `utroligt flink`."""
    reading, forms = word.reading, lexicon.forms(text.lower())
    return any(f.lexeme.lemma == reading.lemma and f.tag is reading.tag for f in forms)


def repetitions(context: Context) -> Iterator[Candidate]:
    for index, (first, second) in enumerate(pairwise(context.sentence.tokens), 1):
        written = first.form.lower() if index == 1 and first.form != "I" else first.form
        if written != second.form or not is_plain((words := context.words)[index]):
            continue
        # Three in a row are meant.
        if second.form not in (low(words, index - 2), low(words, index + 1)):
            fix = (replace(words, index - 1, index + 1, first.text),)
            yield context.propose("repetition", fix)._replace(span=(first.start, second.end))


def split_ups(context: Context) -> Iterator[Candidate]:
    joins = {one.at: one.text for one in context.predicted("join")}
    for index in context.predictions().doubted:
        if index + 1 == len(words := context.words) or words[index].token.kind != "word":
            continue
        left, right = words[index : index + 2]
        first, last = left.token.form, right.token.form
        # Two pieces may make a listed word where one of them is no word alone: `billeder ne`.
        is_halved = (is_unknown(left) or is_unknown(right)) and (first + last)[1:].islower()
        is_halved = is_halved and context.lexicon.is_normed((first + last).lower())
        is_term = bool(right.upos == "NOUN" and last.islower() and _TERM_SHAPE.fullmatch(first))
        whole = first + last if is_halved else joins.get(index, f"{first}-{last}" * is_term)
        if whole and whole.lower() not in _run_ons():
            key = "one-word" if is_halved else "hyphen" if whole[len(first)] == "-" else "reason"
            is_listed = context.lexicon.lists(whole.lower())
            found = context.propose("split-up", (replace(words, index, index + 2, whole),), key)
            # An acronym or a name may as well be a subject, so its hyphen is never put in unread.
            yield found._replace(needs_reading=key == "hyphen" or not is_listed).having(
                halves=is_halved,
                term=is_term,
                hyphen=key == "hyphen",
                listed=is_listed,
                definite=right.reading.tag.definiteness == "definite",
                governed=left.upos in ("ADP", "SCONJ", "CCONJ") or right.upos == "AUX",
                counts=(is_unit_symbol(first) and low(words, index - 1)[:1].isdigit())
                or not first.strip("IVX"),
                loans=foreign_frequency(last) > context.lexicon.frequency(last) + 1,
            )


def run_ons(context: Context) -> Iterator[Candidate]:
    expressions = _expressions(context.lexicon)
    for index, token in enumerate(context.sentence.tokens):
        right = expressions.get(token.form.lower())
        if not right or is_name_like(context.words, index):
            continue
        # What the lexicon lists is right, so the register and the writer's own words decide.
        if context.words[index].readings[0].origin != "lexicon":
            found = context.propose("run-on", respell(context.words, {index: right}))
            yield found.having(norm=True)
    for one in context.predicted("split"):
        yield context.propose("run-on", (one.edit,))._replace(needs_reading=True)


@lru_cache(maxsize=2)
def _expressions(lexicon: Lexicon) -> dict[str, str]:
    """Each expression by the spelling that it has without its spaces."""
    found = {
        joined: text
        for text in lexicon.expressions()
        if (joined := text.replace(" ", "")).isalpha() and joined.islower()
    }
    return found | _run_ons()


@cache
def _run_ons() -> dict[str, str]:
    """Those that are known to be run together, and so must never be joined."""
    return {
        wrong: text
        for text, *misspelt in data_rows("grammar/spelling/run-ons.tsv")
        for wrong in (text.replace(" ", ""), *misspelt)
    }
