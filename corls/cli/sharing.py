"""Sharing the first pass out among processes. It takes nearly all of the time."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from typing import NamedTuple

from corls.api.portable import Setup
from corls.checks.candidate import Report, SentenceText
from corls.cli.documents import Job
from corls.cli.jobs import in_order
from corls.common.errors import CorlsError

_SENTENCES_IN_A_TASK = 32
_WORTH_A_PROCESS = {"thorough": 80, "quick": 600}
"""Checking so many sentences takes longer than starting a process."""
_TASKS_LOOKED_AT = 400


class _Task(NamedTuple):
    setup: Setup | None
    """None at the end of a job."""
    sentences: Sequence[SentenceText] = ()


def checked_ahead(
    jobs: Iterable[Job | CorlsError], processes: int
) -> Generator[Job | CorlsError, None, None]:
    """Each job, once the reports of its sentences are in the cache."""
    if processes == 1:
        yield from jobs
        return
    waiting: deque[Job | CorlsError] = deque()
    tasks = _tasks(jobs, waiting)
    for first in tasks:
        ahead = [first, *islice(tasks, _TASKS_LOOKED_AT if first.sentences else 0)]
        work = sum(len(s) / _WORTH_A_PROCESS[setup.settings.depth] for setup, s in ahead if setup)
        worth = max(1, min(processes, int(work)))
        with closing(in_order(_check, chain(ahead, tasks if worth > 1 else ()), worth)) as results:
            for (setup, sentences), reports in results:
                if setup:
                    setup.engine().reports.keep(zip(sentences, reports, strict=True))
                else:
                    yield waiting.popleft()


def _tasks(jobs: Iterable[Job | CorlsError], waiting: deque[Job | CorlsError]) -> Iterator[_Task]:
    for job in jobs:
        waiting.append(job)
        if isinstance(job, Job):
            text = job.section.directive + job.section.text
            new = job.setup.engine().unchecked(text, job.source.format, job.exemptions)
            for start in range(0, len(new), _SENTENCES_IN_A_TASK):
                yield _Task(job.setup, new[start : start + _SENTENCES_IN_A_TASK])
        yield _Task(None)


def _check(task: _Task) -> list[Report]:
    return task.setup.engine().reports.checker.check(task.sentences) if task.setup else []
