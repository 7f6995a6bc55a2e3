import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.checks.candidate import Candidate, Evidence
from corls.checks.checker import Checker
from corls.common.messages import Message
from corls.document.document import Document
from corls.document.engine import Engine
from corls.settings import Settings


@pytest.fixture
def analysed(monkeypatch):
    """The sentences checked so far, by a rule that marks a long word unless `også` is with it."""
    texts = []

    def run(context):
        texts.append(context.sentence.text)
        for word in context.sentence.words:
            token = word.token
            if len(token.text) > 5:
                yield from [Evidence(f"twice:{token.text}")] * ("også" in context.spellings)
                yield Candidate(
                    "house-term", (), Message("", ""), span=(token.start, token.end),
                    condition=("never", f"twice:{token.text}"),
                )  # fmt: skip

    def with_one_rule(self, *given, made=Checker.__init__):
        made(self, *given)
        self.proposers = {"long-words": run}

    monkeypatch.setattr(Checker, "__init__", with_one_rule)
    return texts


def opened(pipeline, text):
    document = Document(text, "markdown")
    document.use(Engine(pipeline, Settings(depth="quick")))
    return document


def finished(document):
    while document.step():
        pass
    return document.problems(0, len(document.source.text))


def marked(document):
    return [problem.text for problem in finished(document)]


def test_an_edit_analyses_only_the_sentence_that_it_changed(pipeline, analysed):
    text = "\n\n".join(f"Vi har {n} høns. De har {n} æg. Jeg har {n} får." for n in range(400))
    document = opened(pipeline, text)
    finished(document)
    analysed.clear()
    at = text.index("De har 7 æg")
    document.edit(at, at + 2, "Du")
    finished(document)
    assert analysed == ["Du har 7 æg."]


def test_sentences_that_a_half_typed_fence_hid_are_not_analysed_again(pipeline, analysed):
    document = opened(pipeline, "\n\n".join(f"Vi har {n} høns." for n in range(1200)))
    finished(document)
    analysed.clear()
    document.edit(0, 0, "```\n")
    finished(document)
    document.edit(0, 4, "")
    finished(document)
    assert analysed == []


def test_an_edit_changes_the_conditional_findings_of_other_paragraphs(pipeline, analysed):
    document = opened(pipeline, "Vi så katten.\n\nDe så hunden.\n\n")
    assert marked(document) == ["katten", "hunden"]
    end = len(document.source.text)
    document.edit(end, end, "Du så også katten.")
    assert marked(document) == ["hunden"]
    document.edit(end, end + 18, "")
    assert marked(document) == ["katten", "hunden"]


def test_problems_stand_until_another_engine_has_checked_them_again(pipeline):
    document = opened(pipeline, "Vi har en kat.\n\nVi har en hunnd.")
    before = finished(document)
    document.use(Engine(pipeline, Settings(depth="quick", checks=(("spelling-name", False),))))
    assert document.step()
    assert document.problems(0, 99) == before == finished(document)


PIECES = st.sampled_from(
    [
        "Vi så katten. ",
        "De så hunden. ",
        "katten",
        "også ",
        "Vi går. ",
        "\n\n",
        "\n",
        "```\n",
        "`",
        "e",
        "",
    ]
)
EDITS = st.tuples(st.integers(0, 300), st.integers(0, 30), PIECES, st.integers(0, 6), st.booleans())


@given(st.lists(PIECES).map("".join), st.lists(EDITS))
def test_edits_in_the_middle_of_a_check_end_as_a_fresh_check(pipeline, analysed, text, edits):
    document = opened(pipeline, text)
    for at, length, new, steps, switch in edits:
        start = at % (len(text) + 1)
        text = text[:start] + new + text[start + length :]
        document.edit(start, start + length, new)
        if switch:
            document.use(Engine(pipeline, Settings(checks=(("spelling-name", steps > 2),))))
        for _ in range(steps):
            document.step()
        document.problems(0, len(text))
    fresh = Engine(pipeline, document.engine.settings)
    assert finished(document) == list(fresh.check(text, "markdown"))
    assert document.waiting_length == 0
