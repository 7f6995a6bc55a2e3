"""The page in real Chromium. As a program, it retakes the picture in the README."""

import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from corls.common.home import cache_folder
from tests.support import ROOT
from tests.web.running import Running

CHROMIUM = shutil.which("chromium")

expect.set_options(timeout=60_000)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        # No name leads anywhere, so the browser reaches nothing but the tests' own server.
        rules = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=[rules])


def settle(page):
    expect(page.locator("#tally")).to_have_attribute("aria-busy", "false")


def click_word(page, word):
    """With the mouse, where the layer of underlines has it."""
    x, y = page.evaluate(
        """(word) => {
          const texts = document.createTreeWalker(marks, NodeFilter.SHOW_TEXT);
          while (texts.nextNode() && !texts.currentNode.data.includes(word));
          const [range, at] = [new Range(), texts.currentNode.data.indexOf(word)];
          range.setStart(texts.currentNode, at);
          range.setEnd(texts.currentNode, at + word.length);
          const box = range.getBoundingClientRect();
          return [box.x + box.width / 2, box.y + box.height / 2];
        }""",
        word,
    )
    page.mouse.click(x, y)


def take_picture():
    with (
        tempfile.TemporaryDirectory() as folder,
        Running(cache_folder(), Path(folder)) as server,
        chromium() as browser,
    ):
        page = browser.new_page(locale="da-DK", viewport={"width": 1200, "height": 860})
        page.goto(server.address)
        page.get_by_text("Prøv et eksempel").click()
        settle(page)
        page.locator(".kinds .inflection button").click()
        page.screenshot(path=ROOT / "docs/images/page.png")


if __name__ == "__main__":
    take_picture()
