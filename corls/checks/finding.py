"""What a check reports."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from corls.common.messages import Message

Severity = Literal["warning", "information", "hint"]


class Related(NamedTuple):
    """Another place in the sentence that explains a finding, such as the word to agree with."""

    start: int
    end: int
    message: Message


class Survey(NamedTuple):
    """What the second pass knows about the whole document."""

    counts: Mapping[str, int]
    """How often each piece of `Evidence` occurs; a missing key reads as 0."""
    start_comma: Literal["auto", "always", "never"] = "auto"


class Finding(NamedTuple):
    """One error. Offsets count code points from the start of the sentence."""

    start: int
    end: int
    code: str
    message: Message
    suggestions: tuple[str, ...] = ()
    """Replacements for exactly this range, best first."""
    related: tuple[Related, ...] = ()
    condition: Callable[[Survey], bool] | None = None
    """For a finding that depends on the whole document: it is shown only while this holds."""


class Evidence(NamedTuple):
    """Something that the second pass counts, such as one use of an unknown word."""

    key: str


class Report(NamedTuple):
    """All that the checks say about one sentence. It is small, so that many can be cached."""

    findings: tuple[Finding, ...] = ()
    evidence: tuple[str, ...] = ()
