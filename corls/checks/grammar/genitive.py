"""The apostrophe of the genitive: too much in `Peter's`, missing in `Jens cykel`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.doubt import is_murky
from corls.checks.grammar.fixes import gain
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_name_like, is_unknown, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.tagging.word import Word

_CODE = "genitive-apostrophe"
_SIBILANTS = ("s", "x", "z")
_VOWELS = frozenset("aeiouyæøå")
_GAIN = 2.0


def _is_in_title(words: Sequence[Word], index: int) -> bool:
    """Whether it is part of a foreign name: `St. Patrick's Day`, `Ben & Jerry's`."""
    if low(words, index - 1) in ("&", "the", "st.", "of"):
        return True
    after = index + 1
    return (
        after < len(words)
        and words[after].token.kind == "word"
        and (is_name_like(words, after) or is_unknown(words[after]))
    )


def _has_extra(context: Context, index: int) -> bool:
    words = context.sentence.words
    stem = words[index].token.form[:-2]
    if words[index].readings[0].origin == "lexicon" or stem.lower() in word_set("brands"):
        return False
    # An abbreviation keeps its apostrophe: `EU's`, `pc's`.
    if not (stem.isalpha() and stem[1:].islower() and _VOWELS & set(stem.lower())):
        return False
    if stem.endswith(_SIBILANTS) or _is_in_title(words, index):
        return False
    readings = context.pipeline.morphology.readings(stem)
    if any(r.origin != "guess" and r.tag.word_class in ("noun", "name") for r in readings):
        return True
    # An unknown name is taken for Danish only where it owns something.
    owned = words[index + 1 : index + 2]
    if is_murky(words, index - 1) or (index and is_name_like(words, index - 1)):
        return False
    return is_name_like(words, index) and any(w.upos in ("NOUN", "ADJ") for w in owned)


def _lacks_one(context: Context, index: int) -> bool:
    words = context.sentence.words
    if low(words, index) not in word_set("names-in-s") or index + 1 == len(words):
        return False
    owned = words[index + 1]
    if owned.upos not in ("NOUN", "ADJ") or not owned.token.form.islower():
        return False
    if owned.token.form in ("van", "von"):
        return False
    return gain(context, {index: words[index].token.form + "'"}) >= _GAIN


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    for index in [at for at, word in enumerate(words) if word.token.form.endswith(_SIBILANTS)]:
        token = words[index].token
        if token.kind != "word":
            continue
        if token.form.endswith("'s"):
            if _has_extra(context, index):
                right = token.form[:-2] + "s"
                said = message("usage.genitive-extra", right=right)
                yield Finding(token.start, token.end, _CODE, said, (right,))
        elif token.form.istitle() and _lacks_one(context, index):
            right = token.text + "'"
            said = message("usage.genitive-missing", right=right)
            yield Finding(token.start, token.end, _CODE, said, (right,))


RULE = Rule((Check(_CODE),), _run)
