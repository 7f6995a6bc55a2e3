"""What the checks propose and report. Offsets count code points from the start of the sentence."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from corls.common.messages import Message
from corls.editing.edit import Fix

Severity = Literal["warning", "information", "hint"]
StartComma = Literal["auto", "always", "never"]


class Related(NamedTuple):
    """Another place in the sentence that explains an error, such as the word to agree with."""

    start: int
    end: int
    message: Message


class Survey(NamedTuple):
    """What the second pass knows about the whole document."""

    counts: Mapping[str, int]
    """How often each piece of `Evidence` occurs; a missing key reads as 0."""
    start_comma: StartComma = "auto"
    unit: str = ""
    """The paragraph, item or cell that holds the sentence."""
    start: int = 0
    """Where the sentence begins in it."""


Condition = Callable[[Survey], bool]
"""For what depends on the whole document: it is shown only while this holds."""
Preference = Callable[[Survey], tuple[str, Message]]
"""Chooses the first suggestion by the whole document, and gives the message that goes with it."""


class Candidate(NamedTuple):
    """What a rule proposes. The scorer and the selection decide."""

    code: str
    fix: Fix
    """Empty for an unknown word that is near no other."""
    message: Message
    cause: Related | None = None
    weight: float = 0.0
    """Added to the rule's own."""
    others: tuple[Fix, ...] = ()
    """Further suggestions, which are not scored."""
    span: tuple[int, int] | None = None
    """What to underline, where that is more than the fix changes."""
    condition: Condition | None = None
    preference: Preference | None = None
    is_contested: bool = False
    """Another fix is nearly as likely."""


class Remark(NamedTuple):
    """A candidate that was selected. The document places it in the source as a `Problem`."""

    start: int
    end: int
    code: str
    message: Message
    suggestions: tuple[str, ...]
    """Replacements for exactly this range, best first."""
    confidence: float
    related: tuple[Related, ...] = ()
    condition: Condition | None = None
    preference: Preference | None = None
    is_contested: bool = False

    def in_view_of(self, survey: Survey) -> "Remark | None":
        """As the whole document has it; None if it is not shown there."""
        if self.condition and not self.condition(survey):
            return None
        if self.preference:
            first, said = self.preference(survey)
            if first in self.suggestions:
                suggestions = tuple(dict.fromkeys((first, *self.suggestions)))
                is_contested = self.is_contested or first != self.suggestions[0]
                return self._replace(
                    suggestions=suggestions, message=said, is_contested=is_contested
                )
        return self


class Evidence(NamedTuple):
    """Something that the second pass counts, such as one use of an unknown word."""

    key: str


class Fault(NamedTuple):
    """An exception in corls, which cost a sentence some of its findings."""

    sentence: str
    source: str
    """The rule, or the stage, that raised it."""
    error: str
    traceback: str

    @property
    def summary(self) -> str:
        return f"{self.source} failed with {self.error} on {self.sentence[:80]!r}"


class Report(NamedTuple):
    """All that the checks say about one sentence. It is small, so that many can be cached."""

    remarks: tuple[Remark, ...] = ()
    evidence: tuple[str, ...] = ()
    faults: tuple[Fault, ...] = ()
