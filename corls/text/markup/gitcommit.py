"""Git commit messages: plain text with a subject, comments, trailers and perhaps a diff."""

import re

from corls.text.markup import text as plain
from corls.text.markup.builder import MASK_OPAQUE, Builder, masked
from corls.text.markup.lines import line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax, UnitKind

# The setting `core.commentChar` may choose another mark, and git puts a space after it.
_COMMENT = re.compile(r"#|(?:[;@!$%^&|:]|//)(?!\S)")
_DIFF = re.compile(r"\S{1,2} -+ >8 -+|diff --git ")
_NOT_PROSE = re.compile(
    r"(?:[A-Z]\w*(?:-\w+)+|Fixes|Closes|Resolves|Refs?|Link|Cc|Bug): |(?:Fixes|Closes|Refs?) #\d"
    r"|    |\t|\(cherry picked from|This reverts commit|Merge (?:branch|pull|remote|tag)"
)
_ENDS_PARAGRAPH = re.compile(
    rf"{_COMMENT.pattern}|```|{_DIFF.pattern}|(?![ \t])(?:{_NOT_PROSE.pattern})"
)
_PREFIX = re.compile(
    r"(?:(?:fixup|squash|amend)! )*(?:\[[^\]\n]*\] *)?(?:[a-z][\w./-]*(?:\([^)\n]*\))?!?: +)?"
)
# Hashes, options, paths and identifiers are seldom put in backticks here.
_CODE = re.compile(
    r"(?<![^\s(])(?:(?=[a-f]*\d)[0-9a-f]{7,40}\b|--?[a-z][\w-]*=\S+|--[a-z][\w-]*|#\d+"
    r"|[\w./-]*+(?<=\w)\(\)|(?=[^\W_]*_)[\w./-]*\w)"
)


def scan(text: str, start: int, state: object) -> tuple[int, str | None, str | None]:
    """The state is None until the subject has been seen."""
    end = line_end(text, start)
    following = None if state is None else "body"
    if _DIFF.match(text, start):
        return len(text), None, following
    if _COMMENT.match(text, start):
        return end, "comment", following
    if text[start:end].isspace() or _NOT_PROSE.match(text, start):
        return skip_blank_lines(text, end), None, following
    if text.startswith("```", start):
        closer = text.find("\n```", start)
        return line_end(text, closer + 1) if closer >= 0 else len(text), None, following
    if state is None:
        return skip_blank_lines(text, end), "subject", "body"
    stop, kind, _ = plain.scan(text, start, None, _ENDS_PARAGRAPH)
    return stop, kind, "body"


def read(source: str, context: UnitKind) -> Extract:
    if _COMMENT.match(source):
        out = Builder(source)
        out.comment(0, len(source))
        return out.finish()
    source = masked(source, [(*found.span(), MASK_OPAQUE) for found in _CODE.finditer(source)])
    if str(context) != "subject":
        return plain.read(source, context)
    out = Builder(source, "heading", squeeze=False)
    prefix = _PREFIX.match(source)
    plain.add_prose(out, prefix.end() if prefix else 0)
    return out.finish()


SYNTAX = Syntax(scan, read, str)
