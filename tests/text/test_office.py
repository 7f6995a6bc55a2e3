"""What counts as prose in a Word or OpenDocument file."""

import io

import pytest

from corls.text.office import read_office
from tests.text.documents import prose
from tests.text.office_files import field, open_document, r, word

ENGLISH, DANISH = '<lang val="en-US"/>', '<lang val="da-DK"/>'
RAISED, LOWERED = '<vertAlign val="superscript"/>', '<vertAlign val="subscript"/>'
SENTENCE = "Vi har ikke været på biblioteket i dag."


def read(data):
    return prose(read_office(io.BytesIO(data), "a", None), "word")


def complex_field(*instruction, result=""):
    codes = "".join(f"<r><instrText>{part}</instrText></r>" for part in instruction)
    return field("begin") + codes + (result and field("separate") + r(result)) + field("end")


@pytest.mark.parametrize(
    ("middle", "expected"),
    [
        ("<r><drawing><inline/></drawing></r>", "Se □ her."),
        ("<r><drawing><anchor/></drawing></r>", "Se her."),
        ("<r><pict><shape style='width:9pt'/></pict></r>", "Se □ her."),
        ("<r><Choice><symEx/></Choice><Fallback><t>😊</t></Fallback></r>", "Se □ her."),
        (f"<fldSimple instr=' TITLE '>{r('qq')}</fldSimple>", "Se □ her."),
        (complex_field("PAGE"), "Se □ her."),
        (complex_field('XE "qq"'), "Se her."),
        (complex_field(" HYPER", 'LINK "https://a.dk/TOC"', result="siden"), "Se siden her."),
        (f"<fldSimple instr='HYPERLINK a/TOC'>{r('siden')}</fldSimple>", "Se siden her."),
        (r("qq", ENGLISH) + r(" qq,", ENGLISH), "Se □, her."),
        (r("qq", "<noProof/>"), "Se □ her."),
        (r("den", "<noProof val='0'/>"), "Se den her."),
        (r("qq", "<vanish/>"), "Se her."),
        (r("qq", "<rStyle val='Skjult'/>"), "Se her."),
        (r("qq", "<rStyle val='Arving'/>"), "Se □ her."),
        (r("den", "<rStyle val='Kodeks'/>"), "Se den her."),
        (r("den", "<rStyle val='Ring'/>"), "Se den her."),
        ("<r><footnoteReference/></r>", "Se her."),
        (r("den") + r("12", RAISED), "Se den her."),
        (r("M") + r("c", RAISED) + r("Coy"), "Se M□Coy her."),
        (r("CO") + r("2", LOWERED), "Se CO□ her."),
        (f"<sdt><sdtPr><showingPlcHdr/></sdtPr>{r('qq')}</sdt>", "Se □ her."),
    ],
)
def test_in_a_line_of_word(middle, expected):
    styles = (
        "<style styleId='Skjult'><rPr><vanish/></rPr></style>"
        "<style styleId='a1'><name val='HTML Code'/></style>"
        "<style styleId='Arving'><basedOn val='a1'/></style>"
        "<style styleId='Ring'><basedOn val='Ring'/></style>"
    )
    assert read(word(f"<p>{r('Se ')}{middle}{r(' her.')}</p>", styles=styles)) == expected


@pytest.mark.parametrize(
    ("middle", "expected"),
    [
        ("<frame anchor-type='as-char'><image/><title>qq</title></frame>", "Se □ her."),
        ("<frame anchor-type='paragraph'><text-box><p>Boks</p></text-box></frame>",
         "Se her. ¶ Boks"),
        ("<title>qq</title>", "Se □ her."),
        ("<bookmark-start/>den<bookmark-end/>", "Se den her."),
        ("<span style-name='en'>qq</span>", "Se □ her."),
        ("<span style-name='none'>qq</span>", "Se □ her."),
        ("<span style-name='hidden'>qq</span>", "Se her."),
        ("<hidden-text>qq</hidden-text>", "Se her."),
        ("den<span style-name='up'>2</span>", "Se den her."),
        ("1<span style-name='up'>ste</span>", "Se 1□ her."),
        ("H<span style-name='down'>2</span>O", "Se H□O her."),
        ("<span style-name='level'>den</span>", "Se den her."),
        ("<span style-name='Source_20_Text'>qq</span>", "Se □ her."),
        ("<span style-name='Kodeks'>den</span>", "Se den her."),
    ],
)  # fmt: skip
def test_in_a_line_of_open_document(middle, expected):
    properties = {
        "en": "language='en'",
        "none": "language='zxx'",
        "hidden": "display='none'",
        "up": "text-position='super 58%'",
        "down": "text-position='-33% 58%'",
        "level": "text-position='0% 100%'",
    }
    styles = "".join(
        f"<style family='text' name='{name}'><text-properties {one}/></style>"
        for name, one in properties.items()
    )
    assert read(open_document(f"{styles}<p>Se {middle} her.</p>")) == expected


def test_the_headers_and_footers_of_open_document_come_last():
    page = "<header><p>Top</p></header><footer><p>Bund</p></footer>"
    page += "<header-left display='false'><p>qq</p></header-left>"
    styles = f"<master-styles><master-page>{page}</master-page></master-styles>"
    assert read(open_document("<p>Tekst.</p>", styles)) == "Tekst. ¶ • Top ¶ • Bund"


@pytest.mark.parametrize(("style", "expected"), [("Kodeks", "Et hus."), ("Kode1", "")])
def test_a_style_is_for_code_only_by_a_whole_word(style, expected):
    assert read(word(f"<p><pPr><pStyle val='{style}'/></pPr>{r('Et hus.')}</p>")) == expected


def test_danish_that_is_all_marked_as_english_is_read():
    styles = f"<docDefaults><rPrDefault><rPr>{ENGLISH}</rPr></rPrDefault></docDefaults>"
    french = r("qq", '<lang val="fr-FR"/>')
    assert read(word(f"<p>{r('Et hus med ')}{french}</p>", styles=styles)) == "Et hus med □"
    default = "<default-style family='paragraph'><text-properties language='en'/></default-style>"
    assert read(open_document("<p>Et hus.</p>", f"<styles>{default}</styles>")) == "Et hus."


def test_a_danish_paragraph_that_is_marked_as_english_is_read_among_true_marks():
    english = "The library is closed on Sundays and on all the public holidays of the year."
    paragraphs = (r("Et hus.", DANISH), r(SENTENCE, ENGLISH), r(english, ENGLISH))
    assert read(word("".join(f"<p>{one}</p>" for one in paragraphs))) == f"Et hus. ¶ {SENTENCE}"
