"""The page that a diagnostic's code links to. It is a local file, since corls works offline."""

from functools import cache

from corls.checks.explanation import explanation
from corls.common.errors import CorlsError
from corls.common.home import cache_folder
from corls.common.messages import Language
from corls.files.storing import change_file


@cache
def link_to(code: str, language: Language) -> str | None:
    """None if the page cannot be written."""
    # Its examples are wrong on purpose.
    page = f"<!-- corls: off -->\n\n{explanation(code, language)}".encode()
    try:
        path = cache_folder().absolute() / "explanations" / language / f"{code}.md"
        if not (path.is_file() and path.read_bytes() == page):
            change_file(path, lambda _: page)
    except (CorlsError, OSError):
        return None
    return path.as_uri()
