import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.text.tokens import OPAQUE, make_token, tokenize


def texts(sentence):
    return " ".join(token.text for token in tokenize(sentence))


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("Hun kom, så og sejrede!", "Hun kom , så og sejrede !"),
        ("Køb f.eks. mel, æg m.m.", "Køb f.eks. mel , æg m.m."),
        ("Køb bl.a mel og bl. a. æg osv..", "Køb bl.a mel og bl. a. æg osv. ."),
        ("Kog dem i 10 min. og køl af.", "Kog dem i 10 min. og køl af ."),
        ("Kog dem i 10 min.", "Kog dem i 10 min."),
        ("Cyklen er min.", "Cyklen er min ."),
        ("Hun er cand.scient.pol. og ph.d.", "Hun er cand.scient.pol. og ph.d."),
        ("Oplys dit CVR-nr. her.", "Oplys dit CVR-nr. her ."),
        ("H.C. Ørsted og J. Krag tog vitamin C.", "H.C. Ørsted og J. Krag tog vitamin C ."),
        ("Den 3. maj blev hun 40.", "Den 3. maj blev hun 40 ."),
        ("Vi ses den 3.", "Vi ses den 3."),
        ("De går i 2.-3. klasse.", "De går i 2.-3. klasse ."),
        ("Det er 1.250,75 kr. eller 12%.", "Det er 1.250,75 kr. eller 12 % ."),
        ("Mød kl. 8.30-9:15 (ca.45 min.).", "Mød kl. 8.30-9:15 ( ca. 45 min. ) ."),
        ("Se §§ 4-6 og §12, stk. 2.", "Se §§ 4-6 og § 12 , stk. 2 ."),
        ("Det er -5 grader og koster 99,- nu.", "Det er -5 grader og koster 99,- nu ."),
        ("Jens' og Peter's pc'en ku' gå.", "Jens' og Peter's pc'en ku' gå ."),
        ("Ordet 'et hus' og 'bil'.", "Ordet ' et hus ' og ' bil ' ."),
        ("Lås for- og bagdør.", "Lås for- og bagdør ."),
        ("Om bilsalg og -køb - og mere.", "Om bilsalg og -køb - og mere ."),
        ("-kom nu--straks", "- kom nu -- straks"),
        ("Ring og/eller skriv til Bo A/S.", "Ring og / eller skriv til Bo A/S ."),
        ("Det er slut.Så går vi...", "Det er slut . Så går vi ..."),
        ("Vi ses 8.maj i f.eks.Odense", "Vi ses 8. maj i f.eks. Odense"),
        ("»Hej«, sagde hun (glad).", "» Hej « , sagde hun ( glad ) ."),
        ("Se (https://da.example/a_(b)).", "Se ( https://da.example/a_(b) ) ."),
        ("Tak🙂og hej👍🏽!", "Tak 🙂 og hej 👍🏽 !"),
        ("\x1b[32mVi\x1b[0m ses\x1a", "Vi ses"),
        ("100\u00a0kr. i\u00a0dag", "100 kr. i dag"),
    ],
)
def test_limits(sentence, tokens):
    assert texts(sentence) == tokens


KINDS = {
    "word": "80'erne e-mail B1903 ph.d.-afhandling ph.d.'er 4/5-personers km/t H&M iPhone m² kWh",
    "number": "7 3,5 1.000.000 12:30 1/2 2019-21 10–12 ½ 24.12.2025 10\u00a0000",
    "address": r"""https://example.com/a?b=1&c=æ www.example.dk example.dk dr.dk's bo+x@example.dk
        noter.txt README.md ./byg.sh ~/breve /usr/bin C:\Brugere\Bo src/main.py .gitignore *.md
        @bo_h #dkpol max_size getUser os.path.join() --dry-run -v v1.2.3 3fa9c1d $HOME mg/l
        elev(erne) (gen)brug C++ a=b""",
    "symbol": "§ % € + 🙂 👨\u200d👩\u200d👧 🇩🇰 ❤\ufe0f :-) ->",
    "punctuation": "– ... » ? (",
    "opaque": f"{OPAQUE} {OPAQUE}'en {OPAQUE}-filen {OPAQUE}s test-{OPAQUE}",
}


@pytest.mark.parametrize("kind", KINDS)
def test_kinds(kind):
    for text in filter(None, KINDS[kind].replace("\n", " ").split(" ")):
        tokens = tokenize(f"Skriv {text} her, eller {text} .")
        assert (tokens[1].text, tokens[1].kind) == (text, kind)
        assert len(tokens) == 7


@pytest.mark.parametrize(
    "address", ["https://example.com/a", "bo@example.dk", "noter.txt", "dr.dk"]
)
def test_an_address_leaves_the_full_stop(address):
    assert texts(f"Se {address}.") == f"Se {address} ."


def test_forms_are_folded_and_ranges_are_the_sources():
    sentence = unicodedata.normalize("NFD", "På sommer\u00adhusets pc’er er e\u2011mail grå.")
    tokens = tokenize(sentence)
    assert [t.form for t in tokens] == ["På", "sommerhusets", "pc'er", "er", "e-mail", "grå", "."]
    assert [sentence[t.start : t.end] for t in tokens] == [t.text for t in tokens]


def test_given_tokens_get_their_kind():
    given = {
        "f.eks.": "word",
        "3.": "number",
        "a@b.dk": "address",
        "%": "symbol",
        "-": "punctuation",
    }
    assert {text: make_token(text).kind for text in given} == given


def test_every_abbreviation_in_the_lexicon_is_one_token(lexicon):
    listed = [text for (text,) in lexicon.query("select text from forms where text like '%.'")]
    assert len(listed) > 200
    assert [a for a in listed if " " not in a and tokenize(f"se {a} her")[1].text != a] == []


def test_a_very_long_word_stays_one_token():
    assert [token.kind for token in tokenize("a" * 10_000)] == ["word"]


@given(st.text() | st.text(f"aB1.,-/'’()@:_ \u00ad\u030a{OPAQUE}", max_size=30))
def test_tokens_cover_the_letters_in_order(sentence):
    position, skipped = 0, ""
    for token in tokenize(sentence):
        assert position <= token.start < token.end
        assert token.form and sentence[token.start : token.end] == token.text
        skipped += sentence[position : token.start]
        position = token.end
    assert not any(map(str.isalnum, skipped + sentence[position:]))
