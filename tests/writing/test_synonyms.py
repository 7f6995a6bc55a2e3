"""Synonyms. The order moves with the networks' weights, so only plain cases must hold."""

import pytest

from corls.lexicon.dictionary import synonyms
from corls.networks.reader import Reader
from corls.writing.synonym_ranking import SHORTLIST, features_of, log_odds, ranked
from corls.writing.synonyms import rewrites_at


@pytest.fixture(scope="module", params=["thorough", "quick"])
def reader(request, pipeline):
    return Reader(pipeline.morphology, request.param)


def offered(pipeline, reader, text, word):
    sentence = pipeline.analyse(text)
    number = [token.text for token in sentence.tokens].index(word)
    found = ranked(reader, sentence, number, rewrites_at(pipeline, sentence, number))
    return [one.text for one in found]


@pytest.mark.parametrize(
    ("text", "word", "wanted"),
    [
        ("Det er et vigtigt møde.", "vigtigt", "væsentligt"),
        ("Vi har problemer med at nå det.", "problemer", "vanskeligheder"),
        ("Hun forsker inden for feltet.", "feltet", "området"),
        ("De brugte en ny metode.", "brugte", "anvendte"),
        ("Vi havde en lang debat om planen.", "debat", "diskussion"),
    ],
)
def test_a_good_synonym_comes_early_and_inflected(pipeline, reader, text, word, wanted):
    assert wanted in offered(pipeline, reader, text, word)[:5]


@pytest.mark.parametrize(
    ("lemma", "word_class", "other"),
    [
        ("mandag", "noun", "tirsdag"),
        ("dyr", "adjective", "billig"),
        ("svensk", "adjective", "norsk"),
        ("klar", "adjective", "uklar"),
    ],
)
def test_a_word_that_only_keeps_the_same_company_is_no_synonym(lemma, word_class, other):
    assert other not in [one.text for one in synonyms(lemma, word_class)]


@pytest.mark.parametrize(
    ("text", "word"),
    [("Bil", "Bil"), (", bil ,", "bil"), ("DET ER EN BIL!", "BIL"), ("(»en bil«),", "bil")],
)
def test_a_word_is_ranked_wherever_it_stands(pipeline, reader, text, word):
    assert "vogn" in [one.lower() for one in offered(pipeline, reader, text, word)]


def test_the_encoder_reads_only_a_few_short_stretches(pipeline, monkeypatch):
    reader, asked = Reader(pipeline.morphology, "thorough"), []
    read = reader.networks["encoder"].read
    monkeypatch.setattr(reader.networks["encoder"], "read", lambda s: asked.extend(s) or read(s))
    text = "Det er et vigtigt møde" + ", og vi kommer alle" * 30 + "."
    assert offered(pipeline, reader, text, "vigtigt")
    assert len(asked) == SHORTLIST + 1
    assert max(map(len, asked)) <= 11


def test_the_sentence_decides_between_the_senses(pipeline, reader):
    def lead(text):
        sentence = pipeline.analyse(text)
        found = {one.synonym.text: one for one in rewrites_at(pipeline, sentence, 3)}
        both = features_of(reader, reader.first, sentence, 3, [found["færdig"], found["tydelig"]])
        ready, plain = (log_odds(reader.first, one) for one in both)
        return ready - plain

    assert lead("Nu er jeg klar til at gå.") > lead("Det er en klar forskel på de to.")
