"""What the examples in grammar/rules/ do not show: reasons, second suggestions and bounds."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.checks.checker import Checker
from corls.checks.rules import RULES
from corls.editing.edit import applied
from corls.pipeline.sentence import Pipeline

CODES = {code for code in RULES if code.startswith(("agreement", "verb", "pronoun-case"))}


def test_a_misspelling_does_not_hide_an_error_elsewhere(findings):
    codes = [finding.code for finding in findings("Vi har en hus ved bibloteket.")]
    assert codes == ["agreement-gender", "spelling"]


@pytest.mark.parametrize(
    "text",
    ["Vi bor i et gamlet hus.", "Hun har et stort hunnd.", "Jeg vl gerne køre hjem.",
     "Vi prøver ta finde vej.", "Vi bor i en stor sommerhsu."],
)  # fmt: skip
def test_a_misspelt_neighbour_gives_no_second_finding(findings, text):
    assert [finding.code for finding in findings(text) if finding.code in CODES] == []


@pytest.mark.parametrize(
    "text",
    ["Det vi har er nok.", "Alt hvad de får går til husleje.",
     "Hvis du kan kommer vi i morgen.", "Det hun havde kostede ikke meget."],
)  # fmt: skip
def test_a_missing_comma_is_no_error_of_the_verb(findings, text):
    assert [finding.code for finding in findings(text) if finding.code in CODES] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Vi har en hus.", "hus"),
        ("Hun tog sin varm frakke på.", "sin"),
        ("Æblerne fra haven er moden.", "Æblerne"),
        ("Naboen køre på arbejde.", "Naboen"),
        ("Vi skal ikke kører.", "skal"),
        ("Vi har ikke spiste.", "har"),
        ("Hun købt en sofa.", "Hun"),
        ("Gaven er til han.", "til"),
    ],
)
def test_the_reason_names_the_word_that_decides(likeliest, text, cause):
    finding = likeliest(text)
    assert text[finding.cause.start : finding.cause.end] == cause
    assert f"»{cause}«" in finding.message.da
    assert f"“{cause}”" in finding.message.en


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("Hun købt en sofa.", ["Hun købte en sofa.", "Hun har købt en sofa."]),
        ("Vi begyndt at spise.", ["Vi begyndte at spise.", "Vi er begyndt at spise."]),
    ],
)
def test_both_plausible_corrections_are_offered(likeliest, text, mended):
    finding = likeliest(text)
    assert [applied(text, fix) for fix in (finding.fix, *finding.others)] == mended


@pytest.mark.parametrize("repeats", [10, 500])
def test_a_sentence_is_analysed_again_the_less_the_longer_it_is(lexicon, monkeypatch, repeats):
    pipeline = Pipeline(lexicon)
    text = ", og ".join(["vi ser en hus"] * repeats)
    analysed, analyse = [], pipeline.analyse
    monkeypatch.setattr(pipeline, "analyse", lambda *given: analysed.append(1) or analyse(*given))
    Checker(pipeline, "quick").check([(text, "paragraph")])
    assert len(analysed) <= 3 + 250 // repeats


WORDS = (
    "en et den det de min hus bil huset biler stor stort store er har vil at og som der til han "
    'ham mig køre kører købt købte løbene landende ikke Peters 3 , - ( ) " \ufffc xqz ?'
)


@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=9))
def test_any_finding_changes_its_own_range(findings, words):
    text = " ".join(words)
    for finding in findings(text):
        assert 0 <= finding.start < finding.end <= len(text)
        assert finding.suggestions or finding.code not in CODES
        assert finding.text not in finding.suggestions
