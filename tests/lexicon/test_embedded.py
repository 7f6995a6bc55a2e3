import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.lexicon.paradigms import Slot, change, decode_slots, encode_slots
from corls.lexicon.tags import TAGS, WORD_CLASSES
from tests.support import shared


def ids(lexicon, word):
    return {form.id for form in lexicon.forms(word)}


@pytest.mark.parametrize(
    ("word", "id"),
    [
        ("katten", "COR.40150.111.01"),
        ("åd", "COR.38929.206.01"),
        ("lærerens", "COR.49032.115.01"),
        ("et", "COR.00831.921.01"),
        ("hendes", "COR.01051.993.01"),
        ("if.", "COR.00010.400.01"),
        ("ministeriet", "COR.69474.121.01"),
    ],
)
def test_a_form_has_its_id(lexicon, word, id):
    assert id in ids(lexicon, word)


@pytest.mark.parametrize(
    ("word", "id"),
    [("selvom", "COR.00238.970"), ("ministerium", "COR.69474.120"), ("mens", "COR.00398.970")],
)
def test_a_slot_with_two_spellings_has_no_variant_number(lexicon, word, id):
    assert id in ids(lexicon, word)


def test_an_id_stops_where_our_knowledge_does(lexicon):
    assert ids(lexicon, "havvindmølle") == {None}
    [month] = lexicon.forms("januar")
    assert month.id == month.lexeme.cor is not None


@pytest.mark.parametrize(
    ("word", "lemma", "tag"),
    [
        ("børnene", "barn", "sb.itk.pl.best"),
        ("brandmænd", "brandmand", "sb.fk.pl.ubest"),
        ("kolleger", "kollega", "sb.fk.pl.ubest"),
        ("museets", "museum", "sb.itk.sg.best.gen"),
        ("pc'erne", "pc", "sb.fk.pl.best"),
        ("hus'", "hus", "sb.itk.sg.ubest.gen"),
        ("pengene", "penge", "sb.pl.best"),
        ("ideerne", "ide", "sb.fk.pl.best"),
        ("råderummet", "råderum", "sb.itk.sg.best"),
        ("optog", "optage", "vb.præt.akt"),
        ("stjålne", "stjæle", "vb.perf.part.pl"),
        ("kan", "kunne", "vb.præs.akt"),
        ("syntes", "synes", "vb.præt.akt"),
        ("hop", "hoppe", "vb.imp"),
        ("spistes", "spise", "vb.præt.pass"),
        ("ældste", "gammel", "adj.superl.sg.best"),
        ("sikre", "sikker", "adj.pl"),
        ("hurtigt", "hurtig", "adj.adv"),
        ("Nordsjællands", "Nordsjælland", "prop.gen"),
        ("kr.", "krone", "fork"),
    ],
)
def test_forms_are_tagged(lexicon, word, lemma, tag):
    assert (lemma, tag) in {(form.lexeme.lemma, form.tag.name) for form in lexicon.forms(word)}


@pytest.mark.parametrize("word", ["drikkede", "barnene", "æblen", "selvskab", "gladt"])
def test_wrong_forms_are_not_listed(lexicon, word):
    assert lexicon.forms(word) == ()


def test_homographs_are_marked_as_unpaired(lexicon):
    nouns = {f.lexeme for f in lexicon.forms("bruddet")}
    assert {noun.cor for noun in nouns} >= {"COR.47455", "COR.48668"}
    assert not any(noun.paired for noun in nouns)


@pytest.mark.parametrize(
    ("word", "text", "link", "id"),
    [
        ("havvindmøller", "hav", "", "COR.59371.129.01"),
        ("arbejdsglæde", "arbejd", "s", "COR.41682.129.01"),
        ("børnecykel", "børn", "e", "COR.40473.129"),
        ("nervøsitetsindikator", "nervøsitet", "s", "COR.85108.110.01"),
        ("momsmæssig", "moms", "", "COR.41058.119.01"),
        ("cybermus", "cyber", "", "COR.02858.890.01"),
    ],
)
def test_first_parts_have_their_linking_letters(lexicon, word, text, link, id):
    assert (text, link, id) in {(j.text, j.link, j.form.id) for j in lexicon.first_parts(word)}


@given(st.integers(1, 160_000))
def test_every_form_of_a_paradigm_is_found_again(lexicon, key):
    [(text,)] = lexicon.query("select lemma from lexemes where key = ?", (key,))
    for lexeme in {form.lexeme for form in lexicon.forms(text)}:
        for form in lexicon.paradigm(lexeme):
            assert form in lexicon.forms(form.text)


@given(st.text(st.characters()))
def test_any_text_can_be_looked_up(lexicon, text):
    assert all(form.text == text for form in lexicon.forms(text))
    assert all(text.startswith(j.text + j.link) for j in lexicon.first_parts(text))


@given(st.text("ab;%,3B"), st.text("ab;%,3B"))
def test_a_slot_survives_being_stored(lemma, text):
    [slot] = decode_slots(encode_slots([Slot(TAGS["adv"], *change(lemma, text))]))
    assert slot.spell(lemma) == text


def test_a_tag_is_still_itself_in_another_process():
    assert pickle.loads(pickle.dumps(TAGS["vb.imp"])) is TAGS["vb.imp"]


def test_the_codes_are_the_registers():
    rows = shared("data/cor/bix2bform_cor1.5.0.0_ISO.tsv").read_text("latin-1").split()
    official = dict(zip(rows[1::2], map(int, rows[::2]), strict=True))
    assert {name: tag.code for name, tag in TAGS.items() if tag.code} == official


def test_the_ids_are_exactly_the_headword_tables(lexicon):
    lines = shared("data/cor/headwords.tsv").read_text("utf-8").splitlines()[1:]
    table = {(row[0], WORD_CLASSES[row[2]]) for row in (line.split("\t") for line in lines)}
    ours = set(lexicon.query("select cor, word_class from lexemes where cor is not null"))
    assert ours <= table
    assert {cor for cor, _ in ours} == {cor for cor, _ in table}


def test_no_id_contradicts_the_registers_own_rows(lexicon):
    lines = shared("data/cor/sample-cor.tsv").read_text("utf-8").splitlines()
    official = {row[0]: row[4] for row in (line.split("\t") for line in lines)}
    numbers = {id[:9] for id in official}
    ours = [
        form
        for cor in numbers
        for lexeme in lexicon.lexemes_numbered(cor)
        for form in lexicon.paradigm(lexeme)
        if lexeme.paired and form.variant
    ]
    assert len(ours) > 70
    assert {(form.id, form.text) for form in ours} <= set(official.items())


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("fastere", "adj.kompar"),
        ("synergier", "sb.fk.pl.ubest"),
        ("saddeltaget", "sb.itk.sg.best"),
        ("refaktorerer", "vb.præs.akt"),
        ("footeren", "sb.fk.sg.best"),
    ],
)
def test_a_form_that_only_usage_shows_has_no_inflection_in_its_id(lexicon, text, tag):
    [form] = [form for form in lexicon.forms(text) if form.tag.name == tag]
    assert form.id == form.lexeme.cor


def test_an_acute_accent_may_be_left_out(lexicon):
    assert {f.lexeme.cor for f in lexicon.forms("cafeen")} == {lexicon.forms("café")[0].lexeme.cor}
