import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.editing.edit import Edit, applied, composed, delete, move_before, moved, respell
from corls.editing.inflection import as_lemma, in_form, in_other_case


@given(st.lists(st.tuples(st.text("ab ", min_size=1), st.text("cd"), st.text("xy")), max_size=4))
def test_a_character_that_no_edit_touches_is_found_where_it_moved(pieces):
    text, fix, kept = "", [], []
    for before, old, new in pieces:
        kept += range(len(text), len(text) + len(before))
        text += before + old
        fix.append(Edit(len(text) - len(old), len(text), new))
    result = applied(text, fix)
    assert result == "".join(before + new for before, _, new in pieces)
    assert [result[moved(at, fix)] for at in kept] == [text[at] for at in kept]


@given(st.text("abc", max_size=12), st.data())
def test_two_fixes_in_a_row_do_what_their_composition_does(text, data):
    def fix_of(text):
        cuts = sorted(data.draw(st.lists(st.integers(0, len(text)), max_size=6)))
        spans = [(start, end) for start, end in zip(cuts[::2], cuts[1::2], strict=False)]
        apart = [span for n, span in enumerate(spans) if not n or spans[n - 1][1] < span[0]]
        return tuple(Edit(*span, data.draw(st.text("xy", max_size=3))) for span in apart)

    first = fix_of(text)
    second = fix_of(applied(text, first))
    assert applied(text, composed(text, first, second)) == applied(applied(text, first), second)


def test_an_insertion_may_stand_at_the_edge_of_another_edit():
    assert not Edit(3, 3, ",").clashes(Edit(0, 3, "end"))
    assert Edit(3, 3, ",").clashes(Edit(3, 3, " at"))
    assert Edit(2, 2, ",").clashes(Edit(0, 3, "end"))


def test_edits_of_words_keep_capitals_and_spaces(pipeline):
    text = "En hus,som står ikke tomt"
    words = pipeline.analyse(text).words
    assert applied(text, respell(words, {0: "et"})) == "Et hus,som står ikke tomt"
    assert applied(text, [delete(words, 2)]) == "En hus som står ikke tomt"
    assert applied(text, [delete(words, 5)]) == "En hus,som står tomt"
    assert applied(text, [move_before(words, text, 5, 4)]) == "En hus,som ikke står tomt"


@pytest.mark.parametrize(
    ("index", "name", "expected"),
    [(1, "past", "så"), (3, "plural", "børn"), (3, "singular", None), (3, "passive", None)],
)
def test_a_word_in_another_form(pipeline, index, name, expected):
    word = pipeline.analyse("Hun ser et barn").words[index]
    assert in_form(pipeline.lexicon, word, name) == expected


def test_another_lemma_or_case_takes_the_form_of_the_word(pipeline):
    pronoun, verb, *_ = pipeline.analyse("Hun lå i sengen").words
    assert as_lemma(pipeline.lexicon, verb, "lægge") == "lagde"
    assert in_other_case(pipeline.lexicon, pronoun) == "hende"
