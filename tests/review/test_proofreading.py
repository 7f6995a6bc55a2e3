"""Given findings, written into a Word file."""

import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.api.results import Finding
from corls.common.errors import CorlsError
from corls.review.proofreading import Manuscript
from corls.text.office import read_office
from tests.review.files import EARLIER, TYPE, comments, docx, get, p, r, root_of, shown
from tests.review.files import without_review as unreviewed

BOLD = "<w:b/>"
NOTE = '<w:r><w:footnoteReference w:id="2"/></w:r>'
BOX = "<w:r><w:pict><w:shape style='position:absolute'><w:txbxContent>{}</w:txbxContent></w:shape></w:pict></w:r>"  # noqa: E501
BOUND = "<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>"
LINK = "<w:hyperlink w:anchor='a'>{}</w:hyperlink>"


def field(instruction, result):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{edge}"/></w:r>' for edge in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{result}{end}"


def finding(text, start, end, *suggestions, severity="warning"):
    column = start - text.rfind("\n", 0, start)
    place = (start, end, 1, column, 1, column)
    return Finding(*place, text[start:end], "spelling", severity, "Derfor.", suggestions)


def review(data, wrong, *suggestions, **facts):
    manuscript = Manuscript(data, "a.docx")
    start = manuscript.text.index(wrong)
    found = finding(manuscript.text, start, start + len(wrong), *suggestions, **facts)
    return manuscript.reviewed([found], "da").data


@pytest.mark.parametrize(
    ("content", "wrong", "right", "expected"),
    [
        (r("Vi har en hus."), "en", "et", "Vi har ⟦[-en][+et]⟧ hus."),
        (r("Et bib") + r("lotek", BOLD) + r(" her"), "biblotek", "bibliotek",
         "Et ⟦[-biblotek][+bibliotek]⟧ her"),
        (r("Ja men nej"), "Ja", "Ja,", "⟦Ja[+,]⟧ men nej"),
        (r("Ja, tak"), "Ja,", "Ja", "⟦Ja[-,]⟧ tak"),
        (r("Han går"), "går", "der går", "Han ⟦[+der ]går⟧"),
        (r("Et drive hus"), "drive hus", "drivhus", "Et ⟦[-drive hus][+drivhus]⟧"),
        (r("Et hus ") + NOTE + r(" der"), "hus der", "hus, der", "Et ⟦hus[+,]  der⟧"),
        (field("HYPERLINK a", r("en hus")), "en", "et", "⟦[-en][+et]⟧ hus"),
        (field("FORMTEXT", r("en hus")), "en", "et", "⟦en hus⟧"),
        (r("a ") + field("TITLE", r("x")), "a \ufffc", "b", "⟦a x⟧"),
        (f'<w:moveTo w:id="1" {EARLIER}>{r("en hus")}</w:moveTo>', "en", "et", "⟦en⟧ hus"),
        (r("Se ") + BOUND.format(r("en hus")), "en", "et", "Se ⟦en hus⟧"),
        (r("Se") + BOX.format(p(r("en hus"))), "en", "et", "Se⟦[-en][+et] hus\n⟧"),
    ],
)  # fmt: skip
def test_a_change_is_tracked_only_in_prose(content, wrong, right, expected):
    assert shown(review(docx(p(content)), wrong, right)) == expected


def test_what_is_less_sure_is_only_a_comment_with_its_suggestions():
    data = review(docx(p(r("en hus"))), "en", "et", "<ét>", severity="information")
    assert (shown(data), comments(data)) == ("⟦en⟧ hus", ["Derfor.\nForslag: »et«, »<ét>«"])


def test_new_text_looks_like_the_old_and_a_comma_stays_out_of_a_link():
    root = root_of(review(docx(p(r("en", BOLD), r(" hus"))), "en", "et"))
    assert root.find(".//{*}ins/{*}r/{*}rPr/{*}b") is not None
    root = root_of(review(docx(p(LINK.format(r("her")), r(" men"))), "her men", "her, men"))
    assert root.find(".//{*}p/{*}ins") is not None


def test_a_header_can_hold_no_comment_so_the_first_paragraph_does():
    data = review(docx(p(r("Tekst")), header=p(r("en hus"))), "en", "et")
    assert (shown(data), shown(data, "header")) == ("Tekst⟦⟧", "[-en][+et] hus")
    assert comments(data) == ["I sidehovedet, ved »en«:\nDerfor."]


def test_the_comment_on_a_note_stands_at_its_mark():
    note = f'<w:footnote w:id="2">{p(r("en hus"))}</w:footnote>'
    data = review(docx(p(r("Se"), NOTE, r(" her")), footnotes=note), "en", "et")
    assert (shown(data), shown(data, "footnotes")) == ("Se⟦⟧ her", "[-en][+et] hus")


