import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.editing.edit import applied
from corls.writing.rename import UNLIKELY, Refusal, Renaming


def changes_of(pipeline, marked, name):
    """Rename the word in ⟦⟧, which stands in the first sentence."""
    texts = re.split(r"(?<=[.?!]) ", re.sub("[⟦⟧]", "", marked))
    sentences = [pipeline.analyse(text) for text in texts]
    starts = [word.token.start for word in sentences[0].words]
    renaming = Renaming(pipeline, sentences[0], starts.index(marked.index("⟦")), name)
    return [(sentence, renaming.changes(sentence)) for sentence in sentences]


def renamed(pipeline, marked, name):
    """With the changes that a client makes if it cannot ask."""
    return " ".join(
        applied(sentence.text, sorted({e for c in found if c.doubt not in UNLIKELY for e in c.fix}))
        for sentence, found in changes_of(pipeline, marked, name)
    )


@pytest.mark.parametrize(
    ("common", "neuter"),
    [
        ("Vi lejer en stor lejlighed.", "Vi lejer et stort hus."),
        ("Lejligheden er dyr.", "Huset er dyrt."),
        ("LEJLIGHEDEN ER NY.", "HUSET ER NYT."),
        ("Lejlighedens køkken er nyt.", "Husets køkken er nyt."),
        ("De to lejligheder er gamle.", "De to huse er gamle."),
        ("Min egen lille lejlighed er for gammel.", "Mit eget lille hus er for gammelt."),
        ("Den lejlighed, vi så i går, var mørk.", "Det hus, vi så i går, var mørkt."),
        ("Hun har en lejlighed, som er varm og tør.", "Hun har et hus, som er varmt og tørt."),
        ("Lejligheden er flot, men alt for dyr.", "Huset er flot, men alt for dyrt."),
        ("Er lejligheden ledig?", "Er huset ledigt?"),
        ("Lejligheden ser pæn ud.", "Huset ser pænt ud."),
        ("Lejligheden har stået tom længe.", "Huset har stået tomt længe."),
        ("Lejligheden blev malet blå.", "Huset blev malet blåt."),
        ("Vi holder lejligheden ren.", "Vi holder huset rent."),
        ("Det er en af de bedste lejligheder.", "Det er et af de bedste huse."),
        ("Hvilken lejlighed er din?", "Hvilket hus er dit?"),
        ("En ny lejlighed er bedre end en gammel.", "Et nyt hus er bedre end et gammelt."),
        ("Vi så en utroligt smuk lejlighed.", "Vi så et utroligt smukt hus."),
        ("Lejligheden ligger smukt.", "Huset ligger smukt."),
        ("Lejligheden er godt isoleret.", "Huset er godt isoleret."),
        ("Lejligheden og bilen er dyre.", "Huset og bilen er dyre."),
    ],
)
def test_what_agrees_with_a_noun_follows_it_both_ways(pipeline, common, neuter):
    assert renamed(pipeline, f"Se ⟦lejligheden⟧. {common}", "hus") == f"Se huset. {neuter}"
    assert renamed(pipeline, f"Se ⟦huset⟧. {neuter}", "lejlighed") == f"Se lejligheden. {common}"


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("En ⟦elev⟧ leger. Eleverne er glade.", "barn", "Et barn leger. Børnene er glade."),
        ("Vi ser to ⟦biler⟧.", "tog", "Vi ser to tog."),
        ("Vi ser to ⟦biler⟧.", "Bøger", "Vi ser to bøger."),
        ("⟦Problemet⟧ er løst.", "opgave", "Opgaven er løst."),
        ("Vi er ⟦klar⟧.", "færdig", "Vi er færdige."),
        ("⟦Hunden⟧ er sød.", "lille kat", "Den lille kat er sød."),
        (
            "Han ⟦køber⟧ bilen. Hun købte den. Vi har købt den. Køb den nu! Den købes i dag.",
            "at sælge",
            "Han sælger bilen. Hun solgte den. Vi har solgt den. Sælg den nu! Den sælges i dag.",
        ),
        (
            "Vi har en ⟦stor⟧ bil. De store huse er større. Det største hus er stort.",
            "lille",
            "Vi har en lille bil. De små huse er mindre. Det mindste hus er lille.",
        ),
        (
            "Han har en ⟦blå⟧ bil. De blå biler holder her. Huset er blåt.",
            "grøn",
            "Han har en grøn bil. De grønne biler holder her. Huset er grønt.",
        ),
    ],
)
def test_each_form_becomes_the_same_form_of_the_new_word(pipeline, text, name, expected):
    assert renamed(pipeline, text, name) == expected


