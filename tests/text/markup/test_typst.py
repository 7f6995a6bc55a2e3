import pytest

from tests.text.documents import prose


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("= Titel <a>\nen *stor*\n_hund_.", "# Titel ¶ en stor hund."),
        ("Se `a`, $x_b$, @fig:a, #navn og #f(1).b().", "Se □, □, □, □ og □."),
        ('#import "a": b\n#set text(\n  lang: "da",\n\n  a: 1)\nTekst', "Tekst"),
        ("#let f(a) = {\n  let b = a\n\n  b\n}\nTekst", "Tekst"),
        ('En #text(fill: red)[rød] #link("http://a")[bil] her', "En rød bil her"),
        ("Et hus#footnote[En note.] her.", "Et hus her. ¶ En note."),
        ("Han #if a [går] else [står] her.", "Han □ her. ¶ • går ¶ • står"),
        ('#quote(attribution: [Bo])[Se #link("a") nu]', "• Bo ¶ Se □ nu"),
        ("- et\n  to\n+ tre\n/ Ord: fire", "• et to ¶ • tre ¶ • Ord: fire"),
        ("#table(columns: 2,\n  [et], [*bil*],\n)", "| et ¶ | bil"),
        ('#figure(image("a.png"), caption: [Et hus])', "# Et hus"),
        ("#block[\n  Et afsnit.\n\n  Et til.\n]\nUd", "Et afsnit. ¶ Et til. ¶ Ud"),
        ("Se /* a /* b */\n\nc */ https://a.dk // nej\nnu", "Se https://a.dk nu"),
        ("```c\nint a;\n\nint b;\n```\n\nbl\\u{e5} \\#1 -- [ja]", "blå #1 – [ja]"),
        ("Et #f(a, qq\n\nVi skriver $x_ her\nendnu.", "Et □ ¶ Vi skriver □ endnu."),
        ('#figure(image("a b", alt: "En bro"), caption: "Et hus")', "# En bro ¶ # Et hus"),
        ("Side #context here().page() og #context { a } her", "Side □ og □ her"),
        ("Se $a \\$ b$ og $c$ her", "Se □ og □ her"),
    ],
)
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "typst") == expected
