"""One way to read a word."""

from typing import Literal, NamedTuple

from corls.lexicon.entries import Form
from corls.lexicon.tags import Tag

Origin = Literal["lexicon", "compound", "shape", "guess"]
"""`shape` is for what its characters give away: numbers, punctuation, addresses, opaque tokens."""


class Part(NamedTuple):
    """One side of a compound's split."""

    text: str
    link: str
    """The linking letter or hyphen after the part."""
    lemma: str
    form: Form | None
    """None for a part outside the lexicon."""
    parts: tuple["Part", ...] = ()
    """The part's own split, if it is a new compound itself."""
    rivals: tuple[Form, ...] = ()
    """Other words that the part could be. If there are any, `form` is in doubt."""


class Reading(NamedTuple):
    lemma: str
    tag: Tag
    origin: Origin
    form: Form | None = None
    """The lexicon's form of the whole word."""
    parts: tuple[Part, ...] = ()
    """The top split of a compound that the lexicon does not list."""
