"""What a style, or formatting that is set directly, says about how text is to be read."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypedDict

_WORD = re.compile(r"[A-ZÆØÅ]?[a-zæøå]+|[A-ZÆØÅ]+(?![a-zæøå])")
_FRAGMENT = re.compile(r"heading|overskrift|tit(?:le|el)|\blist|opstil|caption|billedtekst")
_CODE = re.compile(
    r"\b(?:(?:source|kilde|program)?[ck]ode(?:blo[ck]+|eksempel|tekst|linje|stil)?(?! of\b)"
    r"|source text|verbatim|preformatted|teletype|formateret html"
    r"|html (?:typewriter|keyboard|sample|variable|skrivemaskine|tastatur|eksempel|variabel))\b"
)


class Look(TypedDict, total=False):
    """It has only what was set, so that one look can be laid over another with `|`."""

    language: str
    is_unproofed: bool
    is_hidden: bool
    is_code: bool
    is_fragment: bool
    position: Literal["raised", "lowered", "level"]


class Style(NamedTuple):
    parent: str
    look: Look


def look_of_name(name: str) -> Look:
    """Only its name tells that a style is for code: `SourceCode` and `Kode1`, but not `Kodeks`."""
    words = " ".join(_WORD.findall(name)).lower()
    look = Look()
    if _CODE.search(words):
        look["is_code"] = True
    if _FRAGMENT.search(words):
        look["is_fragment"] = True
    return look


class Styles:
    def __init__(self, styles: Mapping[str, Style]) -> None:
        self._styles = styles
        self._looks: dict[str, Look] = {}

    def look(self, name: str) -> Look:
        """With all that the style inherits."""
        if name not in self._looks:
            look, seen, current = Look(), set(), name
            while current and current not in seen:
                seen.add(current)
                style = self._styles.get(current) or Style("", look_of_name(current))
                look, current = style.look | look, style.parent
            self._looks[name] = look
        return self._looks[name]
