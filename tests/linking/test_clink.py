"""The examples of Henrichsen's CLINK paper. Today `mus` is 74798, and numerals are 600 and 610."""

import pytest

from corls.linking.lookup import lookup
from corls.linking.notation import link_id, short_id


@pytest.fixture
def derived(pipeline):
    def derive(word):
        entries = lookup(pipeline.morphology, pipeline.linker, word)
        return [[(d.segments, d.category, d.term) for d in e.derivations] for e in entries]

    return derive


@pytest.mark.parametrize(
    ("word", "ids"),
    [
        ("hus", {"43962.120"}),
        ("huset", {"43962.121"}),
        ("huse", {"43962.122"}),
        ("husene", {"43962.123"}),
        ("mus", {"74798.110", "74798.112"}),
        ("cyber-", {"02858.890"}),
    ],
)
def test_table_1(pipeline, word, ids):
    assert ids <= {short_id(e.link) for e in lookup(pipeline.morphology, pipeline.linker, word)}


@pytest.mark.parametrize(
    ("word", "segments", "category", "term"),
    [
        ("cybermus", "[cyber][mus]", "110", "74798(02858)"),
        ("husmus", "[hus][][mus]", "110", "74798(43962)"),
        ("musehus", "[mus][e][hus]", "120", "43962(74798)"),
        ("gud ske lov", "[gud ske lov]", "900", "14223"),
        ("gudskelov", "[gudskelov]", "900", "14223"),
        ("for", "[for]", "880", "00093"),
        ("Sofahjørnets", "[sofa][][hjørnets]", "125", "41222(77215)"),
        ("Fløjl!", "[fløjl][!]", "110*43", "[85705,s43]"),
    ],
)
def test_figures_1_and_2(derived, word, segments, category, term):
    assert derived(word)[0] == [(segments, category, term)]


def test_two_bracketings_ranked(pipeline):
    [entry] = lookup(pipeline.morphology, pipeline.linker, "husmusehus")
    assert [(d.bracketing, d.term) for d in entry.derivations] == [
        ("[hus + mus]e + hus", "43962(74798(43962))"),
        ("hus + [mus·e + hus]", "(43962(74798))(43962)"),
    ]


def test_a_listed_part_stays_together_in_the_best_bracketing(pipeline):
    entry = lookup(pipeline.morphology, pipeline.linker, "havvindmøller")[0]
    assert entry.derivations[0].bracketing == "hav + [vind + møller]"


def test_a_number_and_a_full_stop(derived):
    assert derived("6.") == [[("[6][.]", "610", "ORD(s06)")], [("[6][.]", "600*41", "[s06,s41]")]]


def test_context_tells_the_ordinal_from_the_full_stop(pipeline):
    def after_six(text):
        words = pipeline.analyse(text).words
        return [(w.token.text, w.reading.tag.ordinal) for w in words if w.token.text[0] in "6."]

    assert after_six("Klokken er 6.") == [("6", False), (".", False)]
    assert after_six("på 6. sal") == [("6.", True)]


def test_homographs_have_distinct_projections(derived):
    assert len({entry[0][2] for entry in derived("lyst")}) >= 3


@pytest.mark.parametrize("word", ["i", "en", "til", "af", "på", "at", "det", "for"])
def test_the_commonest_words_are_homographs(derived, word):
    assert len({entry[0][2] for entry in derived(word)}) > 1


def test_each_word_of_an_expression_has_its_id_and_a_place(pipeline):
    links = pipeline.analyse("Gud ske Lov for Sofahjørnets Fløjl!").links
    assert [(link_id(link)[:13], link.position) for link in links[:3]] == [
        ("COR.14223.900", 0),
        ("COR.14223.900", 1),
        ("COR.14223.900", 2),
    ]
    assert short_id(links[3]) == "00093.880"


def test_house_mice_live_in_houses(pipeline):
    links = pipeline.analyse("husmus bor i hus").links
    assert [part.form.lexeme.cor for part in links[0].parts] == ["COR.43962", "COR.74798"]
    assert short_id(links[3]) == "43962.120"