def test_a_change_in_anothers_insertion_stands_beside_it():
    data = review(docx(p(f'<w:ins w:id="1" {EARLIER}>{r("Se en hus")}</w:ins>')), "en", "et")
    insertions = root_of(data).findall(".//{*}p/{*}ins")
    assert [(get(one, "author"), "".join(one.itertext())) for one in insertions] == [
        ("Redaktør", "Se "), ("Redaktør", "en"), ("corls", "et"), ("Redaktør", " hus"),
    ]  # fmt: skip


def test_a_template_stays_one():
    data = review(docx(p(r("en hus")), main=f"{TYPE}.template.main+xml"), "en", "et")
    assert shown(Manuscript(data, "a.dotx").reviewed([], "da").data) == "⟦[-en][+et]⟧ hus"


@pytest.mark.parametrize(
    "others",
    [{"comments": "<w:comment/>"}, {"comments": "<w:comment w:id='a'/>"}, {"styles": "<w:p/>"}],
)
def test_odd_parts_give_a_review_or_a_clear_error(others):
    try:
        assert "[+et]" in shown(review(docx(p(r("en hus")), **others), "en", "et"))
    except CorlsError as error:
        assert str(error).startswith("a.docx")


@given(st.data())
def test_any_damage_gives_a_review_or_a_clear_error(draws):
    data = bytearray(docx(p(r("en hus")), comments="", settings=""))
    data[draws.draw(st.integers(0, len(data) - 1))] = draws.draw(st.integers(0, 255))
    try:
        assert "[+et]" in shown(review(bytes(data), "en", "et"))
    except CorlsError as error:
        assert str(error).startswith("a.docx")


WORDS = st.sampled_from(["Vi har ", "en", " hus", ", ", "bib", "lotek ", " ", "😊 æ", "."])
LOOKS = st.sampled_from(
    ["", BOLD, "<w:vanish/>", "<w:noProof/>", '<w:vertAlign w:val="superscript"/>',
     f'<w:rPrChange w:id="ID" {EARLIER}><w:rPr/></w:rPrChange>']
)  # fmt: skip
RUNS = st.lists(st.builds(r, WORDS, LOOKS), min_size=1, max_size=3).map("".join)
WRAPPERS = [
    LINK, BOUND, BOX.format(p("{}")), field("TITLE", "{}"), field("HYPERLINK a", "{}"),
    f'<w:ins w:id="ID" {EARLIER}>{{}}</w:ins>', f'<w:moveTo w:id="ID" {EARLIER}>{{}}</w:moveTo>',
]  # fmt: skip
OTHERS = [
    NOTE, "<w:r><w:t>to</w:t><w:tab/><w:t>ord</w:t><w:br/></w:r>", "<w:oMath/>",
    f'<w:del w:id="ID" {EARLIER}><w:r><w:delText>væk</w:delText></w:r></w:del>',
]  # fmt: skip
CONTENT = RUNS | st.builds(str.format, st.sampled_from(WRAPPERS), RUNS) | st.sampled_from(OTHERS)


@given(st.lists(st.lists(CONTENT, max_size=6), min_size=1, max_size=3), st.data())
def test_rejecting_the_review_gives_the_file_and_accepting_it_the_fixes(paragraphs, draws):
    ids = iter(range(1, 999))
    body = re.sub("ID", lambda _: str(next(ids)), "".join(p(*content) for content in paragraphs))
    body += p(r("Slut"))
    manuscript = Manuscript(data := docx(body), "a.docx")
    text, findings = manuscript.text, []
    assert text == read_office(io.BytesIO(data), "a", None)
    for stretch in re.finditer(r"[^\s][^\n\t]{0,6}", text):
        new = draws.draw(st.sampled_from(["", "Q", "{},", "Q {}", "{} Q"])).format(stretch[0])
        findings.append(finding(text, *stretch.span(), new))
    reviewed = manuscript.reviewed(findings, "en")
    root = root_of(reviewed.data)
    assert unreviewed(root) == unreviewed(root_of(data))
    revisions = [get(one, "id") for one in root.iter() if get(one, "author")]
    assert len(set(revisions)) == len(revisions)
    for id in map(str, range(len(findings))):
        marks = [one.tag for one in root.iter() if "comment" in one.tag and get(one, "id") == id]
        assert [mark[-3:] for mark in marks] == ["art", "End", "nce"]
    tracked = [one for one, said in zip(findings, comments(reviewed.data), strict=True)
               if "Q" in one.suggestions[0] and "Suggested" not in said]  # fmt: skip
    assert read_office(io.BytesIO(reviewed.data), "a", None).count("Q") == len(tracked)
