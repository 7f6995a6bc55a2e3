"""Wrong and broken text: overrides, error rules, fragments, and what always holds."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corls.syntax.attachment import attachments
from corls.syntax.description import describe
from corls.syntax.functions import function_of
from corls.syntax.parser import parse
from corls.syntax.table import field_table
from corls.text.tokens import OPAQUE, tokenize


@pytest.mark.parametrize(
    ("text", "repair"),
    [
        ("Vi har købt en hus.", ("en", "neuter", "hus")),
        ("Hun har en stort hund.", ("stort", "common", "hund")),
        ("Vi hørte om de interessant projekter.", ("interessant", "plural", "projekter")),
        ("Vi hørte om de interessante projekterne.", ("projekterne", "indefinite", "de")),
        ("Vi solgte det gamle huset.", ("huset", "indefinite", "det")),
        ("Naboens rød bil holder i vejen.", ("rød", "definite", "Naboens")),
        ("Huset ved søen er meget stor.", ("stor", "neuter", "Huset")),
        ("Gaven er til han.", ("han", "oblique", "til")),
        ("Ham bor i Odense.", ("Ham", "nominative", "bor")),
    ],
)
def test_a_clash_is_overridden(parsed, text, repair):
    sentence = parsed(text)
    assert sentence.repairs() == [[repair]]
    assert not sentence.analysis.fragments


def test_a_noun_keeps_its_gender_against_two_words(parsed):
    [repair] = parsed("Vi bor i en stor hus.").repairs()
    assert [word for word, _, _ in repair] == ["en", "stor"]


def test_equally_light_repairs_are_all_recorded(parsed):
    repairs = parsed("Vi talte om disse hund.").repairs()
    assert sorted(repair[0][0] for repair in repairs) == ["disse", "hund"]


@pytest.mark.parametrize(
    "text",
    [
        "Den ny minister taler i dag.",
        "Hun er en utrolig dygtig læge.",
        "Hun har et par gamle sko.",
        "Et af husene er solgt.",
        "Det er en for os ukendt metode.",
        "Hele huset sov.",
        "De her æbler smager godt.",
        "Ærter er sundt.",
        "Vi er klar.",
        "Han spurgte om lidt penge.",
        "Manden og konen er glade.",
        "Vi takker for den tillid og gensidige respekt.",
        "Det kræver to timers hårdt arbejde.",
        f"Åbn en ny {OPAQUE} og et nyt {OPAQUE}.",
        f"{OPAQUE} er store.",
    ],
)
def test_right_sentences_need_no_repair(parsed, text):
    analysis = parsed(text).analysis
    assert (analysis.mismatches, analysis.mistakes, analysis.fragments) == ((), (), ())


@pytest.mark.parametrize(
    ("text", "rule", "word"),
    [
        ("Hun lære dansk på aftenskole.", "infinitive-for-finite", "lære"),
        ("Det går godt, fortælle hun.", "infinitive-for-finite", "fortælle"),
        ("Vi vil gerne kører hjem nu.", "finite-for-infinitive", "kører"),
        ("Det er svært at forklarer.", "finite-for-infinitive", "forklarer"),
        ("Han har købte en cykel.", "finite-for-participle", "købte"),
        ("Hun spiser drikker mælk.", "two-finite-verbs", "drikker"),
        ("I sin tid skabet han skulpturer.", "missing-finite-verb", "han"),
        ("I går jeg købte en bil.", "verb-not-second", "jeg"),
    ],
)
def test_an_error_rule_is_recorded(parsed, text, rule, word):
    sentence = parsed(text)
    [mistake] = sentence.analysis.mistakes
    assert (mistake.rule, sentence.word(mistake.word)) == (rule, word)
    assert not sentence.analysis.is_sure(sentence.analysis.clauses[mistake.clause])


def test_a_removed_reading_is_taken_at_a_weight(parsed):
    right = parsed("Hun lærer dansk.")
    verb = right.words[1]
    noun = next(reading for reading in verb.readings if reading.tag.word_class == "noun")
    [analysis] = parse((right.words[0], verb._replace(reading=noun, upos="NOUN"), *right.words[2:]))
    assert analysis.clauses[0].finite == 1
    assert analysis.rereadings[1].tag.verb_form == "finite"
    assert analysis.weight > right.analysis.weight


@pytest.mark.parametrize("text", ["Både politisk og personligt.", "Et hus på landet"])
def test_a_phrase_without_a_verb_is_a_fragment_and_no_error(parsed, text):
    analysis = parsed(text).analysis
    assert [clause.kind for clause in analysis.clauses] == ["verbless"]
    assert analysis.fragments
    assert not analysis.mistakes


def check_everything(words):
    for analysis in parse(words, every=True)[:3]:
        for number, clause in enumerate(analysis.clauses):
            assert clause.number == number
            assert 0 <= clause.start < clause.end <= len(words)
            if clause.parent is not None:
                parent = analysis.clauses[clause.parent]
                assert parent.start <= clause.start and clause.end <= parent.end
        for index in range(min(len(words), 50)):
            function_of(analysis, index)
        field_table(words, analysis, "da", markdown=True)
        json.dumps(describe(words, analysis, attachments(words, analysis)[0]))


SOUP = (
    "jeg ham det de en et der som at og men for om hvis hvor hvad ikke meget kun selv alle i på "
    "til af end er har vil siger købe købt kom hus huset mands Peter store stort 3 2. dag går så "
    f'kop her inden ja , , ( ) " - : ? % / {OPAQUE}'
)


@settings(max_examples=400)
@given(st.lists(st.sampled_from(SOUP.split()), max_size=16))
def test_any_words_give_a_well_formed_analysis(pipeline, words):
    check_everything(pipeline.analyse(" ".join(words)).words)


@given(st.text(max_size=30))
def test_any_text_gives_an_analysis(pipeline, text):
    check_everything(pipeline.analyse(text).words)


@pytest.mark.parametrize(
    "piece", ["at han siger ", "i huset ", "meget ", "( ", "( a ) ", "mands ", "og ", "stor ", "i "]
)
def test_a_long_repetition_is_parsed(pipeline, piece):
    text = piece * 700
    words = pipeline.analyse(text, tokenize(text)).words
    [analysis] = parse(words)
    assert analysis.doubts is not None


def test_a_rare_homograph_lends_a_noun_no_gender(parsed):
    assert parsed("Jeg har glemt min pas.").repairs() == [[("min", "neuter", "pas")]]
    for text in ("Hun var en smuk brud.", "Det foregår på et højere plan.", "Der står et fyr."):
        assert parsed(text).repairs() == []
