"""The tagger on sentences, with the real lexicon, rules and model."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.tagging.cg_format import format_cohorts
from corls.text.tokens import OPAQUE, make_token, tokenize
from tests.benchmarks.tagging import accuracy, read_gold, rule_counts
from tests.support import shared


@pytest.fixture
def marked(pipeline):
    """The word in brackets, tagged in its sentence."""

    def tag(sentence):
        words = pipeline.tagger.tag(tokenize(sentence.replace("[", "").replace("]", "")))
        return next(word for word in words if word.token.start == sentence.index("["))

    return tag


@pytest.mark.parametrize(
    ("sentence", "tag"),
    [
        ("Hun købte [en] ny cykel.", "art.ubest.sg.fk"),
        ("Hun er [en] af de bedste.", "pron.sg.fk"),
        ("Vi har kun [én] bil.", "talord.kard"),
        ("[Det] gamle hus er solgt.", "art.best.sg.itk"),
        ("[Det] hus er solgt.", "pron.sg.itk"),
        ("[Det] regner.", "pron.sg.itk"),
        ("[De] gamle huse er solgt.", "art.best.pl"),
        ("[De] kommer i morgen.", "pron.nom"),
        ("Vi har [ingen] penge.", "pron.pl"),
        ("[Alle] kom til festen.", "pron.pl"),
        ("Hun synger [smukt].", "adj.adv"),
        ("Det er et [smukt] hus.", "adj.sg.ubest.itk"),
        ("Den [røde] bil er min.", "adj.sg.best"),
        ("Vi så nogle [røde] biler.", "adj.pl"),
        ("Det er et [dansk] firma.", "adj.sg.ubest.itk"),
        ("Det er en [dansk] film.", "adj.sg.ubest.fk"),
        ("De [moderne] biler er dyre.", "adj.pl"),
        ("Hun har [malet] døren.", "vb.perf.part"),
        ("Der står et [malet] bord.", "vb.perf.part.sg.itk"),
        ("Hun [malede] døren.", "vb.præt.akt"),
        ("[Der] er mange mennesker.", "formsubj"),
        ("Hun har boet [der] i mange år.", "adv"),
        ("Det er svært [at] synge.", "infmærke"),
        ("Jeg tror, [at] han kommer.", "konj"),
        ("Hun fik et [brev].", "sb.itk.sg.ubest"),
        ("Vi så tre [dyr] i skoven.", "sb.itk.pl.ubest"),
        ("Vi så et [dyr] i skoven.", "sb.itk.sg.ubest"),
        ("[Klik] på knappen.", "vb.imp"),
        ("[Valg] af formand", "sb.itk.sg.ubest"),
        ("Du [elsker] mig.", "vb.præs.akt"),
        ("Åbn den [dør] nu.", "sb.fk.sg.ubest"),
        ("Husk den [dør] snart.", "vb.præs.akt"),
        ("[Led] efter en løsning", "vb.imp"),
        ("[Svar] på brevet.", "vb.imp"),
        ("Hun tog hatten [af].", "adv"),
        ("Ham taler hun [med].", "præp"),
        ("[Bag] huset står et træ.", "præp"),
        ("Bonden vil [så] hvede i morgen.", "vb.inf.akt"),
        ("Det skal [så] regeringen gøre.", "adv"),
        ("Vi skal [så] hjem.", "adv"),
    ],
)
def test_chooses_cors_slot(marked, sentence, tag):
    word = marked(sentence)
    assert (word.reading.tag.name, word.reading.origin) == (tag, "lexicon")


@pytest.mark.parametrize(
    ("sentence", "tag"),
    [
        ("Vi har en [hus].", "sb.itk.sg.ubest"),
        ("Hun har en [stort] hund.", "adj.sg.ubest.itk"),
        ("Hun [lære] dansk.", "vb.inf.akt"),
        ("Vi vil [kører] hjem.", "vb.præs.akt"),
        ("Han prøver at [løber] en tur.", "vb.præs.akt"),
        ("[Når] det regner bliver vi hjemme.", "konj"),
    ],
)
def test_does_not_explain_an_error_away(marked, sentence, tag):
    assert marked(sentence).reading.tag.name == tag


@pytest.mark.parametrize(
    ("sentence", "upos", "lemma"),
    [
        ("Hun [har] købt en bil.", "AUX", "have"),
        ("Hun [har] en bil.", "VERB", "have"),
        ("Hun [er] glad.", "AUX", "være"),
        ("Der [er] mælk i køleskabet.", "VERB", "være"),
        ("Hun [skal] synge.", "AUX", "skulle"),
        ("Hun [skal] hjem.", "VERB", "skulle"),
        ("[Nogle] biler er røde.", "DET", "nogen"),
        ("[Nogle] af dem er røde.", "PRON", "nogen"),
        ("Bogen, [som] ligger der, er min.", "PRON", "som"),
        ("Hun arbejder [som] lærer.", "ADP", "som"),
        ("Hun løber [hurtigt].", "ADV", "hurtigt"),
        ("Den koster 20 [kr.] i dag.", "NOUN", "krone"),
        ("Vi så [Volvo-motoren] køre.", "NOUN", "Volvo-motor"),
        ("Vi så [Zlatkovics] hus.", "PROPN", "Zlatkovic"),
        (f"Kør [{OPAQUE}] igen.", "PROPN", OPAQUE),
    ],
)
def test_follows_the_treebanks_conventions(marked, sentence, upos, lemma):
    word = marked(sentence)
    assert (word.upos, word.lemma) == (upos, lemma)


def test_features_are_the_treebanks(marked):
    assert marked("Det er [lærerens] bog.").feats == "Case=Gen|Definite=Def|Gender=Com|Number=Sing"


def test_the_more_frequent_lemma_wins(marked):
    word = marked("Hun tænkte på [musen].")
    assert len({reading.lemma for reading in word.readings}) > 1
    assert word.reading.lemma == "mus"


def test_a_name_gets_no_entry_of_a_common_word(marked):
    word = marked("Vi talte med Karen [Gulerod] i går.")
    assert (word.upos, word.reading.origin, word.reading.form) == ("PROPN", "guess", None)
    assert "gulerod" in [reading.lemma for reading in word.readings]


def test_the_trace_names_what_removed_each_reading(pipeline):
    tokens = tokenize("Vi bor i det gamle hus.")
    traced = pipeline.tagger.trace(tokens)
    lines = format_cohorts(traced).splitlines()

    assert tuple(word for word, _ in traced) == pipeline.tagger.tag(tokens)
    assert lines[lines.index('"<i>"') + 1] == '\t"i" præp'
    assert any(line.startswith(';\t"i" sb') and line.endswith(":letter-i") for line in lines)
    assert any(line.endswith(" STATISTICS") for line in lines)
    assert format_cohorts(traced, removed=False).splitlines() == [x for x in lines if x[0] != ";"]


WORDS = ["en", "er", "der", "som", "så", "at", "har", "ikke", ",", "Hans", "'s", "-", OPAQUE, "3."]


@given(st.lists(st.sampled_from(WORDS) | st.text(min_size=1, max_size=6), max_size=12))
def test_any_tokens_get_one_of_their_readings(pipeline, texts):
    tokens = [make_token(text) for text in texts]
    words = pipeline.tagger.tag(tokens)
    assert [word.token for word in words] == tokens
    assert all(word.reading in word.readings for word in words)
    assert len(pipeline.tagger.trace(tokens)) == len(tokens)


def test_a_sentence_of_thousands_of_words(pipeline):
    words = pipeline.tagger.tag(tokenize("hun bor i byen og " * 1000))
    assert {word.upos for word in words if word.token.text == "i"} == {"ADP"}


def test_accuracy_on_the_treebank(pipeline):
    sentences = read_gold(shared("data/tagged/ddt-dev.conllu"))
    upos, feats, lemma = accuracy(pipeline.tagger, sentences)
    counts = rule_counts(pipeline.morphology, sentences)
    assert upos >= 97
    assert feats >= 96.5
    assert lemma >= 97
    assert counts["kept"] >= 0.99 * counts["words"]
    assert counts["removed"] >= 0.5 * counts["wrong"]
