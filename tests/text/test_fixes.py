"""A fix never damages markup, by the judgement of the format's own parser."""

import ast
import json
import re
from random import Random
from xml.etree import ElementTree

import pyromark
import pytest
import yaml
from docutils import nodes
from docutils.core import publish_doctree
from hypothesis import given, settings
from hypothesis import strategies as st

from corls.text.source import Source
from tests.text.documents import fixed, with_fixes

MARKDOWN = [
    "Se [en nyt hus] og [den gamle vej][] her.\n\n[en nyt hus]: a.md\n[den gamle vej]: b.md",
    "Se [et *lille* skur][x], [en bro](c.md) og ![en rød lade].\n\n[x]: c\n[en rød lade]: d.png",
    "Det er *en stor hund*, som _gør højt_ og **bider, når** den ~~ikke må~~ få `mad` nu.",
    "1 maj er vi ude\nog\n1 juni er vi - måske - hjemme",
    "- 2 gange om dagen\n- en *kat* og\n  en hund\n\n> et ord\n> og\n> et til",
    "## En ny titel\n\nEn anden\n--------",
    "| en kat | to hunde |\n|---|---|\n| *et* hus | tre, fire |",
]
RST = [
    "Se `en nyt hus`_ og siden_ her.\n\n.. _en nyt hus: a.html\n.. _siden: b.html",
    "Læs `den gamle vej <http://a.dk>`_ nu, og `den gamle vej`_ igen, `en bro`__ med.\n\n__ c",
    "Det er *en stor hund*, som **gør, når** den ser ``mad`` og (*små*) dyr [1]_ her.\n\n.. [1] Ja",
    "En ny titel\n===========\n\nMere tekst",
    "---------------\n En anden titel\n---------------",
    "Et kendt afsnit\n!!!!!!!!!!!!!!!!!!\n\nSe `et kendt afsnit`_ ovenfor",
    "====== ======\nen kat to små\n====== ======\net hus en bil\n\nto dyr fem\n====== ======",
    "+--------+------+\n|en kat  | to   |\n| og mus | dyr  |\n+--------+------+",
    "1 maj er vi ude\n\n- 2 gange om\n  dagen\n\net ord\n  betyder noget, sådan::\n\n    kode",
]


def markdown_markup(text):
    options = pyromark.Options.ENABLE_TABLES | pyromark.Options.ENABLE_STRIKETHROUGH
    return re.findall(r"<[^>]*>", re.sub(r' alt="[^"]*"', "", pyromark.html(text, options=options)))


def rst_markup(text):
    tree = publish_doctree(text, settings_overrides={"warning_stream": False})
    return [(node.tagname, node.get("refuri")) for node in tree.findall(nodes.Element)]


@pytest.mark.parametrize(
    ("format", "parts", "markup"),
    [("markdown", MARKDOWN, markdown_markup), ("rst", RST, rst_markup)],
    ids=["markdown", "rst"],
)
@settings(max_examples=300)
@given(data=st.data())
def test_any_fixes_together_leave_the_markup_as_it_was(format, parts, markup, data):
    chosen = data.draw(st.lists(st.sampled_from(parts), min_size=1, max_size=2, unique=True))
    text = "\n\n".join(chosen) + "\n"
    assert markup(with_fixes(text, format, data.draw(st.randoms(use_true_random=True)))) == markup(
        text
    )


def shape(value):
    """Data without the text of its strings."""
    if isinstance(value, dict):
        return {key: shape(inner) for key, inner in value.items()}
    return [shape(inner) for inner in value] if isinstance(value, list) else type(value)


def python_shape(text):
    return [type(node) for node in ast.walk(ast.parse(text))]


def xml_shape(text):
    return [(element.tag, element.attrib) for element in ElementTree.fromstring(text).iter()]


def po_shape(text):
    lines = (re.fullmatch(r'(\w* ?)(".*")', line) for line in text.splitlines())
    return [line[1] for line in lines if type(json.loads(line[2])) is str and line[1]]


def entries(text):
    return re.findall(r"^\w+ ?=|^ +(?:\.\w+ =|\*?\[\w+\])|[{}]|^\d.*-->.*|^$", text, re.MULTILINE)


