"""Sharing the sentences of one long document out among processes."""

from contextlib import closing
from functools import partial

from corls.api.portable import Setup
from corls.checks.finding import Report
from corls.cli.documents import Job
from corls.cli.jobs import in_order
from corls.text.prose import UnitKind
from corls.text.source import Source

Sentence = tuple[str, UnitKind]

_SENTENCES_IN_A_TASK = 100


def reports_on(job: Job, processes: int) -> dict[Sentence, Report]:
    """The first pass, which needs no more than a sentence and takes nearly all of the time."""
    sentences = _sentences(job)
    starts = range(0, len(sentences), _SENTENCES_IN_A_TASK)
    tasks = [sentences[start : start + _SENTENCES_IN_A_TASK] for start in starts]
    with closing(in_order(partial(_reports, job.setup), tasks, processes)) as results:
        return dict(pair for task, reports in results for pair in zip(task, reports, strict=True))


def _sentences(job: Job) -> list[Sentence]:
    wanted: dict[Sentence, Report] = {}
    engine = job.setup.engine()
    for block in Source(job.section.text, job.source.format).blocks:
        list(engine.check_block(block, lambda *sentence: wanted.setdefault(sentence, Report())))
    return list(wanted)


def _reports(setup: Setup, sentences: list[Sentence]) -> list[Report]:
    return [setup.engine().report(*sentence) for sentence in sentences]
