"""The spaCy component `corls`. spaCy imports this module by its entry point, and corls never."""

from bisect import bisect_right
from itertools import groupby

from spacy.language import Language
from spacy.tokens import Doc, Token

from corls.api.analyzer import Analyzer
from corls.text.sentences import split_sentences
from corls.text.source import Source

Token.set_extension("cor", default=None, force=True)
Token.set_extension("cor_parts", default=(), force=True)
Token.set_extension("cor_rivals", default=(), force=True)


class Component:
    """Gives spaCy's own tokens their COR ids, and changes nothing else."""

    def __init__(self, workspace: str) -> None:
        self._analyzer = Analyzer(workspace)

    def __call__(self, doc: Doc) -> Doc:
        sentences = _sentences(doc)
        found = self._analyzer.analyze_tokens([t.text for t in tokens] for tokens in sentences)
        for tokens, sentence in zip(sentences, found, strict=True):
            for token, word in zip(tokens, sentence.words, strict=True):
                token._.cor = word.id
                token._.cor_parts = tuple(part.id for part in word.parts)
                token._.cor_rivals = word.rivals
        return doc


@Language.factory("corls", default_config={"workspace": "."}, assigns=["token._.cor"])
def make_component(nlp: Language, name: str, workspace: str) -> Component:
    return Component(workspace)


def _sentences(doc: Doc) -> list[list[Token]]:
    """The pipeline's sentences if it has found any, else ours; without whitespace."""
    if doc.has_annotation("SENT_START"):
        starts = [sentence.start_char for sentence in doc.sents]
    else:
        starts = _sentence_starts(doc.text)
    words = (token for token in doc if token.text.strip())
    return [list(group) for _, group in groupby(words, lambda t: bisect_right(starts, t.idx))]


def _sentence_starts(text: str) -> list[int]:
    source = Source(text, "text")
    return [
        at + unit.source_range(start, end)[0]
        for at, block in zip(source.starts, source.blocks, strict=True)
        for unit in block.units
        for start, end in split_sentences(unit.text)
    ]