CELL = {"cell_type": "markdown", "source": ["Så på *en stor*\n", 'hund, som "gør" højt']}
DATA = [
    ("python", 'def f():\n    """Så på en\n    stor hund"""\n    # Gå på en\n    # lang tur\n '
     '   g()',
     python_shape),
    ("json:da", '{"a": "Så p\\u00e5 \\"en\\" {b}\\nhund", "c": ["Ja tak, du"]}',
     lambda text: shape(json.loads(text))),
    ("notebook", json.dumps({"cells": [CELL, CELL]}, indent=1),
     lambda text: shape(json.loads(text))),
    ("yaml:da", "a: Så på en\n  stor hund\nb: 'Ja tak'\nc: [Ja tak, \"Nej tak\"]\nd: |\n  En "
     "ny\n  dag\n"
     "e:\n- Ja tak # Gå på tur\n", lambda text: shape(yaml.safe_load(text))),
    ("resx:da", "<r><data><value>Så &amp;på &lt;b&gt;en&lt;/b&gt; hund</value></data></r>",
     xml_shape),
    ("xliff:da", '<segment><target>Så <g id="a">på en</g> hund <x/> nu <![CDATA[og da]]></target>'
     "</segment>", xml_shape),
    ("html", '<p title="Så på en">Se <img alt=\'En stor hund\'/> her</p>',
     lambda text: [(tag, list(attributes)) for tag, attributes in xml_shape(text)]),
    ("po:da", 'msgid "A"\nmsgstr "Så på "\n"en \\"stor\\" hund"\nmsgid "B"\nmsgstr "Ja tak"',
     po_shape),
    ("properties:da", "a=Så på \\\n  en {0} hund\nb=Ja tak", entries),
    ("fluent:da", "a = Så på\n  en. Stor { $b } hund\n  .c = Ja tak\nd = { $e ->\n *[f] Nej tak\n}",
     entries),
    ("subtitles", "1\n0:01,0 --> 0:02,0\nSå på\nen\n\n2\n0:03,0 --> 0:04,0\nstor hund", entries),
]  # fmt: skip


@pytest.mark.parametrize(("format", "text", "parse"), DATA, ids=[case[0] for case in DATA])
def test_any_fixes_together_leave_code_and_data_valid(format, text, parse):
    results = {with_fixes(text, format, Random(seed)) for seed in range(150)}
    assert len(results) > 50
    for result in results:
        assert parse(result) == parse(text), result


@pytest.mark.parametrize(
    ("format", "text", "wrong", "right", "result"),
    [
        ("markdown", "Se [en hus].", "en", "et", None),
        ("markdown", "Se [en hus][].", "en", "et", None),
        ("markdown", "Se [en hus][x].", "en", "et", "Se [et hus][x]."),
        ("markdown", "Se en [hus].", "en hus", "et hus", "Se et [hus]."),
        ("markdown", "[hund] som gør", "hund som", "hund, som", "[hund], som gør"),
        ("markdown", "1 maj", "1", "1.", None),
        ("markdown", "Den 1 maj", "1", "1.", "Den 1. maj"),
        ("markdown", "# En hus\n\n[Se](#en-hus)", "En", "Et", None),
        ("markdown", "# En hus\n\n[Se](#andet)", "En", "Et", "# Et hus\n\n[Se](#andet)"),
        ("rst", "`en hus`_", "en", "et", None),
        ("rst", "`en hus <a>`_", "en", "et", "`et hus <a>`_"),
        ("rst", "sommer `hus <a>`_", "sommer hus", "sommerhus", None),
        ("rst", "*hund* som", "hund som", "hund, som", "*hund*, som"),
        ("rst", "En hus\n======", "En", "Et", "Et hus\n======"),
        ("rst", "Et stor hus\n===========", "stor", "stort", None),
        ("rst", "Stor hus\n============", "Stor", "Stort", "Stort hus\n============"),
        ("rst", "====== =\nen hus a\n====== =", "en", "et", "====== =\net hus a\n====== ="),
        ("rst", "= ===\na hun\n= ===", "hun", "hund", "= ===\na hund\n= ==="),
        ("rst", "+-----+\n| hun |\n+-----+", "hun", "hund", None),
    ],
)
def test_a_fix_is_offered_only_where_it_is_harmless(format, text, wrong, right, result):
    assert fixed(format, text, wrong, right) == result


def test_a_title_loses_and_regains_its_fixes_as_a_link_to_it_comes_and_goes():
    source = Source("En hus\n======\n\n" + "Tekst.\n\n" * 400, "rst")
    end = len(source.text)
    source.edit(end, end, "`En hus`_")
    assert source.blocks[0].units[0].rewrite(0, 2, "Et") is None
    source.edit(end, end + 9, "")
    assert source.blocks[0].units[0].rewrite(0, 2, "Et") == "Et"