@pytest.mark.parametrize(
    ("first", "name", "other"),
    [
        ("Vi har et ⟦hus⟧.", "bolig", "Vi kan huse ti gæster."),
        ("Han ⟦køber⟧ bilen.", "sælge", "En køber kom forbi."),
        ("Der kom en ⟦fyr⟧.", "mand", "Fyret lyser om natten."),
        ("Hun ⟦har⟧ en bil.", "eje", "Hun har købt en bil."),
        ("Vi læser en ⟦side⟧.", "afsnit", "Han bor ved siden af skolen."),
        ("Det tog et ⟦år⟧.", "måned", "I år bliver vi hjemme."),
        ("Vi har en ⟦stor⟧ bil.", "lille", "Det er stort set færdigt."),
        ("Vi har en ⟦bil⟧.", "tog", "Mobilen er stabil."),
    ],
)
def test_other_words_and_uses_are_left_alone(pipeline, first, name, other):
    assert renamed(pipeline, f"{first} {other}", name).endswith(f". {other}")


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("lejlighed", "Husejeren kom.", "Lejlighedsejeren kom."),
        ("lejlighed", "Vi har et nyt sommerhus.", "Vi har en ny sommerlejlighed."),
        ("lejlighed", "Hus- og bilpriser stiger.", "Lejligheds- og bilpriser stiger."),
        ("hund", "Husejeren kom.", "Hundeejeren kom."),
        ("barn", "Husbogen er ny.", "Børnebogen er ny."),
    ],
)
def test_a_compound_gets_the_new_link_and_is_marked(pipeline, name, text, expected):
    _, (sentence, [change]) = changes_of(pipeline, f"Se ⟦huset⟧. {text}", name)
    assert (applied(sentence.text, change.fix), change.doubt) == (expected, "compound")


def test_a_verb_with_another_particle_is_marked(pipeline):
    found = changes_of(pipeline, "Vi ⟦køber⟧ brød. Vi køber ind.", "sælge")
    assert [change.doubt for _, changes in found for change in changes] == [None, "particle"]


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("Vi har en ⟦bil⟧.", "qwzx", "not in the lexicon"),
        ("Vi har en ⟦bil⟧.", "spise op", "cannot be inflected"),
        ("Vi har en ⟦bil⟧.", "begynde", "another word class"),
        ("Vi har en ⟦bil⟧.", " ", "Type the new word"),
        ("Vi har en ⟦bil⟧. De har to biler.", "mælk", "no form that matches “biler”"),
        ("Vi bor ⟦på⟧ landet.", "i", "Only nouns, verbs and adjectives"),
    ],
)
def test_a_refusal_gives_the_reason(pipeline, text, name, reason):
    with pytest.raises(Refusal, match=reason):
        renamed(pipeline, text, name)


WORDS = "en et den det stor stort bil bilen biler el-bil bil- er og end af min , ( ikke så som"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=9), st.text(max_size=6) | st.just("hus"))
def test_any_sentence_and_name_give_whole_words_or_a_refusal(pipeline, words, name):
    try:
        _, *others = changes_of(pipeline, f"Se ⟦bilen⟧. {' '.join(words)}", name)
    except Refusal:
        return
    for sentence, changes in others:
        spans = {(word.token.start, word.token.end) for word in sentence.words}
        assert all(edit[:2] in spans and edit.text for c in changes for edit in c.fix)
