"""SubRip and WebVTT. A block is a cue, or the cues that one sentence runs through."""

import re
from dataclasses import replace
from html import escape

from corls.text.markup.builder import MASK_CUT, MASK_HIDDEN, Builder, masked
from corls.text.markup.labels import add_label, control_comments
from corls.text.markup.lines import SHORT_BLOCK, line_end, skip_blank_lines
from corls.text.markup.text import ends_sentence
from corls.text.prose import Extract, Syntax, Unit

_TIMING = r"[ \t]*\d[\d:.,]{0,20}+[ \t]*-->[^\n]{0,200}"
_CUE = re.compile(rf"(?:[^\n]{{0,200}}\n)??{_TIMING}\n?")
_PARAGRAPH = re.compile(r"(?:[ \t]*+\S[^\n]*+\n?)*+")
_TAG = r"</?[a-zA-Z\d][^<>\n]{0,200}>|\{\\[^{}\n]{0,200}\}"
_GOES_ON = re.compile(rf"{_CUE.pattern}(?:{_TAG}|[-–. ]){{0,6}}[a-zæøå]")
_TAGS = re.compile(_TAG)
_MARKUP = re.compile(
    rf"(?P<space>(?:\A|\n[ \t\r]*\n){_CUE.pattern}|^(?:\d+\r?\n)?{_TIMING}"
    # Dashes say that the sentence goes on in the next cue. The first may stand for a comma.
    rf"|(?:(?<=,)|(?<=, ))[-–](?=(?:{_TAG})?[ \r]*$)"
    r"|(?<![^\n>}])(?<![^.][.!?]\n)(?<![^.][.!?]\r\n)[-–](?= ?[a-zæøå]))"
    rf"|(?P<cut>(?<![^\n>}}])[-–]|[♪♫]|<v[ .][^<>\n]{{0,200}}>)|{_TAG}",
    re.MULTILINE,
)
_REPLY = re.compile(r"[.!?]\r?\n[-–] ?\Z")
_WEB_TIMING = re.compile(r"\d\.\d+[ \t]*-->")
_STRUCTURE = re.compile(rf"{_TIMING}(?:\n\s*\n)?|\n[ \t\r]*\n")


def _scan(text: str, start: int, state: object) -> tuple[int, bool, str]:
    """The context says whether the block is cues, and not a header or a note."""
    is_cue, end = _CUE.match(text, start) is not None, start
    while paragraph := _PARAGRAPH.match(text, end):
        end = skip_blank_lines(text, max(paragraph.end(), line_end(text, end)))
        is_open = is_cue and not ends_sentence(_TAGS.sub("", paragraph[0][-300:]).rstrip())
        if not (is_open and end - start < SHORT_BLOCK and _GOES_ON.match(text, end)):
            break
    return end, is_cue, ""


def _read(source: str, is_cue: bool) -> Extract:
    if not is_cue:
        return control_comments(source, len("NOTE") * source.startswith("NOTE"))
    marks = {"space": " ", "cut": MASK_CUT, None: MASK_HIDDEN}
    text = masked(source, [(*m.span(), marks[m.lastgroup]) for m in _MARKUP.finditer(source)])
    out = Builder(re.sub("  +", lambda gap: " ".ljust(len(gap[0]), MASK_HIDDEN), text))
    out.begin_aside("item", (lambda s: escape(s, False)) if _WEB_TIMING.search(source) else None)
    add_label(out, 0, len(source), wrapped=True)
    found = out.finish()
    return found._replace(units=tuple(_as_spoken(unit, source) for unit in found.units))


def _as_spoken(unit: Unit, source: str) -> Unit:
    """Another speaker's line begins a sentence. A cue may well begin inside one."""
    start = unit.pieces[0][1]
    is_reply = _REPLY.search(source, max(start - 8, 0), start) and ends_sentence(unit.text)
    return replace(unit, kind="paragraph") if is_reply else unit


def _is_intact(old: str, new: str) -> bool:
    return _STRUCTURE.findall(old) == _STRUCTURE.findall(new)


SYNTAX = Syntax(_scan, _read, str, _is_intact)
