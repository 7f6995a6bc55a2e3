"""The title and the description in a page's front matter, which is YAML or TOML."""

import re

from corls.text.locales import DANISH
from corls.text.markup.embedding import QUOTED, Embedded
from corls.text.markup.labels import read_label
from corls.text.prose import Extract, joined

_FIELD = re.compile(
    r"\n(?:title|subtitle|description|summary|abstract|excerpt)[ \t]*"
    rf"""(?:(?P<yaml>:)(?!\S)|=[ \t]*(?:\"\"\"(?P<long>(?:[^"\\]|\\(?s:.))*+)|{QUOTED}"""
    r"|'(?P<literal>[^'\n]*+)))",
    re.IGNORECASE,
)


def read_front_matter(source: str) -> Extract:
    return joined(_read_field(source, field) for field in _FIELD.finditer(source))


def _read_field(source: str, field: re.Match[str]) -> Extract:
    if field["yaml"]:
        from corls.text.markup.yaml import entry_end, read_entry

        start = field.start() + 1
        return read_entry(source, start, entry_end(source, start, 0), DANISH)
    if field["literal"] is not None:
        return read_label(Embedded(source, str).add(*field.span("literal"), None), DANISH)
    value = Embedded(source).add(*field.span("quoted" if field["long"] is None else "long"))
    return read_label(value, DANISH, wrapped=True)
