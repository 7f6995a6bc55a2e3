"""Fixed expressions that are written as one word: `imorgen`, `ihvertfald`."""

from collections.abc import Iterator
from functools import lru_cache

from corls.checks.finding import Finding
from corls.checks.grammar.words import is_name_like
from corls.checks.rule import Check, Context, Rule
from corls.common.data import data_rows
from corls.common.messages import message
from corls.lexicon.index import Lexicon
from corls.morphology.generation import match_case


@lru_cache(maxsize=2)
def _expressions(lexicon: Lexicon) -> dict[str, str]:
    """Each expression by the spelling that it has without its spaces."""
    found = {
        joined: text
        for text in lexicon.expressions()
        if (joined := text.replace(" ", "")).isalpha() and joined.islower()
    }
    for text, *misspelt in data_rows("grammar/usage/run-ons.tsv"):
        found |= dict.fromkeys((text.replace(" ", ""), *misspelt), text)
    return found


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    for index, word in enumerate(words):
        # What the lexicon lists is right, so the register and the writer's own words decide.
        if word.readings[0].origin in ("lexicon", "shape"):
            continue
        token = word.token
        right = _expressions(context.pipeline.lexicon).get(token.form.lower())
        if right and not is_name_like(words, index):
            said = message("usage.run-on", right=right)
            yield Finding(token.start, token.end, "run-on", said, (match_case(token.form, right),))


RULE = Rule((Check("run-on"),), _run)
