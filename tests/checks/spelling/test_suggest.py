import shutil
import sqlite3
from contextlib import closing

import pytest

from corls.checks.rules import RULES
from corls.checks.runner import check_sentence
from corls.checks.spelling.errors import Misspelling
from corls.checks.spelling.suggest import likely_correction, speller_of, suggestions
from corls.lexicon.index import Lexicon
from corls.lexicon.own_words import with_own_words
from corls.pipeline.sentence import Pipeline


def offered(pipeline, text, index=0):
    words = pipeline.analyse(text).words
    verdict = speller_of(pipeline).verdict(words, index)
    return verdict and [
        candidate.text for candidate in suggestions(pipeline, words, index, verdict)
    ]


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


def test_the_neighbours_decide_between_candidates(pipeline):
    assert offered(pipeline, "Det er et hurtigr tog", 3)[0] == "hurtigt"
    assert offered(pipeline, "Det er de hurtigr tog", 3)[0] == "hurtige"


@pytest.mark.parametrize(
    ("word", "obscenity"),
    [("fisze", "fisse"), ("pjk", "pik"), ("ludrr", "luder"), ("negfr", "neger")],
)
def test_a_slip_never_brings_up_an_obscenity(pipeline, word, obscenity):
    found = offered(pipeline, word)
    assert found
    assert obscenity not in found


def test_an_obscenity_that_was_nearly_typed_is_offered(pipeline):
    assert offered(pipeline, "røvhull")[0] == "røvhul"


@pytest.mark.parametrize("word", ["strikkketrøje", "selvfølig", "bogreoll", "vinterjakek"])
def test_no_invented_compound_stands_above_a_real_word(pipeline, word):
    real = [all(map(pipeline.lexicon.forms, text.split())) for text in offered(pipeline, word)]
    assert real
    assert real == sorted(real, reverse=True)


def test_likely_correction_is_only_for_errors(pipeline):
    words = pipeline.analyse("Hrytsenko har en hunnd og et qzxwv").words
    found = [likely_correction(pipeline, words, index) for index in range(len(words))]
    assert found == [None, None, None, "hund", None, None, None]


def test_own_words_are_accepted_in_compounds_and_suggested(lexicon, tmp_path):
    (tmp_path / "words.txt").write_text("zorblyk\nkvapsel/hus\nZendrup", "utf-8")
    pipeline = Pipeline(with_own_words(lexicon, [tmp_path / "words.txt"])[0])
    for word in ("zorblyks", "zorblykfabrikken", "havezorblyk", "havekvapselet", "Zendrup-sagen"):
        assert offered(pipeline, word) is None
    assert offered(pipeline, "zorblik")[0] == "zorblyk"
    assert offered(pipeline, "zendrup")[0] == "Zendrup"


def test_the_registers_corrections_come_first(lexicon, tmp_path):
    path = shutil.copy(lexicon.path, tmp_path / "index.sqlite")
    path.chmod(0o600)
    with closing(sqlite3.connect(path)) as db, db:
        rows = [("hunnd", "hane"), ("kattekrukke", "kaktus"), ("hus", "bus")]
        db.executemany("insert into corrections values (?, ?)", rows)
    before, after = Pipeline(lexicon), Pipeline(Lexicon(path))
    assert (offered(before, "hunnd")[0], offered(after, "hunnd")[0][:3]) == ("hund", "han")
    assert (offered(before, "kattekrukke"), offered(after, "kattekrukke")[0]) == (None, "kaktus")
    assert offered(after, "hus") is None


@pytest.mark.parametrize(
    "text",
    [
        "Vi har to zorblykker, og zorblykkernes pris er steget.",
        "Hun zorblykkede hele dagen.",
        "Han gåede hjem.",
        "Vi skal fortage en måling.",
        "Tænd for ZBX'en.",
    ],
)
def test_an_added_word_takes_regular_endings_and_is_never_reported(lexicon, tmp_path, text):
    (tmp_path / "words.txt").write_text("zorblyk\ngåede\nfortage\nZBX", "utf-8")
    pipeline = Pipeline(with_own_words(lexicon, [tmp_path / "words.txt"])[0])
    assert check_sentence(pipeline, text, "paragraph", RULES).remarks == ()
