import pytest

from corls.writing.completion import completions


def offered(pipeline, typed, earlier=""):
    source = earlier + typed
    return [one.text for one in completions(pipeline.morphology, typed, source, len(source))]


@pytest.mark.parametrize(
    ("typed", "right", "wrong"),
    [
        ("et sto", "stort", "stor"),
        ("en meget sto", "stor", "stort"),
        ("de sto", "store", "stort"),
        ("Bilerne er ikke hurti", "hurtige", "hurtigt"),
        ("Nu kan vi begy", "begynde", "begynder"),
        ("Han har begy", "begyndt", "begynde"),
        ("Hun begy", "begynder", "begynde"),
    ],
)
def test_the_form_that_fits_comes_before_one_that_does_not(pipeline, typed, right, wrong):
    found = offered(pipeline, typed)
    assert found.index(right) < found.index(wrong)


def test_a_pronoun_may_be_followed_by_its_verb(pipeline):
    assert "blev" in offered(pipeline, "Det ble")[:3]


def test_the_documents_terms_come_first_in_the_form_that_fits(pipeline):
    earlier = "Sagsstyringssystemet er nyt. "
    assert offered(pipeline, "de nye sags", earlier)[0] == "sagsstyringssystemer"
    assert offered(pipeline, "Et sags", earlier)[0] == "sagsstyringssystem"


def test_an_unknown_word_is_offered_only_if_it_recurs(pipeline):
    assert "bibloteket" not in offered(pipeline, "bibl", "Se bibloteket. ")
    assert offered(pipeline, "Qzo", "Qzorvax og Qzorvax. ") == ["Qzorvax"]


def test_a_new_compound_is_completed_by_its_last_part(pipeline):
    assert "kattemadsfabrik" in offered(pipeline, "en kattemadsfab")
    assert "EU-kontoret" in offered(pipeline, "EU-kontor")


def test_capitals_are_kept_and_abuse_is_not_offered(pipeline):
    assert offered(pipeline, "ET STO")[0] == "STORT"
    assert "luder" not in offered(pipeline, "en lud")


@pytest.mark.parametrize(
    ("typed", "word"),
    [("Tak for hj", "hjælpen"), ("Vi må tage he", "hensyn"), ("i høj gr", "grad")],
)
def test_a_word_comes_early_after_the_words_that_it_often_follows(pipeline, typed, word):
    alone = offered(pipeline, typed.split()[-1])
    place = offered(pipeline, typed).index(word)
    assert place < 3
    assert word not in alone[: place + 1]
