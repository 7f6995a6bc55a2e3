import pytest

from corls.lexicon.dictionary import listed_sounds
from corls.writing.entry import entry_at
from corls.writing.meaning import abridged


def entry(engine, text, word):
    sentence = engine.sentence(text)
    return entry_at(engine, sentence, [w.token.text for w in sentence.words].index(word))


@pytest.mark.parametrize(
    ("text", "word", "sounds"),
    [
        ("Hunden så en hund.", "hund", ("ˈhunˀ",)),
        ("Så kom hun.", "hun", ("ˈhun",)),
        ("Der er et hul i taget.", "hul", ("ˈhɔl",)),
        ("Hun løber hjem.", "løber", ("ˈløːbɐ", "ˈløːˀbɐ")),
        ("Vi så Qzorvax.", "Qzorvax", ()),
    ],
)
def test_a_listed_sound_has_stress_and_stod_and_doubt_gives_both(engine, text, word, sounds):
    assert entry(engine, text, word).meaning.sounds == sounds


@pytest.mark.parametrize(
    ("text", "word", "sound"),
    [
        ("Børnene byggede et musehus.", "musehus", "ˈmuːsəˌhuːˀs"),
        ("Vi så kattebilens hjul.", "kattebilens", "ˈkadəˌbiːˀləns"),
    ],
)
def test_a_new_compound_is_composed_from_its_parts(engine, text, word, sound):
    meaning = entry(engine, text, word).meaning
    assert not listed_sounds(word)
    assert (meaning.sounds, meaning.is_composed) == ((sound,), True)


def test_the_short_form_keeps_only_synonyms_of_the_main_sense(engine):
    meaning = entry(engine, "Vi har en bil.", "bil").meaning
    assert {"vogn", "øse", "automobil"} <= {one.text for one in meaning.synonyms}
    assert [one.text for one in abridged(meaning).synonyms] == ["vogn"]


def test_a_homographs_synonyms_are_not_passed_off_as_the_words_own(engine):
    meaning = entry(engine, "Pengene står i banken.", "banken").meaning
    assert meaning.is_shared and meaning.synonyms and not abridged(meaning).synonyms


def test_homographs_have_a_table_each_unless_the_form_tells_them_apart(engine):
    def plurals(text, word):
        return {(*t["plural"], *t["plural-definite"]) for t in entry(engine, text, word).tables}

    assert plurals("Det er en skat.", "skat") == {("skatte", "skattene"), ("skatter", "skatterne")}
    assert plurals("Vi betaler høje skatter.", "skatter") == {("skatter", "skatterne")}


@pytest.mark.parametrize("text", ["Tak for hjælpen.", "Bilen er flot, men alt for dyr."])
def test_a_preposition_is_never_called_a_verb(engine, text):
    function = entry(engine, text, "for").function
    assert function is None or "verb" not in function.en.replace("adverb", "")


def test_the_parts_of_a_listed_compound_agree_with_its_lemma(engine):
    link = entry(engine, "Se havvindmøllerne.", "havvindmøllerne").heading.link
    assert link.parts[-1].lemma.endswith("mølle")
