"""Running work in several processes, with the results in order and little of it in memory."""

import argparse
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import TypeVar

from corls.cli.files import count
from corls.cli.garbage import collect_seldom
from corls.common.cores import cores
from corls.common.errors import CorlsError

Task = TypeVar("Task")
Result = TypeVar("Result")


def add_jobs_argument(parser: argparse.ArgumentParser, default: int | None = 1) -> None:
    usual = default or "as many as the input is worth"
    parser.add_argument(
        "-j",
        "--jobs",
        type=count,
        default=default,
        metavar="N",
        help=f"work in N processes; 0 for one on each core (default: {usual})",
    )


def in_order(
    work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Generator[tuple[Task, Result], None, None]:
    """Each task with its result. Closing the generator ends the workers at once."""
    jobs = jobs or cores()
    rest = iter(tasks)
    first = list(islice(rest, 2 * (jobs > 1)))
    if len(first) < 2:
        yield from ((task, work(task)) for task in chain(first, rest))
    else:
        yield from _in_processes(work, chain(first, rest), jobs)


def _in_processes(
    work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Iterator[tuple[Task, Result]]:
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    # A forked process must not use its parent's SQLite connection.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
    running: deque[tuple[Task, Future[Result]]] = deque()
    try:
        for task in tasks:
            with _interrupts_held():
                running.append((task, pool.submit(work, task)))
            if len(running) > 2 * jobs:
                done, future = running.popleft()
                yield done, future.result()
        for done, future in running:
            yield done, future.result()
    except BrokenProcessPool as error:
        raise CorlsError("a worker process died; if memory ran out, try fewer --jobs") from error
    except BaseException:
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker that starts now inherits the mask, so Ctrl-C cannot catch it half started."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
