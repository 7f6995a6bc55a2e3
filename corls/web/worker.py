"""The one thread that analyses. Requests take turns on it, so a long one holds no other up."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from corls.api.analyzer import Analyzer
from corls.api.draft import Draft
from corls.text.prose import Format

T = TypeVar("T")

# Seconds. A paragraph is done in its first turn, and waits for one short turn of each long text.
_FIRST_TURN, _LATER_TURN = 0.15, 0.01


class Worker:
    def __init__(self, workspace: Path) -> None:
        self._workspace = workspace
        self._thread = ThreadPoolExecutor(1)

    async def run(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)

    async def open(self, text: str, format: Format = "text") -> Draft:
        # Cutting a long text into blocks takes a while, and needs nothing of the worker's.
        draft = await asyncio.to_thread(Draft, text, format)
        await self.run(lambda: self._follow(draft))
        return draft

    async def change(self, draft: Draft, text: str) -> None:
        await asyncio.to_thread(draft.change_to, text)
        await self.run(lambda: self._follow(draft))

    async def check(self, draft: Draft, seconds: float = float("inf")) -> bool:
        """Returns whether it was done in that time. Cancelling it ends the work."""
        deadline = time.monotonic() + seconds
        is_done = await self.run(lambda: _take_turn(draft, _FIRST_TURN))
        while not is_done and time.monotonic() < deadline:
            is_done = await self.run(lambda: _take_turn(draft, _LATER_TURN))
        return is_done

    def stop(self) -> None:
        self._thread.shutdown(cancel_futures=True)

    def _follow(self, draft: Draft) -> None:
        # A new analyzer is cheap, and sees the settings and the word lists as they are now.
        Analyzer(self._workspace).follow(draft)


def _take_turn(draft: Draft, seconds: float) -> bool:
    end = time.monotonic() + seconds
    while draft.step():
        if time.monotonic() >= end:
            return False
    return True
