import json

import pytest

from tests.text.documents import fixed, prose


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Hej %s, %1$s, %(navn)s, %{a}, {0}, {{b}}, ${c}, $D$ og :navn",
         "Hej " + "□, " * 7 + "□ og □"),
        ("Spar 10 % på alt, eller 5% nu", "Spar 10 % på alt, eller 5% nu"),
        ("_Åbn filen", "Åbn filen"),
        ("Ind_stillinger", "Indstillinger"),
        ("Gem s&om", "Gem som"),
        ("Gem (&S)", "Gem"),
        ("Ukendt bruger_id hos H&M", "Ukendt □ hos H&M"),
        ("Se <b>her</b>, <0>der</0>, <fil> og <code>a b</code>", "Se her, der, □ og □"),
        ("Se **her** og [der](a.md)&nbsp;nu", "Se her og der\xa0nu"),
        ("Du har {n, plural, one {# bog} other {# bøger}} ude", "Du har □ ude ¶ □ bog ¶ □ bøger"),
        ("Én bog | {n} bøger", "Én bog ¶ □ bøger"),
        ("Første linje\nAnden går\nvidere", "Første linje ¶ Anden går videre"),
        ("Skriv dd-mm-åååå", "Skriv □-□-□"),
        ("Halvt {nav og mere", "Halvt □ og mere"),
        ("primary", ""),
    ],
)  # fmt: skip
def test_labels(label, expected):
    assert prose(json.dumps({"a": label}), "json:da").replace("• ", "") == expected


PO = 'msgid ""\nmsgstr ""\n"Language: {}\\n"\n\n'
XLIFF = '<xliff><file source-language="{}" target-language="{}"><trans-unit id="a">{}</trans-unit>'


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("po", PO.format("da") + '#: a.c\nmsgctxt "på"\nmsgid "A"\nmsgstr ""\n"Gem "\n"\\"alt\\""',
         'Gem "alt"'),
        ("po:da", 'msgid "A"\nmsgid_plural "B"\nmsgstr[0] "Bog"\nmsgstr[1] "Bøger"\n#~ msgstr "På"',
         "Bog ¶ Bøger"),
        ("po:da", PO.format("nb_NO") + 'msgid "A"\nmsgstr "Gå til side"', ""),
        ("po:da", 'msgid "A"\nmsgstr "Halvt skrev', "Halvt skrev"),
        ("json", '{"på så": ["Gå hjem", "Save file", "Lagre endringene"], '
         '"run": "Gå på", "slug": "om-os-og-dem"}',
         "Gå hjem"),
        ("json", '{"da": {"a": "Gem"}, "nb": {"a": "Gå til side"}}', "Gem"),
        ("json", '{"@@locale": "da", "a": "Gem", "@a": {"description": "Gå på"}}', "Gem"),
        ("json:other", '{"a": "Gå til side"}', ""),
        ("json:da", '{"a": "Halvt\n"b": "Helt"', "Halvt ¶ Helt"),
        ("resx:da", '<!-- <data><value>På så</value></data> --><resheader><value>På så</value>'
         '</resheader><data name="a"><value>&amp;Gem &lt;b&gt;alt&lt;/b&gt;</value>'
         '<comment>På så</comment></data><data type="B"><value>På så</value></data>', "Gem alt"),
        ("xliff", XLIFF.format("en", "da", '<source>A b</source><target>Hej <x id="1"/> og\n'
         '<g id="2">Bo</g></target><alt-trans><target>På så</target></alt-trans>'), "Hej □ og Bo"),
        ("xliff", XLIFF.format("da", "sv", "<source>Gem</source><target>Gå på</target>"), "Gem"),
        ("xliff", '<xliff trgLang="da"><segment><target><![CDATA[Gem <b>alt</b>]]></target>',
         "Gem alt"),
        ("properties:da", "# på så\na\\ b : S\\u00f8g i \\\n   Bo''s {0}\nc=true", "Søg i Bo's □"),
        ("yaml", "da:\n  a: Gem\n  b: 'Bo''s\n    bog'\n  c: >\n    Lang\n    Tekst\n"
         "  d: [Ja, \"N\\xe6\"]\n  e:\n    - Punkt # Gå på\nnb:\n  a: Gå til side",
         "Gem ¶ Bo's bog ¶ Lang Tekst ¶ Ja ¶ Næ ¶ Punkt ¶ Gå på"),
        ("yaml", '# Vi bygger\n# på natten.\nrun: echo på så\nname: Byg på ny\nb: "Halvt på',
         "Vi bygger på natten. ¶ Byg på ny"),
        ("fluent:da", "# på så\na = Hej { $b } og\n    { -c }\n    .title = Gem\n    "
         ".accesskey = Ge\n"
         "d = { $n ->\n    [one] Én bog\n   *[other] { $n } bøger\n}\n",
         "Hej □ og □ ¶ Gem ¶ Én bog ¶ □ bøger"),
    ],
)  # fmt: skip
def test_prose(format, text, expected, newline):
    assert prose(text.replace("\n", newline), format).replace("• ", "") == expected


@pytest.mark.parametrize(
    ("format", "text", "wrong", "right", "result"),
    [
        ("json:da", '"Se bl\\u00e5 bær"', "blå bær", '"blåbær"', '"Se \\"bl\\u00e5bær\\""'),
        ("json:da", '"_Bibloteket"', "Bibloteket", "Biblioteket", '"_Biblioteket"'),
        ("properties:da", "a=\\u00c5bn en bog", "bog", "bøg", "a=\\u00c5bn en b\\u00f8g"),
        ("properties:da", "a=Gem pcen {0}", "pcen", "pc'en", "a=Gem pc''en {0}"),
        ("yaml:da", "a: 'Gem pcen'", "pcen", "pc'en", "a: 'Gem pc''en'"),
        ("yaml:da", "a: [Ja tak]", "Ja tak", "Ja, tak", None),
        ("yaml:da", "a: Ja tak", "Ja tak", "Ja: tak", None),
        ("yaml:da", "a: Ja tak", "Ja tak", "Ja, tak", "a: Ja, tak"),
    ],
)
def test_fixes(format, text, wrong, right, result):
    assert fixed(format, text, wrong, right) == result
