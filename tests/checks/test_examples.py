"""The examples in grammar/rules/ hold, and docs/checks.md says what they say."""

import pytest

from corls.checks.rules import RULES
from grammar.training.tables.checks_page import PAGE, descriptions, page
from tests.support import unmark

DESCRIBED = descriptions()


def examples(key, *marks):
    return [
        pytest.param(code, example, id=f"{code}-{number}", marks=marks)
        for code, entry in DESCRIBED.items()
        for number, example in enumerate(entry["examples"].get(key, ()))
    ]


@pytest.fixture
def shown(findings):
    """A check's findings, also if it is a hint or off by default, and the errors of the others."""

    def find(code, text, kind="paragraph"):
        given = DESCRIBED[code]["examples"]
        style = given.get("start-comma", "auto")
        found = findings(text, kind, style, also=(code,), terms=given.get("terms"))
        return [f for f in found if f.code == code or RULES[f.code].severity != "hint"]

    return find


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m grammar.training checks-page"


@pytest.mark.parametrize("code", DESCRIBED)
def test_a_rule_has_wrong_and_right_examples(code):
    assert DESCRIBED[code]["examples"]["wrong"]
    assert DESCRIBED[code]["examples"]["right"]


@pytest.mark.parametrize(
    ("code", "marked"), examples("wrong") + examples("missed", pytest.mark.xfail(strict=True))
)
def test_a_wrong_example_is_fixed(shown, code, marked):
    text, right, marks = unmark(marked)
    found = shown(code, text)
    assert [finding.code for finding in found] == [code] * len(marks), text
    for finding, (start, end) in reversed(list(zip(found, marks, strict=True))):
        assert finding.start <= end
        assert start <= finding.end
        assert finding.message.da != finding.message.en
        if text != right:
            text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
    assert text == right


@pytest.mark.parametrize(
    ("code", "text"), examples("right") + examples("mistaken", pytest.mark.xfail(strict=True))
)
def test_a_right_example_is_left_alone(shown, code, text):
    assert [(text[f.start : f.end], f.code) for f in shown(code, text)] == [], text


@pytest.mark.parametrize(("code", "text"), examples("headings"))
def test_a_heading_is_left_alone(shown, code, text):
    for kind in ("heading", "item", "cell"):
        assert [(text[f.start : f.end], f.code) for f in shown(code, text, kind)] == [], text
