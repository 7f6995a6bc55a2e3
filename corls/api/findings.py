"""A whole text's problems as findings with lines and columns."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from corls.api.results import Finding
from corls.common.messages import Language
from corls.document.problem import Problem

LINE_END = re.compile(r"\r\n?|\n")
"""As in editors: a form feed or U+2028 does not end a line."""


def findings_of(problems: Iterable[Problem], text: str, language: Language) -> Iterator[Finding]:
    starts = [0, *(end.end() for end in LINE_END.finditer(text))]

    def position(offset: int) -> tuple[int, int]:
        line = bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    for problem in problems:
        yield Finding(
            problem.start,
            problem.end,
            *position(problem.start),
            *position(problem.end),
            problem.text,
            problem.code,
            problem.severity,
            problem.message.text(language),
            problem.suggestions,
            problem.confidence,
            problem.safe,
        )
