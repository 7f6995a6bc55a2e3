import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.data import data_rows
from corls.linking.lookup import lookup
from corls.linking.notation import (
    cor_tags,
    link_id,
    misc_fields,
    rival_ids,
    short_id,
)


@pytest.mark.parametrize(
    ("sentence", "number"),
    [
        ("Alle har ⟦ret⟧ til ferie.", "43157"),
        ("Kokken serverede en lækker ⟦ret⟧.", "43153"),
        ("Dommeren kom for sent i ⟦retten⟧.", "43153"),
        ("⟦Bruden⟧ bar en hvid kjole.", "47455"),
        ("Det var et ⟦brud⟧ på aftalen.", "48668"),
        ("Der svømmer et ⟦marsvin⟧ i fjorden.", "71663"),
        ("Hendes ⟦marsvin⟧ sidder i sit bur.", "77141"),
        ("Han blev opereret for ⟦brok⟧.", "56686"),
        ("Jeg er træt af at høre på ⟦brok⟧.", "55539"),
        ("Barnet ⟦hoster⟧ om natten.", "37309"),
        ("Firmaet ⟦hoster⟧ vores hjemmeside på en server.", "38283"),
        ("Den koster 20 ⟦kroner⟧.", "99957"),
        ("Dronningen bar en ⟦krone⟧ på hovedet.", "44455"),
        ("⟦Katten⟧ sover.", "40150"),
        ("Han ringede til sin ⟦mor⟧.", "42076"),
        ("⟦De⟧ vandt fire kampe.", "01537"),
        ("Hvor bor ⟦De⟧, fru Holm?", "00668"),
        ("Hun satte sig ved ⟦bordet⟧.", "44636"),
    ],
)
def test_context_settles_homographs(link_of, sentence, number):
    link = link_of(sentence)
    assert (link.form.lexeme.cor, link.rivals) == (f"COR.{number}", ())


@pytest.mark.parametrize(
    ("sentence", "numbers"),
    [
        ("Vi så et ⟦marsvin⟧.", {"COR.71663", "COR.77141"}),
        ("Det var første ⟦gang⟧.", {"COR.40254", "COR.43026"}),
    ],
)
def test_doubt_is_written_in_every_notation(link_of, sentence, numbers):
    link = link_of(sentence)
    [rival] = link.rivals
    assert {link.form.lexeme.cor, rival.lexeme.cor} == numbers
    assert misc_fields(link) == [f"COR={link.form.id}", f"CORRivals={rival.id}"]
    assert cor_tags(link)[-1] == f"<?{rival.id}>"
    assert short_id(link).endswith("?")


def test_the_other_part_settles_a_homograph_in_a_compound(link_of):
    assert link_of("Vi fik en ⟦torskeret⟧ til middag.").parts[1].form.lexeme.cor == "COR.43153"
    assert link_of("Det er en ⟦kejserkrone⟧.").parts[1].form.lexeme.cor == "COR.44455"


def test_doubt_about_a_part_is_shown(link_of):
    assert rival_ids(link_of("Hun købte ⟦plastikmarsvinet⟧."))


def test_a_part_outside_cor_gives_way_to_its_own_parts(link_of):
    link = link_of("Hun driver et ⟦sommerhusudlejningsbureau⟧.")
    [field] = misc_fields(link)
    assert field.startswith("CORParts=") and field.count("+") == 2 and "COR.0" not in field


def test_a_participle_stands_in_for_an_adjective_outside_cor(link_of):
    assert link_of("Hun er ⟦løsningsorienteret⟧.").parts[1].form.lexeme.lemma == "orientere"


@pytest.mark.parametrize(
    ("sentence", "expression"),
    [
        ("Det er i ⟦hvert⟧ fald sandt.", "i hvert fald"),
        ("⟦I⟧ går regnede det.", "i går"),
        ("Hvis ⟦I⟧ går nu, når I bussen.", None),
        ("⟦Ud⟧ over lønnen får hun fri bil.", "ud over"),
        ("Hun så ⟦ud⟧ over havet.", None),
        ("Der var ⟦en⟧ gang en konge.", "en gang"),
        ("Vi mødes ⟦en⟧ gang om ugen.", None),
        ("Der kom ⟦en⟧ masse gæster.", None),
        ("Hun gik, ⟦selv⟧ om det regnede.", "selv om"),
        ("De bor i ⟦New⟧ York.", "New York"),
        ("Det skete ⟦i⟧ år 1900.", None),
        ("Vi mangler ⟦viden⟧ om sagen.", None),
    ],
)
def test_expressions(link_of, sentence, expression):
    link = link_of(sentence)
    assert (link.expression and link.expression.text) == expression


def test_the_pronoun_i_begins_no_expression(linked):
    assert "MWE" not in linked("I [I] PERS 2P NOM\ngår [gå] V PR AKT\n")


