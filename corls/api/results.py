"""What `Analyzer` returns and the command line prints: plain values that refer to nothing else.

Offsets count code points of the source from 0, and lines and columns from 1. Ends are excluded.
"""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Finding:
    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int
    text: str
    code: str
    severity: Literal["warning", "information", "hint"]
    message: str
    suggestions: tuple[str, ...]
    """Replacements for exactly this range, best first."""
    confidence: float = 1.0
    """The chance, from 0 to 1, that this is a real error."""
    safe: bool = False
    """Whether the first suggestion may be applied unread."""


@dataclass(frozen=True, slots=True)
class Part:
    """One part of a compound's top split."""

    text: str
    lemma: str
    id: str
    """`COR.0` for a part outside COR."""
    link: str
    """The linking letter after the part."""


@dataclass(frozen=True, slots=True)
class Reading:
    id: str | None
    lemma: str
    tag: str
    """COR's tag, such as `sb.fk.sg.best`."""
    parts: tuple[Part, ...]
    rivals: tuple[str, ...]
    """The ids of homographs that could not be ruled out."""
    form: str = ""
    """As the lexicon spells it; empty for a word that it does not list."""


@dataclass(frozen=True, slots=True)
class Word:
    """A token with its chosen reading. Lemma, UPOS, features and relation follow UD Danish-DDT."""

    text: str
    start: int
    end: int
    id: str | None
    lemma: str
    tag: str
    parts: tuple[Part, ...]
    rivals: tuple[str, ...]
    upos: str
    feats: str
    head: int
    """The number of the governing word, counted from 1 in the sentence; 0 for the root."""
    deprel: str


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    """The prose, without markup and on one line."""
    start: int
    end: int
    words: tuple[Word, ...]


def json_fields(result: Part | Word | Sentence) -> dict[str, object]:
    """For the `default` of `json.dumps`; `dataclasses.asdict` copies too much to be fast."""
    return {name: getattr(result, name) for name in result.__slots__}
