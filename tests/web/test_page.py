"""The page, in real Chromium."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.review.files import docx, p, r, shown
from tests.web.browser import CHROMIUM, chromium, click_word, settle
from tests.web.running import Running

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

TEXT = "😊 Vi har en hus ved bibloteket. Det åbner idag, og fodboldklubhusene står stille."
LETTER = docx(p(r("Vi har en hus.")))


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens the page. It must raise no error, and ask no other server for anything."""
    pages, faults = [], []

    def open_page(server, text=TEXT, **options):
        def watch(request):
            if not request.url.removeprefix("blob:").startswith(server.address):
                faults.append(request.url)

        pages.append(page := browser.new_page(**{"locale": "da-DK", **options}))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", watch)
        page.goto(server.address)
        settle(page)
        page.fill("#text", text)
        settle(page)
        return page

    yield open_page
    for page in pages:
        page.context.close()
    assert faults == []


def test_errors_are_underlined_and_counted_by_kind(visit, server):
    page = visit(server)
    expect(page.locator("mark")).to_have_text(["en", "bibloteket", "idag"])
    expect(page.locator("#tally h2 b")).to_have_text("3")
    expect(page.locator("#tally .inflection")).to_contain_text("Bøjning1")
    page.keyboard.type(" Hun er på bibloteket.")
    expect(page.locator("#tally h2 b")).to_have_text("4")
    expect(page.locator("#tally li").first).to_contain_text("Stavning")


def test_a_click_gives_the_reason_and_a_fix_that_can_be_undone(visit, server):
    page = visit(server)
    click_word(page, "bibloteket")
    expect(page.locator("#finding h2")).to_have_text("Stavefejl")
    page.get_by_role("button", name="biblioteket", exact=True).click()
    expect(page.locator("#text")).to_have_value(TEXT.replace("bibloteket", "biblioteket"))
    page.keyboard.press("Escape")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#text")).to_have_value(TEXT)


def test_the_keyboard_accepts_and_skips_and_a_reload_loses_nothing(visit, server):
    page = visit(server)
    # The last two come after the last finding, and must not land in the text.
    for key in ("F8", "Enter", "s", "1", "s", "Enter"):
        page.keyboard.press(key)
    mended = TEXT.replace("en hus", "et hus").replace("idag", "i dag")
    for _ in range(2):
        settle(page)
        expect(page.locator("#text")).to_have_value(mended)
        expect(page.locator("#tally")).to_contain_text("2 rettet · 1 sprunget over")
        expect(page.locator("mark")).to_have_count(0)
        page.reload()
    page.get_by_text("Vis igen").click()
    expect(page.locator("mark")).to_have_text(["bibloteket"])
    page.fill("#text", "En ny tekst om bibloteket.")
    expect(page.locator("#tally")).not_to_contain_text("rettet")


def test_a_click_on_a_word_gives_its_id_forms_and_parts(visit, server):
    page = visit(server)
    click_word(page, "åbner")
    for fact in ("COR.", "åbnede"):
        expect(page.locator("#entry")).to_contain_text(fact)
    click_word(page, "fodboldklubhusene")
    expect(page.locator("#entry .parts code")).to_contain_text(["COR.", "COR."])
    assert "".join(page.locator("#entry .parts b").all_inner_texts()) == "fodboldklubhus"


def test_it_speaks_the_browsers_language_until_told_otherwise(visit, server):
    page = visit(server, locale="en-GB")
    expect(page.locator("#tally")).to_contain_text("Inflection")
    page.get_by_text("Dansk", exact=True).click()
    expect(page.locator("#tally")).to_contain_text("Bøjning")
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", "da")


def test_markup_in_a_text_stays_text(visit, server):
    text = "Vi har en hus <img src=a> og <b>bibloteket</b> &amp; mere."
    page = visit(server, text)
    page.keyboard.press("F8")
    assert page.locator("#marks").text_content().strip() == text
    expect(page.locator("main img, #marks b")).to_have_count(0)


def test_a_dropped_word_file_comes_back_reviewed(visit, server):
    page = visit(server)
    files = page.evaluate_handle(
        """(bytes) => {
          const files = new DataTransfer();
          files.items.add(new File([new Uint8Array(bytes)], "Søs <b>.docx"));
          return files;
        }""",
        list(LETTER),
    )
    with page.expect_download() as download:
        page.dispatch_event("#text", "drop", {"dataTransfer": files})
    assert shown(Path(download.value.path()).read_bytes()) == "Vi har ⟦[-en][+et]⟧ hus."
    expect(page.locator("#files h2")).to_have_text("Søs <b>.korrektur.docx")
    expect(page.locator("#files .inflection")).to_contain_text("Bøjning1")
    expect(page.locator("#text")).to_have_value(TEXT)


def test_a_file_that_is_no_word_file_is_named(visit, server):
    page = visit(server)
    page.set_input_files("#file", {"name": "a.pdf", "mimeType": "text/plain", "buffer": b"%PDF"})
    expect(page.locator("#files")).to_contain_text("a.pdf is broken, or not a Word")


def test_on_a_narrow_dark_screen_the_layers_agree_and_the_card_is_in_sight(visit, server):
    text = f"{TEXT}\n\n\t{'x' * 90}\n" * 8
    page = visit(server, text, viewport={"width": 340, "height": 640}, color_scheme="dark")
    page.keyboard.press("Shift+F8")
    expect(page.locator("#finding .fixes")).to_be_in_viewport(ratio=1)
    mark, card = (page.locator(name).bounding_box() for name in ("mark.current", "#finding"))
    assert 0 < mark["y"] < card["y"] - mark["height"]
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.evaluate("text.scrollHeight - marks.offsetHeight") == 0
    expect(page.locator("body")).to_have_css("background-color", "rgb(22, 24, 28)")


def test_a_long_text_is_checked_to_its_end(visit, server):
    lines = (f"I {year} boede der mange familier ved havnen." for year in range(1700, 1900))
    page = visit(server, "\n".join((*lines, "Vi har en hus.")))
    expect(page.locator("mark")).to_have_text(["en"])


def test_a_word_is_added_to_the_users_list(visit, own_server):
    page = visit(own_server, "Vi mødes på bibloteket.")
    page.keyboard.press("F8")
    page.get_by_text("Føj til mine ord").click()
    expect(page.locator("#tally")).to_contain_text("Ingen fejl fundet")
    assert "bibloteket" in (own_server.home / "words.txt").read_text()
    assert own_server.matches(text="Vi mødes på bibloteket.") == []


def test_the_page_outlives_its_server(visit, home, tmp_path):
    with Running(home, tmp_path) as first:
        page = visit(first, "")
    page.keyboard.type("Vi har en hus.")
    expect(page.locator("#notice")).to_contain_text("corls svarer ikke")
    with Running(home, tmp_path, first.port):
        expect(page.locator("mark")).to_have_text(["en"])
