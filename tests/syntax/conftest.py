"""Reading an analysis as short strings, so that a test shows the sentence's structure."""

import pytest

from corls.syntax.table import text_of


class Parsed:
    def __init__(self, sentence):
        self.words = sentence.words
        self.analysis = sentence.analysis

    def text(self, part):
        return text_of(self.words, part.start, part.end)

    def word(self, index):
        return self.words[index].token.text

    def index(self, text):
        return [word.token.text for word in self.words].index(text)

    def clauses(self):
        return [(clause.kind, self.text(clause)) for clause in self.analysis.clauses]

    def functions(self, number=0):
        parts = self.analysis.clauses[number].constituents
        return {self.text(part): part.function for part in parts}

    def fields(self, number=0):
        parts = self.analysis.clauses[number].constituents
        return [(part.field, self.text(part)) for part in parts]

    def repairs(self):
        return [
            [(self.word(o.word), o.wanted, self.word(o.agrees_with)) for o in repair]
            for mismatch in self.analysis.mismatches
            for repair in mismatch.repairs
        ]


@pytest.fixture(scope="session")
def parsed(pipeline):
    return lambda text: Parsed(pipeline.analyse(text))
