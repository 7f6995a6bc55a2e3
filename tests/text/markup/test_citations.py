import pytest

from corls.text.source import Source
from tests.text.documents import prose


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("latex", r"Isen er tynd~\cite{berg}.", "Isen er tynd."),
        ("latex", r"Isen er tynd \cite[s.~4]{a}, \cite{b}, men hård.", "Isen er tynd, men hård."),
        ("latex", r"Isen \citep{a}\citep{b} er tynd \parencite{c}", "Isen er tynd"),
        ("latex", r"Isen er tynd.\cite{a} Vi venter. \autocite{b}", "Isen er tynd. Vi venter."),
        ("latex", r"Vi gik ind i\footcite{a} huset.", "Vi gik ind i huset."),
        ("latex", r"Isen er tynd \footnote{En note.}.", "Isen er tynd. ¶ En note."),
        ("latex", r"Den er \emph{tynd}~\cite{a}\footnote{Ja.}.", "Den er tynd. ¶ Ja."),
        ("markdown", "Isen [se @berg, s. 4; @dal] er tynd\xa0[-@berg].", "Isen er tynd."),
        ("markdown", "Isen er »tynd« [3], [4] og hård [5].", "Isen er »tynd« □, □ og hård."),
        ("markdown", "Isen er tynd [^a]. Den [^b] knager.", "Isen er tynd. Den knager."),
        ("typst", "Isen er tynd @berg[s. 4] @dal, men hård #cite(<a>).", "Isen er tynd, men hård."),
        ("rst", "Isen :cite:p:`a` er tynd [Berg20]_.", "Isen er tynd."),
    ],
)
def test_a_citation_beside_the_sentence_is_left_out(format, text, expected):
    assert prose(text, format) == expected


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("latex", r"Det står i \cite{a}. Se \citep{b}.", "Det står i □. Se □."),
        ("latex", r"Isen er tynd, jf. \cite{a}, bl.a. \cite{b}.", "Isen er tynd, jf. □, bl.a. □."),
        ("latex", r"\cite{a} målte. \cite{b} tav.", "□ målte. □ tav."),
        ("latex", r"Senere målte \cite{a} isen.", "Senere målte □ isen."),
        ("latex", r"Her viser \cite{a}, at den er tynd.", "Her viser □, at den er tynd."),
        ("latex", r"Vi takker \textcite{a}.", "Vi takker □."),
        ("latex", r"Vi læste \citep{a}'s bog.", "Vi læste □'s bog."),
        ("markdown", "Vi takker @berg og tegner [@fig:is].", "Vi takker □ og tegner □."),
        ("typst", "Vi tegner @fig:is. Det står hos @berg.", "Vi tegner □. Det står hos □."),
    ],
)
def test_a_citation_that_may_be_a_noun_phrase_is_opaque(format, text, expected):
    assert prose(text, format) == expected


def test_the_words_around_a_citation_keep_their_places():
    text = "Isen [@holm] er tynd\xa0[@dal], men hård."
    [unit] = Source(text, "markdown").blocks[0].units
    for word in ("Isen", "er", "tynd", ", men hård."):
        at = unit.text.index(word)
        assert unit.source_range(at, at + len(word)) == (
            text.index(word),
            text.index(word) + len(word),
        )
    assert unit.prose_offset(text.index("@dal")) is None


def test_a_fix_keeps_a_citation_and_puts_no_comma_before_it():
    [unit] = Source("Et tynd [@berg] lag smelter.", "markdown").blocks[0].units
    assert unit.rewrite(3, 11, "tyndt lag") == "tyndt [@berg] lag"
    assert unit.rewrite(3, 7, "tynd,") is None
