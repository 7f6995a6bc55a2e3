"""The directives of Sphinx that hold prose, in reStructuredText and in MyST's Markdown."""

import re

_WITH_TEXT = """note warning tip hint important caution danger error attention seealso todo
    admonition topic sidebar rubric epigraph highlights pull-quote centered table list-table
    dropdown card grid-item-card tab-item tab margin exercise"""
_WITH_BODY = """figure image container only compound glossary hlist versionadded versionchanged
    versionremoved deprecated tabs tab-set grid grid-item toggle div solution"""

TITLED = frozenset(_WITH_TEXT.split())
"""What follows the name of one of these is prose too."""
WITH_PROSE = TITLED | frozenset(_WITH_BODY.split())

PROSE_OPTION = re.compile(r":(?:alt|caption): +(?=\S+ )")
