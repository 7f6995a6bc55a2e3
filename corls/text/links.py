"""The headings that a text links to, in its own file or another."""

import re
from urllib.parse import unquote

from corls.text.formats import syntax_of
from corls.text.markup.guards import link_name
from corls.text.prose import Format, Unit, with_line_feeds

_FRAGMENT = re.compile(
    r"\[\[[^\[\]#\n]*+#([^\[\]|\n]++)|(?<=[^\s&#])#([\w%][\w%.:+-]*+)|\]: #(\S++)"
)
_ESCAPED_LETTER = re.compile(r"\\u[0-9a-fA-F]{4}")


def linked_names(text: str, format: Format) -> set[str]:
    """Whichever file each link leads to, since a site's addresses need not be its files' paths."""
    found = ["".join(parts) for parts in _FRAGMENT.findall(_ESCAPED_LETTER.sub("", text))]
    if links := syntax_of(format).links:
        found += links.targets(with_line_feeds(text))
    return {link_name(unquote(name)) for name in found}


def names_of(unit: Unit, block: str, format: Format) -> set[str]:
    """What a link to a unit would say. In HTML and LaTeX links go by labels, and not by words."""
    is_term = unit.kind == "item" and format == "rst"
    if (unit.kind == "heading" or is_term) and (format == "notebook" or syntax_of(format).links):
        start, end = unit.source_range(0, len(unit.text))
        return {link_name(unit.text), link_name(block[start:end])}
    return set()
