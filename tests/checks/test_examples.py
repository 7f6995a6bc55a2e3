"""Each rule proposes what its examples say, whatever the networks' weights are.

A stand-in for the network doubts the marked words in every way, and knows the right ones.
"""

import numpy as np
import pytest

from corls.checks.candidate import Candidate
from corls.checks.checker import Checker
from corls.checks.rules import RULES
from corls.editing.edit import applied
from corls.networks.actions import GAP_ACTIONS, WORD_ACTIONS
from corls.networks.features import places_of
from corls.networks.runtime import Outputs
from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize
from grammar.training.tables.checks_page import PAGE, descriptions, page
from tests.support import unmark

DESCRIBED = descriptions()


class Doubter:
    def __init__(self, text, marks, right):
        tokens = tokenize(text)
        read = [tokens[index] for index, _ in places_of([token.form for token in tokens])]
        self._doubted = [any(a <= t.end and t.start <= b for a, b in marks) for t in read]
        self._words = {token.form.lower(): 1.0 for token in tokenize(right)}

    def read(self, sentences):
        doubted = np.array(self._doubted, np.float32)

        def spread(actions):
            # Of the forms that are spelt alike, a verb's go first.
            shares = [1 + (action in ("participle", "past")) / 100 for action in actions]
            chances = np.outer(doubted, shares) / len(actions)
            chances[:, 0] = 1 - doubted
            return chances

        return [Outputs(spread(WORD_ACTIONS), spread(GAP_ACTIONS), 0.4 * doubted, doubted)]

    def meant(self, state, written, near):
        return self._words

    def missing(self, state):
        return self._words


def examples(key, wanted=lambda rule: True):
    return [
        pytest.param(code, example, id=f"{code}-{number}")
        for code, entry in DESCRIBED.items()
        for number, example in enumerate(entry["examples"][key])
        if wanted(RULES[code])
    ]


@pytest.fixture
def proposed(pipeline):
    """What a rule proposes in each sentence of a text, with the sentence's start."""

    def propose(code, text, marks=(), right=""):
        checker = Checker(
            pipeline, "quick", RULES, DESCRIBED[code]["examples"].get("terms", {}).items()
        )
        for start, end in split_sentences(text):
            own = [(low - start, high - start) for low, high in marks]
            checker.reader.least_chance = 0.01
            checker.reader.networks["small"] = Doubter(text[start:end], own, right)
            [context], failures = checker.contexts([(text[start:end], "paragraph")]), []
            found = [
                one for one in checker.proposed(context, failures) if isinstance(one, Candidate)
            ]
            assert not failures, failures[0].traceback
            yield from ((start, one) for one in found if one.code == code)

    return propose


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m grammar.training checks-page"


@pytest.mark.parametrize("code", DESCRIBED)
def test_a_rule_has_wrong_and_right_examples(code):
    assert DESCRIBED[code]["examples"]["wrong"]
    assert DESCRIBED[code]["examples"]["right"]


@pytest.mark.parametrize(("code", "marked"), examples("wrong"))
def test_a_rule_proposes_and_explains_the_fix_of_each_mark(proposed, code, marked):
    text, right, marks = unmark(marked)
    found = list(proposed(code, text, marks, right))
    assert all(one.message.da != one.message.en for _, one in found)
    pieces = marked.split("⟦")
    for number, (low, high) in enumerate(marks, 1):
        wanted = text[:low] + pieces[number].partition("→")[2].partition("⟧")[0] + text[high:]
        if wanted == text:
            assert any(at + one.limits[0] < high and low < at + one.limits[1] for at, one in found)
        else:
            fixes = ((at, fix) for at, one in found for fix in (one.fix, *one.others))
            assert wanted in [text[:at] + applied(text[at:], fix) for at, fix in fixes]


@pytest.mark.parametrize(
    ("code", "text"), examples("right", lambda rule: rule.advice or not rule.judged)
)
def test_a_rule_that_no_network_judges_proposes_nothing_in_right_text(proposed, code, text):
    assert [one for _, one in proposed(code, text) if not one.condition] == []


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("»Hold op!« sagde hun.", 0),
        ('"Kommer du?" spurgte hun.', 0),
        ("»Jeg er træt,« sagde hun.", 0),
        ("»Jeg er træt« sagde hun.", 1),
    ],
)
def test_no_comma_is_added_to_the_mark_that_ends_a_quotation(proposed, text, count):
    end = text.rindex(" ", 0, text.rindex(" "))
    found = [
        one
        for code in ("comma-main-clauses", "comma-missing", "comma-after-clause")
        for _, one in proposed(code, text, [(end - 1, end)])
        if one.fix[0].end == end
    ]
    assert len(found) == count
