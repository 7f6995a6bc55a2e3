"""Translations in XML: .NET's resources and XLIFF 1 and 2. A block to an entry."""

import re
from html import escape, unescape
from typing import NamedTuple

from corls.text.locales import DANISH, OTHER, locale_of
from corls.text.markup.builder import MASK_CUT, MASK_OPAQUE
from corls.text.markup.embedding import Embedded
from corls.text.markup.labels import control_comments, read_label, words_of_original
from corls.text.markup.lines import SHORT_BLOCK
from corls.text.prose import Extract, Syntax, joined

_COMMENT = r"<!--(?s:.*?)(?:-->|\Z)"
_CDATA = r"<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)"
_TAG = re.compile(rf"{_COMMENT}|{_CDATA}|<(?P<name>/?[\w:-]++)[^<>]{{0,1000}}+")
_ENTRIES = ("data", "trans-unit", "segment")
_LANGUAGE = re.compile(
    r"""\b(?:(?P<source>source-language|srcLang)|target-language|trgLang|xml:lang)"""
    r"""\s*=\s*["'](?P<code>[\w-]*)"""
)
# A resource that is a picture or a size, or that Windows Forms keeps for itself.
_NOT_TEXT = re.compile(
    r"""\s(?:(?:mime)?type=(?!"System\.String)|name="(?:&gt;|>)|translate=["']no)"""
)
_ELEMENT = re.compile(
    rf"{_COMMENT}|<alt-trans\b(?s:.*?)(?:</alt-trans>|\Z)|<(?P<name>value|source|target)(?P<attributes>\s[^<>]*+)?(?<!/)>"
    rf"(?P<text>(?:[^<]++|{_CDATA}|<(?!/?(?:value|source|target|data|comment|note)\b))*+)"
)
_ATTRIBUTES = r"""(?:[^<>"]|"[^<"]*+")*+"""
_UNTRANSLATED = re.compile(r"""\stranslate=["']no""")
_PROTECTED = rf"""(?=[^<>]*?(?:\smtype=["']protected|{_UNTRANSLATED.pattern}))"""
_SEGMENT = re.compile(r"""<mrk\b[^<>]*?\smtype=["']seg\b""")
_GROUPS = ("file", "group", "unit")
_INLINE = re.compile(
    rf"&#?\w{{1,8}};|<!\[CDATA\[|\]\]>|{_COMMENT}|<(ph|bpt|ept|it)\b{_ATTRIBUTES}>[^<]*+</\1>"
    rf"|<mrk\b{_PROTECTED}{_ATTRIBUTES}(?<!/)>(?s:.*?)(?:</mrk>|\Z)"
    rf"|</?(?:x|g|ph|bx|ex|pc|sc|ec|sm|em|cp|mrk)(?:\s{_ATTRIBUTES}|/)?>"
)
_PLACEHOLDER = re.compile(r"<(?:x|ph|cp)\b(?![^<>]*\"(?:START|CLOSE)_)|<mrk\b" + _PROTECTED)


class _Locales(NamedTuple):
    target: str
    source: str = OTHER
    locked: int = 0
    """How many groups are open, from the outermost that is not to be translated."""


def _meaning(markup: str) -> str:
    if markup[0] == "&":
        letters = unescape(markup)
        return letters if len(letters) == 1 else MASK_OPAQUE
    if _SEGMENT.match(markup):
        return MASK_CUT
    return MASK_OPAQUE if _PLACEHOLDER.match(markup) else ""


def _value(element: re.Match[str]) -> Embedded:
    value = Embedded(element.string, lambda text: escape(text, quote=False))
    return value.add(*element.span("text"), _INLINE, _meaning)


def _elements(source: str) -> dict[str, re.Match[str]]:
    """The first of each name. Later ones are old or proposed translations."""
    return {one["name"]: one for one in reversed(list(_ELEMENT.finditer(source))) if one["name"]}


def _read(source: str, locales: _Locales) -> Extract:
    if source.startswith("<!--"):
        return control_comments(source)
    elements, found = _elements(source), []
    original = _value(elements["source"]).text if "source" in elements else ""
    for name, element in elements.items():
        locale = locales.source if name == "source" else locales.target
        if own := _LANGUAGE.search(element["attributes"] or ""):
            locale = locale_of(own["code"])
        if name != "source" or locale == DANISH:
            found.append(read_label(_value(element), locale, original, wrapped=name != "value"))
    return joined(found)


def _names(source: str, locales: _Locales | None) -> list[str]:
    original = _elements(source).get("source") if locales and locales.source != DANISH else None
    return words_of_original(_value(original).text) if original else []


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, state: _Locales | None) -> tuple[int, object, _Locales]:
        locales, context = state or _Locales(named), None
        for tag in _TAG.finditer(text, start):
            name, is_comment = tag["name"] or "", tag[0].startswith("<!--")
            if tag.start() == start:
                if is_comment:
                    return tag.end(), locales, locales
                if name in _ENTRIES and not (locales.locked or _NOT_TEXT.search(tag[0])):
                    context = locales
            elif name in _ENTRIES or (
                not context and (is_comment or tag.start() - start > SHORT_BLOCK)
            ):
                return tag.start(), context, locales
            if name[:1] == "/" and name[1:] in _ENTRIES:
                return tag.end(), context, locales
            is_group = name.lstrip("/") in _GROUPS and not tag[0].endswith("/")
            if is_group and (locales.locked or _UNTRANSLATED.search(tag[0])):
                locales = locales._replace(locked=locales.locked + (-1 if name[0] == "/" else 1))
            for said in _LANGUAGE.finditer(tag[0]) if name in ("xliff", "file") else ():
                code = locale_of(said["code"])
                locales = (
                    locales._replace(source=code)
                    if said["source"]
                    else locales._replace(target=code)
                )
        return len(text), context, locales

    return Syntax(scan, _read, str, names=_names)
