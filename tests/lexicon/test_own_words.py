import pytest

from corls.lexicon.own_words import with_own_words


@pytest.fixture
def own(lexicon, tmp_path):
    def load(text, name="words.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return with_own_words(lexicon, [tmp_path / name])

    return load


@pytest.mark.parametrize(
    ("entry", "right", "wrong"),
    [
        ("zork", "zork zorks zorken zorkerne zorkede zorkens", "zorkt zorkne"),
        ("Zendrup", "Zendrup Zendrups", "zendrup"),
        ("ZQL", "ZQL's ZQL'en", "ZQLs ZQLen"),
        ("Zendrax", "Zendrax'", "Zendraxs"),
        ("zork/hus", "zorket zorke zorkene zorks zorkets", "zorken zork'"),
        ("zog/kat", "zoggen zogge zoggenes", "zogten zogen"),
        ("zabel/cykel", "zablen zabler zablerne", "zabeler"),
        ("zogge/snakke", "zogger zoggede zogget zog", "zogte"),
        ("zorkig/hurtig", "zorkigt zorkige zorkigere", "zorkigen"),
    ],
)
def test_forms_of_an_entry(own, entry, right, wrong):
    lexicon, problems = own(entry)
    assert problems == []
    assert [word for word in right.split() if not lexicon.forms(word)] == []
    assert [word for word in wrong.split() if lexicon.forms(word)] == []


def test_a_model_gives_its_gender_but_not_its_id(own):
    lexicon, _ = own("zork/hus\nblap")
    assert {(form.tag.gender, form.id) for form in lexicon.forms("zorket")} == {("neuter", None)}
    assert {form.tag.gender for form in lexicon.forms("blap")} == {None}


@pytest.mark.parametrize("model", ["qqqq", "mand", "huset"])
def test_a_model_that_does_not_fit_is_reported_and_the_word_still_counts(own, model):
    lexicon, [problem] = own(f"# ord\nzork/{model}")
    assert "line 2" in problem.en
    assert lexicon.forms("zork")


def test_a_known_word_gains_no_second_reading(own, lexicon):
    assert own("hus\nzork")[0].forms("hus") == lexicon.forms("hus")


def test_a_list_full_of_faults_gives_few_messages(own):
    _, problems = own("to ord\n" * 100)
    assert len(problems) == 6
    assert "95 more" in problems[-1].en


def test_new_lists_replace_the_old(own):
    assert not with_own_words(own("zork")[0], [])[0].forms("zork")
