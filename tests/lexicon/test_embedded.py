import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.data import data_rows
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
        ("det", "COR.00267.911.01"),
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


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("bruddet", {"48668.121.01"}),
        ("fyret", {"77168.121.01"}),
        ("granen", {"62839.111.01"}),
        ("borde", {"44636.122.01"}),
        ("vidste", {"30269.206.01", "30269.214.01", "30269.215.01"}),
        # Nothing says which of the numbers has this paradigm.
        ("fyrren", {"53883", "84448"}),
        ("planerne", {"48806", "50015", "51567", "52001"}),
        ("hang", {"31130", "31685"}),
    ],
)
def test_a_homograph_has_a_code_only_with_its_own_paradigm(lexicon, word, expected):
    kind = "verb" if word in ("vidste", "hang") else "noun"
    forms = [form for form in lexicon.forms(word) if form.tag.word_class == kind]
    lemma = forms[0].lexeme.lemma
    assert {f.id[4:] for f in forms if f.lexeme.lemma == lemma} == expected


def test_no_number_has_codes_of_both_genders_unless_the_table_says_so(lexicon):
    both = {row[0] for row in data_rows("lexicon/homographs.tsv") if row[2] == "fk/itk"}
    shared_numbers = lexicon.query(
        "select cor from lexemes where word_class = 'noun' and cor is not null "
        "group by cor, lemma having count(*) > 1"
    )
    assert len(shared_numbers) > 300
    for (cor,) in shared_numbers:
        genders = {}
        for lexeme in lexicon.lexemes_numbered(cor):
            coded = {f.tag.gender for f in lexicon.paradigm(lexeme) if f.id != cor}
            genders.setdefault(lexeme.lemma, set()).update(coded - {None})
        assert all(len(found) < 2 or lemma in both for lemma, found in genders.items()), genders


def test_every_row_of_the_homographs_table_is_used(lexicon):
    for lemma, number, _, *named in data_rows("lexicon/homographs.tsv"):
        lexemes = {f.lexeme for f in lexicon.forms(lemma) if f.lexeme.lemma == lemma}
        own = [x for x in lexemes if x.paired and number in ("*", (x.cor or "")[4:])]
        spelt = {f.text for lexeme in own for f in lexicon.paradigm(lexeme)}
        assert own and set("".join(named).split()) - {"-"} <= spelt, (lemma, number)


@pytest.mark.parametrize(("word", "id"), [("et", "00831"), ("vores", "01276"), ("tredje", "01543")])
def test_a_code_that_the_sources_leave_open_is_left_out(lexicon, word, id):
    assert {found for found in ids(lexicon, word) if found and id in found} == {f"COR.{id}"}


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
        if form.id != cor
    ]
    assert len(ours) > 70
    assert {(form.id, form.text) for form in ours} <= set(official.items())


def test_coded_genders_agree_with_the_search_helps_rows(lexicon):
    genders = {}
    for line in shared("data/cor/sample-corsoegehjaelp.tsv").read_text("utf-8").splitlines():
        id, lemma, tag, _ = line.split("\t")
        if tag.startswith("sb."):
            genders.setdefault((f"COR.{id[17:22]}", lemma), set()).add(TAGS[tag].gender)
    ours = [
        (lemma, form.tag.gender in known)
        for (cor, lemma), known in genders.items()
        for form in lexicon.forms(lemma)
        if form.lexeme.cor == cor != form.id and form.tag.name.endswith("sg.ubest")
    ]
    assert len(ours) > 300
    # The dictionary and COR differ on a few loans, such as `hiphop`.
    assert len([lemma for lemma, fits in ours if not fits]) < len(ours) / 80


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
