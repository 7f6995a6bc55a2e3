"""One sentence's way from text to ids."""

from collections.abc import Sequence
from functools import cached_property

from corls.lexicon.index import Lexicon
from corls.linking.linker import Link, Linker
from corls.morphology.readings import Morphology
from corls.syntax.parser import Analysis, parse
from corls.tagging.tagger import Tagger
from corls.tagging.word import Word
from corls.text.tokens import Token, tokenize


class Sentence:
    """An analysed sentence. Its stages run when they are first asked for."""

    def __init__(self, text: str, tokens: Sequence[Token], pipeline: "Pipeline") -> None:
        self.text = text
        self.tokens = tokens
        self._tagger, self._linker = pipeline.tagger, pipeline.linker

    @cached_property
    def words(self) -> tuple[Word, ...]:
        """One for each token."""
        return self._tagger.tag(self.tokens)

    @cached_property
    def analysis(self) -> Analysis:
        return parse(self.words)[0]

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """One for each word."""
        return self._linker.link(self.words)

    def link_at(self, number: int) -> Link:
        return self._linker.link_at(self.words, number)


class Pipeline:
    """Analyses sentences as a pure function of their text and the lexicon."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.morphology = Morphology(lexicon)
        self.tagger = Tagger(self.morphology)
        self.linker = Linker(self.morphology)

    @cached_property
    def id_linker(self) -> Linker:
        return Linker(self.morphology, ids_only=True)

    def analyse(self, text: str, tokens: Sequence[Token] | None = None) -> Sentence:
        """Analyse one sentence, with the given tokens if it comes already tokenised."""
        return Sentence(text, tokenize(text) if tokens is None else tokens, self)
