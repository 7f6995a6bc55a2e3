"""The language that a translation says it is in: `DANISH`, `OTHER`, or "" if it does not say."""

import re
from collections.abc import Sequence

DANISH, OTHER = "da", "other"

# Not every code of two letters, since `db.json`, `it/` and `hr/` may name no language.
_OTHERS = """af ar bg bs ca cs cy de en eo es eu fa fi fo fr fy ga gl he hi hu is ja kl
    ko lb lt lv nb nl nn no pl pt ro ru se sk sl sq sr sv th tr uk vi zh english norwegian swedish
    german"""
_CODES = dict.fromkeys(_OTHERS.split(), OTHER) | dict.fromkeys(
    ("da", "dk", "dan", "danish", "dansk"), DANISH
)
_SELDOM_PROSE = re.compile(
    r"class(?:Name)?|pattern|regex|run|scripts?|cmd|args|authors?|contributors|maintainers"
    r"|slug|permalink|id|icon|img|src|href|url|path"
)
_ALSO_WORDS = ("af", "is", "ja", "ko", "ro", "se")
"""As keys, these are as likely Danish words as the codes of languages."""
_REGION = re.compile(r"[-_@].*")


def locale_of(code: str) -> str:
    """Of a language tag, such as `da-DK`."""
    language = _REGION.sub("", code.strip()).lower()
    return "" if not language else DANISH if _CODES.get(language) == DANISH else OTHER


def _locale_of_name(name: str) -> str:
    """Of a folder or a key, which may be anything else than a language."""
    found = re.fullmatch(r"([A-Za-z]+)(?:[-_](?:[A-Za-z]{2}|Han[st]))?", name)
    return _CODES.get(found[1].lower(), "") if found else ""


def locale_under(key: str, locale: str) -> str:
    """Of the values under a key in JSON or YAML. What is not prose counts as `OTHER`."""
    if key.startswith(("@", "$")):
        return OTHER
    if _SELDOM_PROSE.fullmatch(key):
        return "" if locale == DANISH else OTHER
    return locale or ("" if key in _ALSO_WORDS else _locale_of_name(key))


def locale_of_path(folders: Sequence[str], stem: str) -> str:
    """As in `da.json`, `app_da.arb`, `Tekster.da-DK.resx` and `da/LC_MESSAGES/app.po`."""
    endings = (stem[found.end() :] for found in re.finditer(r"^|[-_.]", stem))
    return next(filter(None, map(_locale_of_name, (*endings, *folders[:-3:-1]))), "")
