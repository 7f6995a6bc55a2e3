import pytest

from corls.document.engine import Engine
from corls.document.exemptions import Exemptions
from corls.settings import Settings


@pytest.fixture(scope="module")
def engine(pipeline):
    return Engine(pipeline, Settings())


def marked(engine, text, format="markdown", ignored=()):
    return [problem.text for problem in engine.check(text, format, Exemptions.of(ignored))]


def test_a_problem_is_placed_and_mended_in_the_source(engine):
    text = "\\section{Nyt}\n\nVi g\\aa{}r til \\emph{f\\o{}dselsdg}."
    [problem] = engine.check(text, "latex")
    assert text[problem.start : problem.end] == problem.text == "f\\o{}dselsdg"
    assert problem.prose == "fødselsdg"
    assert marked(engine, text.replace(problem.text, problem.suggestions[0]), "latex") == []


def test_problems_come_in_order_also_around_a_footnote(engine):
    text = "Vi har en hunnd\\footnote{Den går på bibloteket.} i skoolen."
    assert marked(engine, text, "latex") == ["hunnd", "bibloteket", "skoolen"]


def test_muted_lines_and_ignored_words_raise_nothing(engine):
    text = "<!-- corls: ignore-next-line -->\nVi går i skoolen.\n\nHunnden går på bibloteket."
    assert marked(engine, text) == ["Hunnden", "bibloteket"]
    assert marked(engine, text, ignored=["hunnden"]) == ["bibloteket"]


def test_the_settings_choose_the_severity_or_switch_a_check_off(pipeline):
    def severities(override):
        engine = Engine(pipeline, Settings(checks=(("spelling", override),)))
        return [problem.severity for problem in engine.check("Vi har en hunnd.", "text")]

    assert (severities("hint"), severities(False)) == (["hint"], [])


def test_a_foreign_quotation_is_skipped_and_the_sentence_around_it_is_not(engine):
    text = 'Han sagde "this is not what we wanted to see" og gik hen på bibloteket med sin bog.'
    assert marked(engine, text) == ["bibloteket"]


def test_a_lone_word_is_checked_only_in_a_document_that_is_danish(engine):
    english = "This is how you would install it. You should read the whole of this first.\n\n"
    danish = "Her står der, hvordan du kommer i gang. Læs det hele, før du går videre.\n\n"
    assert marked(engine, f"{danish}- bibloteket\n") == ["bibloteket"]
    assert marked(engine, f"{english}- bibloteket\n") == []
    assert marked(engine, f"{english}Vi har en hunnd.\n") == ["hunnd"]


DANISH = "Vi har været i skoven hele dagen med børnene. "


def test_danish_by_ear_is_checked(engine):
    assert marked(engine, "Jaj vel gærne ha en is i dag.")[:2] == ["Jaj", "gærne"]


def test_what_may_be_norwegian_is_checked_in_a_danish_text(engine):
    doubtful = "Jeg vet ikke hva du mener med det."
    assert marked(engine, doubtful) == []
    assert marked(engine, DANISH + doubtful) == ["vet", "hva"]


@pytest.mark.parametrize(
    "foreign",
    [
        "Vi har ikke hatt mye tid til å gjøre dette.",
        "Jag vet inte vad du menar.",
        "Add a test for the parser.",
    ],
)
def test_another_language_is_passed_over_also_in_a_danish_text(engine, foreign):
    assert marked(engine, DANISH * 3 + foreign) == []


def test_a_setting_says_that_a_text_is_danish(pipeline, engine):
    text = "Vi har ikke hatt mye tid til å gjøre dette."
    assert marked(engine, text) == []
    assert "gjøre" in marked(Engine(pipeline, Settings(text_language="da")), text)
