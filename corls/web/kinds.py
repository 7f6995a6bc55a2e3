"""The few kinds of error that a teacher counts, from `grammar/kinds.toml`."""

from functools import cache
from typing import NamedTuple

from corls.common.data import data_table
from corls.common.messages import Message
from corls.settings.values import covers


class Kind(NamedTuple):
    id: str
    name: Message
    category: str
    issue_type: str
    """With `category`, what LanguageTool calls it."""


@cache
def kind_of(code: str) -> Kind:
    kinds = data_table("grammar/kinds.toml")
    listed = (id for id, kind in kinds.items() if any(covers(c, code) for c in kind["codes"]))
    kind = kinds[id := next(listed, "other")]
    return Kind(id, Message(kind["da"], kind["en"]), kind["category"], kind["issue-type"])
