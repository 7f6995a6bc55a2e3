"""What the checks propose and report. Offsets count code points from the start of the sentence."""

import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.common.messages import Message
from corls.editing.edit import Fix
from corls.text.prose import UnitKind

SentenceText = tuple[str, UnitKind]
"""A sentence to check, and the kind of unit that it stands in."""


class Related(NamedTuple):
    """Another place in the sentence that explains an error, such as the word to agree with."""

    start: int
    end: int
    message: Message


class Alternative(NamedTuple):
    """A fix that goes first if the document has more of some evidence than of the others'."""

    evidence: str
    fix: Fix
    message: Message


class Candidate(NamedTuple):
    """What a rule proposes. The scorer and the selection decide."""

    code: str
    fix: Fix
    """Empty where the rule can only point."""
    message: Message
    features: Mapping[str, float] = {}
    """What the rule knows for or against it. The scorer has a weight for each name."""
    cause: Related | None = None
    others: tuple[Fix, ...] = ()
    """Further suggestions."""
    span: tuple[int, int] | None = None
    """What to underline, where that is more than the fix changes."""
    condition: tuple[str, ...] = ()
    """The name of a test in `habits.py`, and its arguments. It is shown only while that holds."""
    alternatives: tuple[Alternative, ...] = ()
    needs_reading: bool = False
    """Its fix is not to be applied unread."""
    confidence: float = 1.0
    """The chance that there is an error here."""

    @property
    def limits(self) -> tuple[int, int]:
        return self.span or (self.fix[0].start, self.fix[-1].end)

    def having(self, **features: float) -> "Candidate":
        """With more features. One that is 0 or false is left out."""
        given = {name: float(value) for name, value in features.items() if value}
        return self._replace(features={**self.features, **given})


class Evidence(NamedTuple):
    """Something that the second pass counts, such as one use of a start comma."""

    key: str


class Failure(NamedTuple):
    """An exception in corls, which cost a sentence some of its findings."""

    sentence: str
    source: str
    """The rule, or the stage, that raised it."""
    error: str
    traceback: str

    @classmethod
    def of(cls, sentence: str, source: str, error: Exception) -> "Failure":
        return cls(sentence, source, repr(error), traceback.format_exc())

    @property
    def summary(self) -> str:
        return f"{self.source} failed with {self.error} on {self.sentence[:80]!r}"


class Report(NamedTuple):
    """All that the checks say about one sentence, as plain data that can be cached."""

    selected: tuple[Candidate, ...] = ()
    evidence: tuple[str, ...] = ()
    failures: tuple[Failure, ...] = ()


@contextmanager
def noting(failures: list[Failure], sentence: str, source: str) -> Iterator[None]:
    """A fault in corls is noted, and the rest is still checked."""
    try:
        yield
    except CorlsError:
        raise
    except Exception as error:
        failures.append(Failure.of(sentence, source, error))
