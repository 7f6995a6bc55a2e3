"""What UD's guidelines allow in a tree, as far as its validator checks."""

from collections.abc import Container
from typing import get_args

from corls.tagging.word import Upos

_ALL = frozenset(get_args(Upos)) - {"PUNCT"}
_NOMINAL = {"NOUN", "PROPN", "ADJ", "PRON", "DET", "NUM"}
_CLASSES = {
    "advmod": {"ADV", "ADJ", "CCONJ", "DET", "PART", "SYM"},
    "aux": {"AUX"},
    "case": _ALL - _NOMINAL - {"AUX"},
    "cc": _ALL - _NOMINAL - {"AUX", "VERB", "INTJ"},
    "cop": {"AUX"},
    "det": {"DET", "PRON"},
    "expl": {"PRON", "DET", "PART"},
    "mark": _ALL - _NOMINAL - {"AUX", "INTJ"},
    "nummod": {"NUM", "NOUN", "SYM"},
}
_OF_ANY_WORD = frozenset(("fixed", "conj"))

_AFTER_HEAD = frozenset(("appos", "conj", "fixed", "flat"))
_ONLY_ONE = frozenset(("nsubj", "obj"))
"""A head has at most one dependent with each of these."""
_DEPENDENTS = {
    "aux": _OF_ANY_WORD | {"cc"},
    "cop": _OF_ANY_WORD | {"cc"},
    "case": _OF_ANY_WORD | {"cc", "advmod", "obl"},
    "mark": _OF_ANY_WORD | {"cc", "advmod", "obl"},
    "cc": _OF_ANY_WORD,
    "det": _OF_ANY_WORD | {"cc", "advmod", "obl", "det", "case", "flat"},
    "fixed": frozenset(("conj",)),
}
"""The only relations that may hang on a function word, by its own."""
_OF_NOMINALS = frozenset(("nsubj", "obj", "iobj", "obl", "vocative", "expl", "nmod"))
"""A nominal with one of these is no predicate, so it has `nmod` and not `obl`."""


def may_have(upos: str, relation: str) -> bool:
    if relation in ("root", "punct"):
        return False
    return upos in _CLASSES.get(relation.partition(":")[0], _ALL)


def may_govern(own: str, relation: str) -> bool:
    """Whether a word with its own relation may have a dependent with the other."""
    return own not in _DEPENDENTS or relation in _DEPENDENTS[own]


def fits(relation: str, is_after: bool, heads_own: str, siblings: Container[str]) -> bool:
    """Whether a word may have a relation, given where it stands and what its head has."""
    if relation in _ONLY_ONE:
        return relation not in siblings and may_govern(heads_own, relation)
    if relation.startswith("obl") and heads_own.partition(":")[0] in _OF_NOMINALS:
        return False
    return (is_after or relation not in _AFTER_HEAD) and may_govern(heads_own, relation)
