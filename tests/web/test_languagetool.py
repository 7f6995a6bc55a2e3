"""LanguageTool's protocol, as its clients speak it."""

import json
from itertools import pairwise
from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls import Analyzer
from corls.checks.rules import RULES
from corls.web.kinds import kind_of

TEXT = "😊 Vi har en hus ved bibloteket."


def excerpt(text, place):
    start = 2 * place["offset"]
    return text.encode("utf-16-le")[start : start + 2 * place["length"]].decode("utf-16-le")


def fixes(text, matches):
    return [(excerpt(text, m), *[one["value"] for one in m["replacements"][:1]]) for m in matches]


def annotated(server, *parts):
    source = "".join(part.get("text") or part.get("markup", "") for part in parts)
    return fixes(source, server.matches(data=json.dumps({"annotation": parts})))


def test_danish_is_the_one_language(server):
    [language] = json.loads(server.ask("/v2/languages").text)
    assert language == {"name": "Danish", "code": "da", "longCode": "da-DK"}


def test_a_match_has_its_place_in_utf_16_its_rule_and_its_category(server):
    gender, spelling = matches = server.matches(text=f"Hej. {TEXT}")
    assert fixes(f"Hej. {TEXT}", matches) == [("en", "et"), ("bibloteket", "biblioteket")]
    assert excerpt(gender["context"]["text"], gender["context"]) == "en"
    assert gender["sentence"].endswith(TEXT[2:])
    assert "intetkøn" in gender["message"]
    assert (gender["rule"]["id"], gender["rule"]["issueType"]) == ("agreement-gender", "grammar")
    assert spelling["rule"]["category"] == {"id": "TYPOS", "name": "Stavning"}


def test_the_matches_are_the_librarys_findings(server, home):
    text = "Vi har en hus.\r\n\r\nDet åbner idag men vi kommer ikke.\n- på bibloteket\n" * 3
    found = [(one.start, one.code) for one in Analyzer(server.folder).check(text)]
    assert [
        (m["offset"], m["rule"]["id"]) for m in server.matches(text=text, level="picky")
    ] == found


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"disabledRules": "X, agreement-gender"}, ["bibloteket"]),
        ({"disabledCategories": "TYPOS"}, ["en"]),
        ({"enabledOnly": "true", "enabledRules": "spelling"}, ["bibloteket"]),
        ({"enabledOnly": "true", "enabledCategories": "GRAMMAR"}, ["en"]),
        ({"language": "auto", "mode": "allButTextLevelOnly"}, ["en", "bibloteket"]),
        ({"mode": "textLevelOnly"}, []),
        ({"language": "en-US"}, []),
    ],
)
def test_parameters(server, parameters, expected):
    assert [excerpt(TEXT, match) for match in server.matches(text=TEXT, **parameters)] == expected


@pytest.mark.parametrize("language", ["auto", "da-DK"])
@pytest.mark.parametrize(
    "text", ["", "Thanks, and see you tomorow!", "Jag har inte sett honom.", "Bonjour à tous."]
)
def test_another_language_gets_no_matches(server, text, language):
    assert server.matches(text=text, language=language) == []


def test_the_forms_of_each_client(server):
    text = "Ib & Bo ejer 100% af Ærø + en hus."
    of_libreoffice = f"text={text}&language=da-DK"
    of_later_libreoffice = f"text={quote(text)}&language=da-DK"
    of_texstudio = f"language=da-DK&text={quote(text)}\n"
    of_the_add_on = f"data={quote(json.dumps({'text': text, 'metaData': {}}))}&language=auto"
    for body in (of_libreoffice, of_later_libreoffice, of_texstudio, of_the_add_on):
        assert fixes(text, server.matches(body)) == [("en", "et")]
    assert "intetk" in server.ask(f"/v2/check?{of_later_libreoffice}").text
    assert server.matches("text=Vi har en hus.&disabledRules=agreement-gender&language=da") == []


def test_blanks_are_left_for_the_add_on(server):
    assert server.matches(text="Vi mødes i  salen.")
    assert not server.matches(text="Vi mødes i  salen.", disabledRules="WHITESPACE_RULE")


def test_markup_is_counted_but_not_checked(server):
    assert annotated(
        server,
        {"markup": "<h1 title='😊 bibloteket'>"},
        {"text": "Om huset"},
        {"markup": "</h1>", "interpretAs": "\n\n"},
        {"text": "Vi har en "},
        {"markup": "<b>"},
        {"text": "hus "},
        {"markup": "</b><img>"},
        {"text": " ved "},
        {"markup": "\\sted", "interpretAs": "bibloteket"},
        {"text": "."},
    ) == [("en", "et")]


@given(st.sets(st.integers(1, len(TEXT) - 1), max_size=6))
def test_no_replacement_takes_markup_away(server, cuts):
    edges = [0, *sorted(cuts), len(TEXT)]
    parts = [
        part
        for start, end in pairwise(edges)
        for part in ({"text": TEXT[start:end]}, {"markup": "<>"})
    ]
    source = "".join(value for part in parts for value in part.values())
    matches = server.matches(data=json.dumps({"annotation": parts}))
    for match in reversed(matches):
        # One emoji comes before every match.
        start = match["offset"] - 1
        new = match["replacements"][0]["value"]
        source = source[:start] + new + source[start + match["length"] :]
    assert source.count("<>") == len(cuts) + 1
    assert source.replace("<>", "") == "😊 Vi har et hus ved biblioteket."


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("language=da", "'text' and 'data'"),
        ("text=a&data={}", "'text' and 'data'"),
        ("data={", "not JSON"),
        ("data=[]", "'annotation'"),
        ('data={"annotation":[{"text":1}]}', "each annotation"),
        ("text=p%E5", "UTF-8"),
    ],
)
def test_a_bad_request_gets_one_line(server, body, cause):
    status, _, text = server.ask("/v2/check", body)
    assert (status, text[:7], text.count("\n")) == (400, "Error: ", 1)
    assert cause in text


def test_each_check_has_a_kind():
    assert [code for code in RULES if kind_of(code).id == "other"] == []
