"""Compound analysis."""

from corls.lexicon.index import Lexicon
from corls.morphology.reading import Part, Reading


class Compounds:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def readings(self, word: str) -> tuple[Reading, ...]:
        """The readings of a word as a new compound with valid linking letters, best first."""
        for joint in self._lexicon.first_parts(word):
            first = Part(joint.text, joint.link, joint.form.lexeme.lemma, joint.form)
            stem = joint.text + joint.link
            found = tuple(
                Reading(stem + f.lexeme.lemma, f.tag, "compound", None, (first, last))
                for f in self._lexicon.forms(word[len(stem) :])
                if f.lexeme.final and len(f.text) > 2
                for last in [Part(f.text, "", f.lexeme.lemma, f)]
            )
            if found:
                return found
        return ()

    def split(self, word: str, reading: Reading) -> tuple[Part, ...]:
        """The top split behind a reading, also of a compound that the lexicon lists whole."""
        return reading.parts or next(
            (r.parts for r in self.readings(word) if r.tag is reading.tag), ()
        )
