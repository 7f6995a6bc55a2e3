import pytest

from tests.text.documents import fixed, prose


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("= Titel\nBo Qq <a@b.dk>\n:a: b \\\n  c\n\n[[x]]\n== Del ==\nTekst",
         "# Titel ¶ # Del ¶ Tekst"),
        ("Titel\n-----\n\nTekst", "# Titel ¶ Tekst"),
        ("En *stor*, _rød_ **h**und og [.a]#kat#\ni 2*3.", "En stor, rød hund og kat i 2*3."),
        ("Se `a b`, +c+, {d}, <<e>>, kbd:[F1] og <<f,siden>>.", "Se □, □, □, □, □ og siden."),
        ("Se https://a.dk[siden] og https://b.dk/_c_ nu", "Se siden og □ nu"),
        ("Et hus.footnote:[En [lille] note.] Så", "Et hus. Så ¶ En [lille] note."),
        (".Min kode\n[source,c]\n----\na\n\nb\n----\n<1> Først", "# Min kode ¶ • Først"),
        ("[source]\nqq\n\n qq\n\n////\nqq\n////\n// qq\nTekst", "Tekst"),
        ("* et\nto\n** [x] tre\n+\nfire\n\nOrd:: fem", "• et to ¶ • tre ¶ fire ¶ • Ord ¶ • fem"),
        ("NOTE: Husk +\nDet\n\n====\nInde i den\n====", "Husk ¶ Det ¶ Inde i den"),
        ('[cols="2"]\n|===\n|et |bil\n\n2+a|to\n|===\nUd', "| et ¶ | bil ¶ | to ¶ Ud"),
        ("image::a.png[Et hus,20]\n\ninclude::b.adoc[]", "# Et hus"),
        ("Et `halvt og <<qq", "Et □ og □"),
    ],
)  # fmt: skip
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "asciidoc") == expected


def test_a_title_that_is_linked_to_keeps_its_words():
    assert fixed("asciidoc", "== En hus\n\nSe <<_en_hus>>.", "En", "Et") is None
