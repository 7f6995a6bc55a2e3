"""Rule files, their patterns, and what the runner and the selection promise."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.checks.checker import Checker
from corls.checks.notation import parse_pattern
from corls.checks.patterns import Patterns
from corls.checks.rules import SURE, read_rule
from corls.common.errors import CorlsError
from corls.document.engine import Engine
from corls.settings import Settings

RULE = """
title = {{ da = "Prøve", en = "Trial" }}
om = ""
about = "A trial."
[[patterns]]
{pattern}
[messages.reason]
da = "Efter »{{cause}}« står »{{right}}«."
en = "After “{{cause}}” comes “{{right}}”."
"""


def matches(pipeline, pattern, text):
    sentence, parsed = pipeline.analyse(text), parse_pattern(pattern)
    numbered = enumerate(sentence.words)
    return [word.token.form for at, word in numbered if parsed.causes(sentence, at) is not None]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("[{function=subject is=noun}]", ["katten"]),
        ("[{function=object is=noun+plural}]", ["mus"]),
        ("{lemma=spise} {is!=verb}* [mus]", ["mus"]),
        ("@negations to? [{is=adjective}]", ["små"]),
        ("BREAK [{word!=katten}]", ["Om"]),
        ("[{can=noun}] BREAK", ["mus"]),
        ("[katten aldrig]", ["katten"]),
        ("katten [mus]", []),
    ],
)
def test_what_a_pattern_matches(pipeline, pattern, expected):
    assert matches(pipeline, pattern, "Om natten spiser katten aldrig små mus.") == expected


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ('match = "cause:til og"\nwrite = "at"', "square brackets"),
        ('match = "cause:til [og?]"\nwrite = "at"', "cannot stand inside"),
        ('match = "cause:@ukendt [og]"\nwrite = "at"', "no set ukendt"),
        ('match = "cause:{is=nuon} [og]"\nwrite = "at"', "no word is nuon"),
        ('match = "cause:{function=hero} [og]"\nwrite = "at"', "hero is no function"),
        ('match = "cause:{tag=noun} [og]"\nwrite = "at"', "tag is no test"),
        ('match = "cause:til [og]"', "one of write, lemma, form and case"),
        ('match = "cause:til [og]"\nform = "dual"', "dual is no form"),
        ('match = "cause:til [og]"\nwrite = "at"\nsay = "why"', "no message why"),
        ('match = "til [og]"\nwrite = "at"', "needs a word marked cause"),
        ('match = "cause:til [og]"\nwrite = "at"\nstrength = "big"', "big is no strength"),
    ],
)
def test_a_faulty_pattern_is_refused_with_its_file_and_cause(tmp_path, pattern, cause):
    path = tmp_path / "trial.toml"
    path.write_text(RULE.format(pattern=pattern), encoding="utf-8")
    with pytest.raises(CorlsError, match=f"trial.toml.*{cause}"):
        Patterns(read_rule(path))


def test_an_unknown_key_is_refused(tmp_path):
    (tmp_path / "trial.toml").write_text('title = {}\nabout = ""\nwieght = 1', encoding="utf-8")
    with pytest.raises(CorlsError, match="wieght"):
        read_rule(tmp_path / "trial.toml")


def test_a_failing_rule_costs_only_its_own_findings(pipeline):
    def fail(context):
        raise KeyError("broken")

    text = "Vi har en hus ved bibloteket."
    checker = Checker(pipeline, "thorough")
    checker.proposers["spelling.proposer.propose"] = fail
    [report] = checker.check([(text, "paragraph")])
    assert [one.code for one in report.selected] == ["agreement-gender"]
    assert [one.source for one in report.failures] == ["the rule spelling.proposer.propose"]


def test_a_sentence_that_cannot_be_analysed_costs_no_other_its_findings(pipeline, monkeypatch):
    analyse = pipeline.analyse
    monkeypatch.setattr(pipeline, "analyse", lambda text: 1 / 0 if "kat" in text else analyse(text))
    sentences = [("Vi har en kat.", "paragraph"), ("Vi har en hus.", "paragraph")]
    failed, checked = Checker(pipeline, "quick").check(sentences)
    assert [one.source for one in failed.failures] == ["the analysis"]
    assert [one.code for one in checked.selected] == ["agreement-gender"]


def test_what_is_switched_off_does_not_come_back_under_a_general_code(pipeline):
    engine = Engine(pipeline, Settings(checks=(("agreement", False),)))
    assert list(engine.check("Vi har købt en hus.", "text")) == []


def test_a_finding_that_is_not_shown_hides_no_other(pipeline):
    engine = Engine(pipeline, Settings(checks=(("confusion", False),)))
    problems = engine.check("Han er større en mig men jeg er stærkere.", "text")
    assert "comma-before-men" in [problem.code for problem in problems]


def test_a_less_certain_finding_is_information_unless_the_settings_name_a_severity(pipeline):
    def found(*checks):
        problems = Engine(pipeline, Settings(checks=checks)).check(
            "Vi har en hunnd og en zxqvlyk.", "text"
        )
        return [(problem.severity, problem.confidence >= SURE) for problem in problems]

    assert found() == [("warning", True), ("information", False)]
    assert found(("spelling", "warning")) == [("warning", True), ("warning", False)]


PIECES = """Vi Hun han ham den det et en stor stort hus huse bil har er vil køre kører købt at og
men der som hvis ikke til , , øko bio mikro kanp imorgen telefon nummer Peter's bla hunnd Odense"""


@given(st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=8))
def test_a_first_suggestion_never_leaves_its_finding_in_place(findings, words):
    text = " ".join(words).replace(" ,", ",") + "."
    for finding in findings(text):
        for first in finding.suggestions[:1]:
            mended = text[: finding.start] + first + text[finding.end :]
            place = finding.code, finding.start, finding.start + len(first)
            again = [f for f in findings(mended) if (f.code, f.start, f.end) == place]
            assert not again, mended


def test_no_prefix_is_told_to_take_a_hyphen_for_ever(lexicon, findings):
    rows = lexicon.query("select lemma from lexemes where word_class = 'prefix'")
    prefixes = sorted({lemma.removesuffix("-") for (lemma,) in rows})
    assert len(prefixes) > 100
    for prefix in prefixes[::5]:
        for finding in findings(f"Det er {prefix} her."):
            assert not any(text.endswith("-") for text in finding.suggestions), prefix
