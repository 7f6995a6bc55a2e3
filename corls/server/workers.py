"""The threads that check sentences, so that the main one is always free to answer.

What the writer waits for has a thread of its own. The rest gets all cores but one, which the
networks can use since they release the interpreter's lock.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from corls.checks.candidate import Report, SentenceText
from corls.common.cores import cores
from corls.document.document import Document
from corls.document.engine import Engine

_MOST_THREADS = 4
"""More would only queue for the interpreter's lock."""
_SENTENCES_IN_A_TASK = {"thorough": 1, "quick": 8}


class _Lane:
    def __init__(self, threads: int) -> None:
        self.threads = threads
        self.pool = ThreadPoolExecutor(threads, "check")
        self.running: dict[asyncio.Future[list[Report]], tuple[Document, list[SentenceText]]] = {}


class Workers:
    def __init__(self) -> None:
        self._urgent, self._backlog = _Lane(1), _Lane(min(max(1, cores() - 1), _MOST_THREADS))

    def start(
        self, document: Document, within: tuple[int, int] | None = None
    ) -> asyncio.Future[list[Report]] | None:
        """What to wait for before asking again; None if the document's next step is quick.

        Nothing is queued behind a busy thread, since the next keystroke may make it stale.
        """
        engine, is_urgent = document.engine, within is not None or document.has_waiting_edit
        if engine is None:
            return None
        lane = self._urgent if is_urgent else self._backlog
        size = 1 if is_urgent else _SENTENCES_IN_A_TASK[engine.settings.depth]
        lacking = document.lacking(size * lane.threads, within)
        if not lacking:
            return None
        begun = {
            sentence: task
            for one in (self._urgent, self._backlog)
            for task, (owner, sentences) in one.running.items()
            for sentence in sentences
            if owner is document
        }
        new = [sentence for sentence in lacking if sentence not in begun]
        while new and len(lane.running) < lane.threads:
            sentences, new = new[:size], new[size:]
            task = asyncio.wrap_future(lane.pool.submit(engine.reports.of, sentences))
            lane.running[task] = document, sentences
            task.add_done_callback(partial(_hand_over, lane, engine))
            begun.update(dict.fromkeys(sentences, task))
        return begun.get(lacking[0]) or next(iter(lane.running))

    async def prepare(self, document: Document, within: tuple[int, int] | None = None) -> None:
        """Wait until the document's next step is quick."""
        while task := self.start(document, within):
            await asyncio.shield(task)


def _hand_over(lane: _Lane, engine: Engine, task: asyncio.Future[list[Report]]) -> None:
    document, sentences = lane.running.pop(task)
    if task.exception() is None:
        document.supply(engine, zip(sentences, task.result(), strict=True))
