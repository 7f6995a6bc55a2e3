"""What a network can say is wrong at a word. The order is that of its outputs."""

from typing import Literal, get_args

from corls.lexicon.tags import FORM_NAMES, FormName

Change = Literal[
    "keep",
    "small-word",  # another function word
    "near-word",  # a word that is spelt nearly alike
    "delete",
    "lower",
    "upper",
    "swap",  # with the next word
    "split",
    "close",  # take the hyphen out of a compound
    "suspend",  # the hyphen of `børne- og ungeområdet`
]
WordAction = Change | FormName
GapAction = Literal["keep", "insert", "join", "join-s", "join-hyphen"]
"""What to do with the space after a word."""

WORD_ACTIONS: tuple[WordAction, ...] = get_args(Change) + FORM_NAMES
GAP_ACTIONS: tuple[GapAction, ...] = get_args(GapAction)
ACTIONS = (*WORD_ACTIONS, *GAP_ACTIONS)
