"""The function on hover, and the field table."""

from typing import get_args

from corls.common.messages import message
from corls.syntax.analysis import ClauseKind, ErrorRule, Field, Function
from corls.syntax.functions import function_of
from corls.syntax.table import field_table


def test_a_word_is_told_by_its_function(parsed):
    sentence = parsed("Den gamle mand ved, at hunden sover.")

    def function(text):
        return function_of(sentence.analysis, sentence.index(text))

    assert function("mand") == ("subjekt (grundled)", "subject")
    assert function("gamle").en == "part of the subject"
    assert function("sover").en == "finite verb in the subordinate clause"
    assert function(",") is None


def test_the_table_has_a_row_of_words_and_one_of_functions(parsed):
    sentence = parsed("Nu har vi solgt huset.")
    title, *lines = field_table(sentence.words, sentence.analysis, "da").splitlines()
    rows = [[cell.strip() for cell in line.split("│")] for line in lines]
    assert title == "Helsætning: Nu har vi solgt huset"
    assert rows[0] == ["F", "v", "n", "a", "V", "N", "A"]
    assert rows[2] == ["Nu", "har", "vi", "", "solgt", "huset", ""]
    assert rows[3][2] == "subjekt"


def test_a_decomposed_letter_takes_one_column(parsed):
    composed, decomposed = parsed("Vi går nu."), parsed("Vi ga\u030ar nu.")
    assert field_table(decomposed.words, decomposed.analysis, "da") == field_table(
        composed.words, composed.analysis, "da"
    )


def test_the_table_tells_what_was_overridden(parsed):
    sentence = parsed("Vi har en hus.")
    table = field_table(sentence.words, sentence.analysis, "en")
    assert table.endswith("“en” is read as neuter because of “hus”.")


def test_the_writers_text_stays_text(parsed):
    sentence = parsed("Vi ser <b> | *ting* \x1b på https://example.org/x_y her.")
    markdown = field_table(sentence.words, sentence.analysis, "en", markdown=True)
    assert "<b>" not in markdown and "*ting*" not in markdown and "https://" not in markdown
    assert "\x1b" not in markdown + field_table(sentence.words, sentence.analysis, "en")
    for table in markdown.split("\n\n"):
        if table.startswith("|"):
            assert len({row.replace("\\|", "").count("|") for row in table.splitlines()}) == 1


def test_every_name_has_its_words():
    fields = [f"field-{name}" for name in get_args(Field)]
    for name in (*get_args(Function), *get_args(ClauseKind), *get_args(ErrorRule), *fields):
        assert all(message(f"syntax.{name}", word="x"))