def test_an_in_expression_entry_is_used_only_in_its_expression(link_of):
    assert short_id(link_of("Hun klagede ⟦med⟧ rette.")) == "04087.960"
    assert short_id(link_of("Skriv ⟦med⟧ rette bogstaver.")) == "00414.880"


def test_a_name_gets_no_common_words_id(link_of):
    assert link_id(link_of("Vi talte med Jens ⟦Bager⟧ i går.")) is None
    assert link_of("Hun bor i ⟦Danmark⟧.").form.id.startswith("COR.05222.500")


def test_every_meaning_belongs_to_a_homograph(lexicon):
    for lemma, number, *_ in data_rows("grammar/homographs/meanings.tsv"):
        forms = [form for form in lexicon.forms(lemma) if form.lexeme.lemma == lemma]
        [word_class] = {f.tag.word_class for f in forms if f.lexeme.cor == f"COR.{number}"}
        assert len({f.lexeme.cor for f in forms if f.tag.word_class == word_class}) > 1, lemma


def test_every_listed_expression_is_known(pipeline):
    by_parts = {}
    for classes, spellings in data_rows("grammar/expressions/parts.tsv"):
        by_parts.update(dict.fromkeys(spellings.split(", "), classes.split()))
    for spelling, classes in by_parts.items():
        parts = pipeline.linker.expressions.parts(spelling)
        found = [part.form.tag.name.split(".")[0] if part.form else "-" for part in parts]
        assert found == classes, spelling
    known = {*pipeline.lexicon.expressions(), *by_parts}
    for spellings, *_ in data_rows("grammar/expressions/conditions.tsv"):
        assert set(spellings.split(", ")) <= known


@given(st.text() | st.text("husmebil-s .6Aø'", max_size=20))
def test_any_text_is_linked_only_to_ids_that_exist(pipeline, text):
    entries = lookup(pipeline.morphology, pipeline.linker, text)
    for link in (*pipeline.analyse(text).links, *(entry.link for entry in entries)):
        numbers = re.findall(r"COR\.\d{5}", " ".join(misc_fields(link)))
        assert all(map(pipeline.lexicon.lexemes_numbered, numbers))
        assert not any(c.isspace() for field in misc_fields(link) + cor_tags(link) for c in field)


def test_a_name_before_a_hyphen_gets_no_common_words_id(link_of):
    assert short_id(link_of("Det sagde ⟦Bush-regeringen⟧.")) == "0+47574.111"


def test_one_word_is_linked_as_in_its_whole_sentence(pipeline):
    sentence = pipeline.analyse("Havvindmøllerne står i hvert fald i stedet for et brud i dag.")
    assert tuple(map(sentence.link_at, range(len(sentence.words)))) == sentence.links


def test_a_misspelling_is_not_linked_by_a_rare_word_at_its_end(pipeline):
    assert pipeline.analyse("Vi talte med to entrepenører.").link_at(4).parts == ()


def looked_up(pipeline, word):
    return lookup(pipeline.morphology, pipeline.linker, word)


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("COR.40150.111.01", [("katten", "COR.40150.111.01")]),
        (" cor.40150.111 ", [("katten", "COR.40150.111.01")]),
        ("40150.111", [("katten", "COR.40150.111.01")]),
        ("COR.69474.120.02", [("ministerie", "COR.69474.120"), ("ministerium", "COR.69474.120")]),
        ("COR.40150.111.02", []),
        ("COR.40150.121.01", []),
        ("COR.77168.110.01", []),
        ("COR.48806.110.01", []),
        ("COR.EXT.999999", []),
    ],
)
def test_an_id_gives_its_form(pipeline, asked, expected):
    assert sorted((entry.form, entry.id) for entry in looked_up(pipeline, asked)) == expected


@pytest.mark.parametrize("asked", ["COR.43962", "https://ordregister.dk/id/COR.43962"])
def test_a_lemma_number_gives_its_paradigm(pipeline, asked):
    assert [entry.form for entry in looked_up(pipeline, asked)][:4] == [
        "hus", "huset", "huse", "husene",
    ]  # fmt: skip


def test_digits_alone_are_a_number(pipeline):
    assert [entry.id for entry in looked_up(pipeline, "43962")] == [None]


@given(st.integers(1, 160_000))
def test_every_id_leads_back_to_its_form(pipeline, key):
    [(lemma,)] = pipeline.lexicon.query("select lemma from lexemes where key = ?", (key,))
    for form in pipeline.lexicon.forms(lemma):
        if form.id:
            assert (form.text, form.id) in [(e.form, e.id) for e in looked_up(pipeline, form.id)]


def test_running_text_gets_no_id_of_the_other_gender(link_of):
    link = link_of("Han er en flink ⟦fyr⟧.")
    assert {link_id(link), *rival_ids(link)} == {"COR.53883.110.01", "COR.84448.110.01"}
