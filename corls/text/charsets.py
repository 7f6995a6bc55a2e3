"""Writing new letters as a file says, or shows, that it wants them written."""

import re
from collections.abc import Callable
from html.entities import codepoint2name

from corls.text.markup.latex_macros import LETTERS
from corls.text.prose import Format

_HEAD = 4096
_DECLARED = re.compile(
    r"""(?:<meta\b[^<>]*?|Content-Type:[^\n]*?)charset=["']?([\w-]+)"""
    r"""|\A<\?xml\b[^<>]*?encoding=["']([\w-]+)|\\usepackage\[(\w+)\]\{inputenc\}"""
    r"""|\A(?:.*\n)?[ \t]*[#%;].*?coding[:=][ \t]*([\w-]+)|\A@charset "([\w-]+)""",
    re.IGNORECASE,
)
_LATEX_NAMES = {"ansinew": "cp1252", "applemac": "mac-roman", "utf8x": "utf-8"}
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
_MACROS = {letter: f"\\{name}{{}}" for name, letter in LETTERS.items()} | {"é": "\\'e"}


def _unicode_escape(letter: str) -> str:
    return f"\\u{ord(letter):04x}" if ord(letter) <= 0xFFFF else letter


def _entity(letter: str) -> str:
    return f"&{codepoint2name.get(ord(letter), f'#{ord(letter)}')};"


_BACKSLASHED = re.compile(r"\\u00[c-fC-F]"), _unicode_escape
_ESCAPES: dict[str, tuple[re.Pattern[str], Callable[[str], str]]] = {
    "json": _BACKSLASHED,
    "notebook": _BACKSLASHED,
    # Java long read these files as Latin-1, so only one that has other letters shows its encoding.
    "properties": (re.compile(""), _unicode_escape),
    "html": (re.compile(r"&(?:aring|aelig|oslash|#2\d\d|#x[c-f]\w);", re.IGNORECASE), _entity),
    "latex": (re.compile(r"\\(?:aa|ae|o)\b", re.IGNORECASE), lambda one: _MACROS.get(one, one)),
}
"""How a file in ASCII shows that it escapes other letters, and the escape of a letter."""


class Charset:
    def __init__(self, text: str, format: Format, codec: str) -> None:
        found = _DECLARED.search(text[:_HEAD])
        declared = found[found.lastindex or 0].lower() if found else "utf-8"
        declared = _LATEX_NAMES.get(declared, declared)
        self._codecs = [codec, declared]
        self._escape: Callable[[str], str] = str
        sign, escape = _ESCAPES.get(format.partition(":")[0], (None, str))
        # ASCII is read as UTF-8, here and in editors, whatever the file declares.
        if text.isascii() and (declared not in ("utf-8", "utf8") or (sign and sign.search(text))):
            self._codecs, self._escape = ["ascii"], escape

    def written(self, text: str) -> str | None:
        """None if the file cannot hold it."""
        if text.isascii():
            return text
        text = _NOT_ASCII.sub(lambda letter: self._escape(letter[0]), text)
        try:
            for codec in self._codecs:
                text.encode(codec)
        except (UnicodeError, LookupError):
            return None
        return text
