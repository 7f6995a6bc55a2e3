"""A comma before an infinitive, which is no clause: `Hun glæder sig til, at rejse.`"""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.commas import has_comma, needless
from corls.checks.grammar.surface import (
    REACH,
    is_finite,
    is_opener,
    run_before,
    run_from,
)
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.tagging.word import Word

_CODE = "comma-before-infinitive"


def _opens_infinitive(words: Sequence[Word], index: int) -> bool:
    """Whether `at` has an infinitive, and no finite verb: `at støtte til byer skal ...`."""
    if index + 1 == len(words) or not any(
        r.tag.verb_form == "infinitive" and r.origin == "lexicon" for r in words[index + 1].readings
    ):
        return False
    verb = words[index + 1]
    if verb.upos in ("PRON", "DET", "ADJ"):
        return False  # `vi` and `hele` are also verbs.
    rest = run_from(words, index + 2)
    for at in rest:
        if is_opener(words, at) and words[at].upos != "ADP":
            break
        if is_finite(words, at):
            return False
    if all(r.tag.word_class == "verb" for r in verb.readings):
        return True
    if low(words, index + 2) == "af":
        return False  # `at dele af byen`
    # As a noun it would need a verb, which may come after an insertion.
    if not any(is_finite(words, at) for at in range(rest.stop, rest.stop + REACH)):
        return True
    ends = low(words, rest.stop + 1) in ("at", "men", "da", "fordi", "så", "om", "hvad")
    return verb.lemma in word_set("plain-verbs") or (ends and verb.upos == "VERB")


def _is_awaited(words: Sequence[Word], index: int) -> bool:
    """Whether a word before an earlier comma still waits for its infinitive."""
    for at in range(max(1, index - REACH), index - 1):
        if words[at].token.form == "," and low(words, at + 1) not in word_set("object-openers"):
            before = low(words, at - 1)
            if before in word_set("prepositions") or before in word_set("judgements"):
                return True
            if words[at - 1].lemma in word_set("takes-infinitive") or before in ("den", "dem"):
                return True
    return False


def _closes_nothing(words: Sequence[Word], index: int) -> bool:
    """Whether the comma before `at` cannot end a clause or an insertion, nor part a list."""
    run = run_before(words, index - 1)
    before = words[index - 2]
    first = not any(w.token.form == "," for w in words[max(0, index - REACH) : index - 1])
    verbs = [at for at in run if is_finite(words, at)]
    if not first and _is_awaited(words, index):
        return False
    if low(words, index - 2) in word_set("prepositions"):
        # `mere, end der var tid til, at ...`
        return first or low(words, run.start) not in ("end", "som", "således", "ligesom")
    if before.upos == "VERB" and before.lemma in word_set("takes-infinitive"):
        return first or low(words, run.start) not in ("hvis", "når", "som", "såfremt")
    if first and low(words, index - 2) in word_set("reflexives"):
        return True
    inner = (at for at in run if at and is_opener(words, at) and low(words, at) != "der")
    if len(verbs) != 1 or any(words[at].upos != "ADP" for at in inner):
        return False
    if not first and low(words, run.start) not in ("og", "men") and verbs[0] != run.start:
        return False
    if not first and len(run) <= 2:
        return False  # `, synes jeg, at dække`
    if any(low(words, at) == "at" for at in run):
        return False  # `at synge, at danse og at male`
    if before.upos in ("NOUN", "PROPN"):
        # It may be an apposition: `Vi har ét mål, at vinde.`
        return any(low(words, at) == "det" and words[at].upos == "PRON" for at in run)
    return True


def _is_purpose(words: Sequence[Word], index: int) -> bool:
    """Whether `for at` ends a plain main clause, and is no aside: `for at sige det mildt`."""
    run, rest = run_before(words, index - 1), run_from(words, index)
    if run.start or sum(is_finite(words, at) for at in run) != 1 or rest.stop < len(words) - 1:
        return False
    if any(is_opener(words, at) for at in run[1:]) or words[index - 2].upos == "ADP":
        return False
    return low(words, index + 2) not in word_set("asides")


def _run(context: Context) -> Iterator[Finding]:
    sentence, words = context.sentence, context.sentence.words
    for index, word in enumerate(words):
        if word.token.form != "at":
            continue
        start = index - (low(words, index - 1) == "for")
        if not has_comma(words, start) or not _opens_infinitive(words, index):
            continue
        if _closes_nothing(words, index) if start == index else _is_purpose(words, start):
            said = message("comma.infinitive", verb=words[index + 1].token.form)
            yield needless(sentence, start, _CODE, said)


RULE = Rule((Check(_CODE),), _run)
