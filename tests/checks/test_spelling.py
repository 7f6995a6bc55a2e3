import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.checks.spelling.errors import Misspelling
from corls.document.engine import Engine
from corls.lexicon.index import Lexicon
from corls.lexicon.own_words import with_own_words
from corls.pipeline.sentence import Pipeline
from corls.settings import Settings


@pytest.fixture
def codes(findings):
    return lambda text: [f.code for f in findings(text) if f.code.startswith("spelling")]


def engine_of(lexicon):
    return Engine(Pipeline(lexicon), Settings(text_language="da"))


def offered(engine, text):
    """The suggestions of the one finding; None if there is none."""
    found = engine.check(text, "text")
    assert len(found) < 2
    return found[0].suggestions if found else None


@pytest.mark.parametrize(
    ("meant", "likely", "unlikely"),
    [
        ("hoppe", "hope", "hppe"),
        ("hvid", "vid", "hid"),
        ("bord", "bprd", "bxrd"),
        ("så", "saa", "sk"),
    ],
)
def test_common_errors_cost_less(meant, likely, unlikely):
    assert 0 < Misspelling(likely).cost(meant) < Misspelling(unlikely).cost(meant)


@pytest.mark.parametrize("wrong", ["Vi har en zorblyk. ", "Vi går på bibloteket. "])
def test_a_word_is_reported_however_often_it_is_written(codes, wrong):
    assert codes(wrong * 6) == ["spelling"] * 6


def test_a_name_inside_a_sentence_explains_the_same_word_at_the_start_of_one(codes, findings):
    assert codes("Bibloteket kom sent.") == ["spelling"]
    found = findings("Bibloteket kom sent. Vi ventede på Anna Bibloteket.")
    assert [finding for finding in found if finding.start == 0] == []


def test_a_name_that_is_near_no_word_gets_no_hint(codes):
    assert codes("Vi har talt med Hrytsenko og Ozwaldqvist.") == []


def test_a_foreign_quotation_is_left_alone(pipeline):
    text = 'Han skrev: "The quick brown fox jumps over the lazy dog."'
    assert Engine(pipeline, Settings()).check(text, "text") == []


def test_a_fix_never_makes_a_word_that_is_reported_in_its_turn(findings):
    for text in ("Min beste veninde kommer.", "Vi har en sommmer fest i aften."):
        for finding in findings(text):
            mended = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
            assert [f for f in findings(mended) if f.text == finding.suggestions[0]] == []


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Hun bor i odense.", "capital"),
        ("Han sovede længe.", "inflect"),
        ("Læs arbejdmiljørapporten.", "linked"),
        ("Det var i 70erne.", "apostrophe"),
    ],
)
def test_the_message_names_the_cause(findings, text, reason):
    [finding] = findings(text)
    assert reason in finding.message.en


@given(st.text("aeinrstkøAÅİß1-'’.\u0301\u00ad ", max_size=24))
def test_any_text_gets_at_most_five_different_suggestions(findings, text):
    for finding in findings(text):
        assert len(set(finding.suggestions)) == len(finding.suggestions) <= 5
        assert finding.text not in finding.suggestions


@pytest.mark.parametrize(
    "word", ["x" * 10_000, "hus" * 3000, "Ab" + "b" * 9000, "xyzq-" * 2000 + "a"]
)
def test_a_very_long_word_gets_a_short_message(findings, word):
    assert all(len(finding.message.da) < 200 for finding in findings(f"Vi ser {word} her."))


def test_a_rare_word_that_the_document_uses_is_suggested_first(findings):
    wrong = "Vi åbner ventiklerne."
    [alone], [in_view] = findings(wrong), findings(f"Hjertet tømmer ventriklerne. {wrong}")
    assert (alone.suggestions[0], in_view.suggestions[0]) == ("ventilerne", "ventriklerne")
    assert "ventriklerne" in in_view.message.en


@pytest.mark.parametrize(
    ("word", "obscenity"),
    [("fisze", "fisse"), ("pjk", "pik"), ("ludrr", "luder"), ("negfr", "neger")],
)
def test_a_slip_never_brings_up_an_obscenity(findings, word, obscenity):
    [finding] = findings(f"Vi så en {word} i går.")
    assert finding.suggestions
    assert obscenity not in finding.suggestions


def test_an_obscenity_that_was_nearly_typed_is_offered(assert_fixes):
    assert_fixes("Han er et ⟦røvhull→røvhul⟧.")


def test_only_an_error_has_a_correction(pipeline):
    engine, sentence = Engine(pipeline, Settings()), pipeline.analyse("Hrytsenko har en hunnd.")
    assert [engine.correction(sentence, at) for at in range(4)] == [None, None, None, "hund"]


def test_own_words_are_accepted_in_compounds_and_suggested(lexicon, tmp_path):
    (tmp_path / "words.txt").write_text("zorblyk\nkvapsel/hus\nZendrup", "utf-8")
    engine = engine_of(with_own_words(lexicon, [tmp_path / "words.txt"])[0])
    for word in ("zorblyks", "zorblykfabrikken", "havezorblyk", "havekvapselet", "Zendrup-sagen"):
        assert offered(engine, word) is None
    assert offered(engine, "Vi har en zorblik.")[0] == "zorblyk"
    assert offered(engine, "Vi bor i zendrup.")[0] == "Zendrup"


def test_the_registers_corrections_come_first(lexicon, tmp_path):
    path = shutil.copy(lexicon.path, tmp_path / "index.sqlite")
    path.chmod(0o600)
    with closing(sqlite3.connect(path)) as db, db:
        rows = [("hunnd", "hane"), ("kattekrukke", "kaktus"), ("hus", "bus")]
        db.executemany("insert into corrections values (?, ?)", rows)
    before, after = engine_of(lexicon), engine_of(Lexicon(path))
    assert (offered(before, "hunnd")[0], offered(after, "hunnd")[0][:3]) == ("hund", "han")
    assert (offered(before, "kattekrukke"), offered(after, "kattekrukke")[0]) == (None, "kaktus")
    assert offered(after, "hus") is None


@pytest.mark.parametrize(
    "text",
    [
        "Vi har to zorblykker, og zorblykkernes pris er steget.",
        "Hun zorblykkede hele dagen.",
        "Vi skal fortage en måling.",
        "Tænd for ZBX'en.",
    ],
)
def test_an_added_word_takes_regular_endings_and_is_never_reported(lexicon, tmp_path, text):
    (tmp_path / "words.txt").write_text("zorblyk\nfortage\nZBX", "utf-8")
    assert offered(engine_of(with_own_words(lexicon, [tmp_path / "words.txt"])[0]), text) is None
