import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.text.sentences import LONGEST_SENTENCE, split_sentences
from corls.text.tokens import OPAQUE
from tests.benchmarks.segmentation import f1, read_gold, segment
from tests.support import shared


@pytest.mark.parametrize(
    "marked",
    [
        "Det regner. ‖Kommer du? ‖Ja! ‖Godt… ‖Så går vi.",
        "Vi så bl.a. Odense og mødte hr. Holm, jf. Det Kongelige Teater.",
        "Køb mel, æg osv. ‖Peter bager.",
        "Det koster 20 kr. om dagen og 2 mio. DKK i alt.",
        "H.C. Ørsted og Karen M. Holm valgte plan B. ‖Det gik godt.",
        "Cyklen er min. ‖Peter låner den i 10 min. om dagen.",
        "Den 3. maj begyndte 2. Verdenskrig ikke. ‖Det var i 1939. ‖Polen blev angrebet.",
        "Hun blev nummer 2. ‖Anna vandt og fyldte 40. ‖Bo tabte.",
        "§ 5. ‖Ministeren fastsætter regler, jf. stk. 2. ‖Reglerne gælder straks.",
        "1. Åbn filen.",
        '"Kommer du?" spurgte hun. ‖»Nej.« ‖Han gik. ‖- Hvorfor? ‖(Ingen ved det.) ‖Slut.',
        'Hun sagde: "Kom nu."',
        "Han løb (!) hjem og ... sov.",
        "Vi var hjemme. ‖det regnede.",
        "Vi følger de forsk.mæss. regler.",
        "Se example.dk. ‖20 kom.",
        f"Kør testen. ‖{OPAQUE} viser fejlene.",
        "Vi har købt et\nhus hos\nPeter, som\nI kender.",
        "Nyt fra klubben\n‖Vi har fået en træner.",
        "STORM OVER LANDET ‖Broen er lukket.",
        "Åbn fanen Om os og vælg Se mere.",
        "Broen er lukket ‖Men færgen sejler.",
        "Hun læste romanen Den lange rejse og takkede Dem for lånet.",
        "Det var ga\u030adefuldt. ‖A\u030aret gik.\r\n‖Vi ventede.",
    ],
)
def test_sentences(marked):
    prose = marked.replace("‖", "")
    found = [prose[start:end] for start, end in split_sentences(prose)]
    assert found == [sentence.strip() for sentence in marked.split("‖")]


def test_an_endless_sentence_is_cut_after_a_comma():
    prose = "vi går og går, " * 1000
    pieces = [prose[start:end] for start, end in split_sentences(prose)]
    assert " ".join(pieces) == prose.strip()
    assert all(len(piece) <= LONGEST_SENTENCE and piece.endswith(",") for piece in pieces)


def test_a_word_is_never_cut():
    assert split_sentences("a" * 10_000 + " b") == [(0, 10_000), (10_001, 10_002)]


@given(st.text() | st.lists(st.sampled_from([*'.!?:"»)-\n ', " ", "Det ", "a", "3"])).map("".join))
def test_sentences_cover_all_but_white_space(prose):
    pieces = [prose[start:end] for start, end in split_sentences(prose)]
    assert all(piece and piece == piece.strip() for piece in pieces)
    assert "".join("".join(pieces).split()) == "".join(prose.split())


def test_the_treebank_from_raw_text():
    text, gold_sentences, gold_tokens = read_gold(shared("data/tagged/ddt-dev.conllu"))
    sentences, tokens = segment(text)
    assert f1(tokens, gold_tokens) >= 99.5
    assert f1(sentences, gold_sentences) >= 93
