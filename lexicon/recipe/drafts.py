"""A lexeme while it is being put together."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from corls.lexicon import own_words
from corls.lexicon.tags import TAGS

NEVER_OFFERED = "*"
"""Before a form: it is accepted but not suggested."""


@dataclass
class Draft:
    lemma: str
    word_class: str
    """COR's name for it: `sb`, `vb` and so on."""
    forms: dict[str, list[str]] = field(default_factory=dict)
    """Spellings by tag name."""
    stems: dict[str, str] = field(default_factory=dict)
    """Linking letters by the first part that ends in them."""
    final: bool = False
    offered: bool = True
    coded: bool = True
    """False where we cannot tell which inflection codes COR gives its forms."""
    headword: str | None = None
    """Its spelling in the headword table, where that is not the lemma."""
    uncoded: set[str] = field(default_factory=set)
    """The tags that COR may not have for it."""

    def add(self, tag: str, texts: Iterable[str]) -> None:
        for text in texts:
            spellings = self.forms.setdefault(TAGS[tag].name, [])
            if text not in spellings:
                spellings.append(text)

    def absorb(self, other: "Draft") -> None:
        for tag, texts in other.forms.items():
            self.add(tag, texts)
        self.stems |= other.stems
        self.final |= other.final
        self.offered |= other.offered

    def doubt(self, *parts: str) -> "Draft":
        """Stop the id at the lemma number in each slot whose tag has one of these parts."""
        self.uncoded.update(tag for tag in self.forms if set(parts) & set(tag.split(".")))
        return self

    def spellings(self) -> Iterator[str]:
        for texts in self.forms.values():
            for text in texts:
                yield text.removeprefix(NEVER_OFFERED)

    @property
    def gender(self) -> str:
        """`fk` or `itk` for a noun that has a gender, else empty."""
        parts = next(iter(self.forms)).split(".")
        return parts[1] if parts[0] == "sb" and parts[1] in ("fk", "itk") else ""

    def modelled(self, lemma: str, shared: int) -> "Draft":
        """Another lemma, which ends in the same `shared` letters, inflected like this one."""
        own, new = self.lemma[: len(self.lemma) - shared], lemma[: len(lemma) - shared]
        draft = Draft(lemma, self.word_class, final=True, coded=self.coded)
        for tag, texts in self.forms.items():
            draft.add(tag, (new + text[len(own) :] for text in texts if text.startswith(own)))
        return draft


def genitive(form: str, apostrophe: bool = False) -> list[str]:
    """`apostrophe` is for letters and abbreviations, which take one before every ending."""
    usual = own_words.genitive(form)
    return [form + "'s" if apostrophe and usual == form + "s" else usual]
