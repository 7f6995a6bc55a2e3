"""Turning replaced words into a finding, and trying them out on the sentence."""

from collections.abc import Iterable, Mapping, Sequence
from weakref import WeakKeyDictionary

from corls.checks.finding import Finding, Related
from corls.checks.rule import Context
from corls.common.messages import Message
from corls.morphology.generation import match_case
from corls.pipeline.sentence import Sentence

Fix = Mapping[int, str]
"""New spellings by the index of the word. The writer's capitals are put back when it is applied."""

_MOST_TRIALS = 8
_LONGEST_TRIED = 120
_trials: WeakKeyDictionary[Sentence, dict[object, Sentence]] = WeakKeyDictionary()


def rewritten(sentence: Sentence, fix: Fix, first: int, last: int) -> str:
    """The text from one word to another, both included, with a fix applied."""
    words, text = sentence.words, sentence.text
    pieces, at = [], words[first].token.start
    for index in sorted(fix):
        token = words[index].token
        pieces += [text[at : token.start], match_case(token.form, fix[index])]
        at = token.end
    return "".join(pieces) + text[at : words[last].token.end]


def finding(
    sentence: Sentence,
    code: str,
    said: Message,
    fixes: Sequence[Fix],
    related: Iterable[tuple[int, Message]] = (),
) -> Finding:
    """One finding that covers the words of all its fixes, the best fix first."""
    words = sentence.words
    first, last = min(map(min, fixes)), max(map(max, fixes))
    return Finding(
        words[first].token.start,
        words[last].token.end,
        code,
        said,
        tuple(dict.fromkeys(rewritten(sentence, fix, first, last) for fix in fixes)),
        tuple(Related(words[at].token.start, words[at].token.end, why) for at, why in related),
    )


def tried(context: Context, fix: Fix) -> Sentence | None:
    """The sentence analysed again with a fix. Each word keeps its index.

    None for a very long sentence, or one that has had its share of trials: each costs as much
    as the sentence did, so a cheap guard has to pick the suspects.
    """
    sentence = context.sentence
    done = _trials.setdefault(sentence, {})
    key = tuple(sorted(fix.items()))
    if key not in done:
        if len(done) >= _MOST_TRIALS or len(sentence.words) > _LONGEST_TRIED:
            return None
        tokens, moved = [], 0
        for index, word in enumerate(sentence.words):
            token = word.token
            if index in fix:
                text, start = match_case(token.form, fix[index]), token.start + moved
                moved += len(text) - len(token.text)
                token = token._replace(text=text, form=text, start=start, end=start + len(text))
            elif moved:
                token = token._replace(start=token.start + moved, end=token.end + moved)
            tokens.append(token)
        text = sentence.text[: tokens[0].start] + rewritten(sentence, fix, 0, len(tokens) - 1)
        done[key] = context.pipeline.analyse(text, tokens)
    return done[key]


def gain(context: Context, fix: Fix) -> float:
    """How much lighter a fix makes the analysis; 0 if it could not be tried."""
    other = tried(context, fix)
    return context.sentence.analysis.weight - other.analysis.weight if other else 0.0
