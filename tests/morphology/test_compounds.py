import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from corls.morphology.compounds import Compounds
from corls.morphology.generation import inflections
from corls.morphology.reading import Reading


@pytest.fixture(scope="module")
def compounds(lexicon):
    return Compounds(lexicon)


def shown(parts):
    return "|".join(part.text + (f"·{part.link}" if part.link else "") for part in parts)


def listed_split(lexicon, compounds, word):
    form = lexicon.forms(word)[0]
    return shown(compounds.split(word, Reading(form.lexeme.lemma, form.tag, "lexicon", form)))


@pytest.mark.parametrize(
    ("word", "split", "lemma", "tag"),
    [
        ("cykelkælderdøren", "cykelkælder|døren", "cykelkælderdør", "sb.fk.sg.best"),
        ("sommerhusudlejningsbureau", "sommerhusudlejning·s|bureau", None, "sb.itk.sg.ubest"),
        ("arbejdsmiljørapport", "arbejdsmiljø|rapport", None, "sb.fk.sg.ubest"),
        ("børneparaply", "børn·e|paraply", None, "sb.fk.sg.ubest"),
        ("musehus", "mus·e|hus", None, "sb.itk.sg.ubest"),
        ("narkotikaspørgsmålet", "narkotika|spørgsmålet", "narkotikaspørgsmål", "sb.itk.sg.best"),
        ("cybermus", "cyber|mus", None, "sb.fk.sg.ubest"),
        ("usommerlig", "u|sommerlig", None, "adj.sg.ubest.fk"),
        ("cykelmæssigt", "cykel|mæssigt", "cykelmæssig", "adj.sg.ubest.itk"),
        ("bananagtig", "banan|agtig", None, "adj.sg.ubest.fk"),
        ("63-årig", "63·-|årig", None, "adj.sg.ubest.fk"),
        ("A4-papiret", "A4·-|papiret", "A4-papir", "sb.itk.sg.best"),
        ("FN-resolution", "FN·-|resolution", None, "sb.fk.sg.ubest"),
        ("Zendrup-sagen", "Zendrup·-|sagen", "Zendrup-sag", "sb.fk.sg.best"),
        ("Pisatesten", "Pisa|testen", "Pisatest", "sb.fk.sg.best"),
        ("uddannelses-", "uddannelse·s-", "uddannelse", "sb.fk.sms"),
        ("-udgifter", "udgifter", "udgift", "sb.fk.pl.ubest"),
    ],
)
def test_new_compounds(compounds, word, split, lemma, tag):
    best = compounds.readings(word)[0]
    assert (shown(best.parts), best.lemma, best.tag.name) == (split, lemma or word, tag)


def test_an_elided_preposition(compounds):
    assert [shown(reading.parts) for reading in compounds.readings("for-")] == ["for·-"]


def test_a_new_compound_inflects_as_its_last_part(lexicon, compounds):
    reading = compounds.readings("børneparaply")[0]
    assert "børneparaplyerne" in {text for _, text in inflections(lexicon, reading)}


@pytest.mark.parametrize(
    "typo",
    ["bibloteket", "ledelsn", "interresant", "ingenør", "producerte", "symol", "begrebmæssige",
     "tilbagellevering", "xqz-bil", "arbejdmiljørapporten", "cykelsparaply", "uhus"],
)  # fmt: skip
def test_typos_and_wrong_links_are_no_compounds(compounds, typo):
    assert compounds.readings(typo) == ()
    assert compounds.cost(typo) is None


def test_an_odd_compound_costs_more_than_an_ordinary_one(compounds):
    assert compounds.cost("skolebudget") + 1 < compounds.cost("fløjlsparaply")


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("arbejdmiljørapporten", "arbejdsmiljørapporten"),
        ("cykelsparaply", "cykelparaply"),
        ("regeringparaply", "regeringsparaply"),
        ("hundparaply", "hundeparaply"),
    ],
)
def test_relinking(compounds, wrong, right):
    assert compounds.relinked(wrong)[0][0] == right


@pytest.mark.parametrize(
    ("word", "split"),
    [
        ("havvindmøller", "hav|vindmøller"),
        ("vindmølle", "vind|mølle"),
        ("arbejdsmiljø", "arbejd·s|miljø"),
        ("børnehave", "børn·e|have"),
        ("fodboldspillerne", "fodbold|spillerne"),
        ("solbriller", "sol|briller"),
        ("ukontrolleret", "u|kontrolleret"),
    ],
)
def test_listed_compounds_are_split(lexicon, compounds, word, split):
    assert listed_split(lexicon, compounds, word) == split


@pytest.mark.parametrize(
    "word",
    ["kalender", "mandag", "forstå", "rapport", "program", "parkering", "arkitektur", "bedrager",
     "kærlighed", "venskab", "fortælling", "kontrolleret", "minister", "hofte",
     "diskrimination", "parcellist", "udgift", "tiltag", "kartoffel"],
)  # fmt: skip
def test_simple_words_are_not(lexicon, compounds, word):
    assert listed_split(lexicon, compounds, word) == ""


@pytest.mark.parametrize(
    ("word", "word_class"),
    [
        ("underparaply", "preposition"),
        ("spiseparaply", "verb"),
        ("nedparaply", "adverb"),
        ("højparaply", "adjective"),
        ("brandparaply", "noun"),
        ("superparaply", "prefix"),
    ],
)
def test_the_class_of_a_first_part(compounds, word, word_class):
    assert compounds.readings(word)[0].parts[0].form.tag.word_class == word_class


def test_a_suffix_gets_no_id_of_the_word_that_is_spelt_like_it(compounds):
    suffix, cupboard = (compounds.readings(w)[0].parts[-1] for w in ("pilotskab", "rengøringsskab"))
    assert suffix.form.id is None
    assert cupboard.form.id is not None


@pytest.mark.parametrize("piece", ["hus", "ø", "abe-", "-", "arbejds"])
def test_a_very_long_word_is_no_compound(compounds, piece):
    assert compounds.readings(piece * 10_000) == ()
    assert compounds.relinked(piece * 10_000) == []


pieces = st.sampled_from(["hus", "bil", "arbejd", "s", "e", "-", "u", "mæssig", "7", "A", " ", "ø"])


@given(st.lists(pieces | st.text(max_size=2), max_size=8).map("".join))
@example("--hus")
@example("-hus-")
def test_the_parts_spell_the_word(compounds, word):
    for reading in compounds.readings(word):
        spelt = "".join(part.text + part.link for part in reading.parts)
        assert spelt.lower() == word.removeprefix("-").lower()
