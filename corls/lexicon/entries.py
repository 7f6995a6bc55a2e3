"""What the lexicon holds: lexemes, their forms, and their forms as first parts of compounds."""

from typing import Literal, NamedTuple

from corls.lexicon.tags import Tag, WordClass

Provenance = Literal["embedded", "register", "extension", "user"]


class Lexeme(NamedTuple):
    """A word with one class, one paradigm and at most one COR number.

    Homographs are separate lexemes, so `ret` has two with the same lemma and the same forms.
    """

    key: int
    """Identifies the lexeme within one index. The writer's own words have negative keys."""
    lemma: str
    word_class: WordClass
    cor: str | None = None
    """`COR.40150` or `COR.EXT.100002`; None for a word outside COR."""
    provenance: Provenance = "embedded"
    paired: bool = True
    """False where `cor` is one of several homographs, and may belong with another paradigm."""
    centrality: int = 0
    types: tuple[str, ...] = ()
    """COR.SEM's ontological types, such as `Human` and `Object`."""
    gloss: str = ""
    final: bool = True
    """Whether it can be the last part of a new compound."""


class Form(NamedTuple):
    """One spelling in one slot of a lexeme's paradigm."""

    text: str
    tag: Tag
    lexeme: Lexeme
    variant: int = 0
    """COR's number for this spelling of the slot; 0 where it is not known."""
    suggestible: bool = True
    """False for a form that is accepted but never offered, such as one that COR marks U."""
    registered: bool = True
    """False where COR has the lexeme but is not known to have this slot."""
    published: str = ""
    """The end of the id, such as `213.002`, where a file of the register has other numbers."""

    @property
    def id(self) -> str | None:
        """As much of the COR id as is known: lemma number, then inflection, then variant."""
        cor = self.lexeme.cor
        if cor and self.published and self.registered:
            return f"{cor}.{self.published}"
        if cor is None or not (self.tag.code and self.registered):
            return cor
        slot = f"{cor}.{self.tag.code:03}"
        return f"{slot}.{self.variant:02}" if self.variant else slot


class Joint(NamedTuple):
    """A lexeme as the first part of a compound: `arbejd` + `s`, `børn` + `e`, `cyber` + nothing."""

    text: str
    """Without the linking letter."""
    link: str
    form: Form
    """What the part is linked to: the compounding form if COR has one, else the base form."""
    attested: int = 0
    """How many of the lexicon's words begin with this part and link."""


class Sense(NamedTuple):
    """One of COR.SEM's senses of a lexeme."""

    id: str
    hypernym: str
    related: tuple[str, ...]
    types: tuple[str, ...]
    centrality: int
