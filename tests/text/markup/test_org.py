import pytest

from tests.text.documents import fixed, prose


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#+TITLE: Om os\n#+AUTHOR: Qq\n** DONE [#A] Køb ind [1/2]  :a:b:", "# Om os ¶ # Køb ind"),
        ("* A\nSCHEDULED: <2024-01-02>\n:PROPERTIES:\n:ID: q\nqq\n:END:\nTekst", "# A ¶ Tekst"),
        ("En *stor*, /rød/\n_hund_ og/eller 2+3.", "En stor, rød hund og/eller 2+3."),
        ("Se =a b=, ~c~, $d$, \\alpha, [[e]] og [[f][siden]].", "Se □, □, □, □, □ og siden."),
        ("Et hus[fn:1] her[fn::En note.] [cite:@a].\n[fn:1] Mere", "Et hus her. ¶ En note. ¶ Mere"),
        ("#+BEGIN_SRC c\nqq\n\nqq\n#+END_SRC\n: qq\n# qq\n#+begin_quote\nJa\n#+end_quote", "Ja"),
        ("- [X] et\n  to\n1. Ord :: tre", "• et to ¶ • Ord ¶ • tre"),
        ("| et | bil |\n|---+---|\n#+TBLFM: qq", "| et ¶ | bil"),
        ("\\begin{align}\nqq\n\\end{align}\nEt [[halvt", "Et □"),
    ],
)  # fmt: skip
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "org") == expected


def test_no_fix_undoes_emphasis_or_a_link():
    assert fixed("org", "Et sommer /hus/", "sommer hus", "sommerhus") is None
    assert fixed("org", "* En hus\n\nSe [[*En hus]].", "En", "Et") is None
