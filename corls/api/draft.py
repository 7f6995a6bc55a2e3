"""A text that is checked a little at a time, and again only where it changes. Not public."""

from corls.api.findings import findings_of
from corls.api.results import Finding
from corls.common.messages import Language
from corls.document.document import Document
from corls.document.exemptions import NONE, Exemptions
from corls.document.places import word_at
from corls.settings import Settings
from corls.text.difference import difference
from corls.text.prose import Format
from corls.writing.entry import Correction, Entry, entry_at
from corls.writing.gate import Gate


class Draft:
    """`Analyzer.follow` gives it its checks. From then on, all drafts belong to one thread."""

    def __init__(self, text: str, format: Format = "text", exemptions: Exemptions = NONE) -> None:
        self.document = Document(text, format)
        self.exemptions = exemptions

    @property
    def text(self) -> str:
        return self.document.source.text

    @property
    def settings(self) -> Settings:
        assert self.document.engine
        return self.document.engine.settings

    @property
    def progress(self) -> float:
        """The share of the text that is checked; exactly 1 when all is."""
        return 1 - self.document.waiting_length / max(len(self.text), 1)

    def change_to(self, text: str) -> None:
        if text != self.text:
            self.document.edit(*difference(self.text, text))

    def step(self) -> bool:
        """Check a little more. False when there is nothing left."""
        return self.document.step()

    def findings(self, language: Language) -> list[Finding]:
        """Those found so far. In the end they are what `Analyzer.check` gives."""
        problems = Gate(self.document.source).vetted(self.document.problems(0, len(self.text)))
        return list(findings_of(problems, self.text, language))

    def entry_at(self, offset: int) -> Entry | Correction | None:
        engine, spot = self.document.engine, word_at(self.document, offset)
        return entry_at(engine, spot.sentence, spot.number) if engine and spot else None
