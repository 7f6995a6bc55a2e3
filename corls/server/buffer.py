"""A document as the editor has it open: its text, its version, and the word being typed."""

import asyncio
import logging
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls.uris import to_fs_path

from corls.common.cells import file_uri, is_cell
from corls.common.messages import Language
from corls.document.document import Document
from corls.document.engine import Engine
from corls.document.exemptions import NONE, Exemptions, is_own_file
from corls.document.problem import Problem
from corls.editing.edit import Edit
from corls.lexicon.word_lists import ignored_in_file, ignored_list
from corls.server.lines import Lines
from corls.server.marks import Blocks, Marks
from corls.server.switched_off import is_switched_off, mark_of
from corls.server.workspaces import Workspace, stamps
from corls.text.decoding import SIZE_LIMIT
from corls.text.difference import difference
from corls.text.formats import format_of, is_known
from corls.text.tokens import fold
from corls.writing.tour import Tour
from corls.writing.unfinished import can_come_right

log = logging.getLogger(__name__)

_LONGEST_WORD = 100
_WORD = re.compile(r"[\w\u0300-\u036f\u00ad'’-]*")
_IN_A_SENTENCE = re.compile(r"[\w ,]{1,3}")


class Buffer:
    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        self.version = item.version
        self.path = path_of(item.uri)
        self.name = self.path.name if self.path else item.uri.rpartition("/")[2]
        self.lines = Lines(item.text, encoding)
        # A cell is in its own language, and not in the format of its file.
        name = "" if is_cell(item.uri) else str(self.path or self.name)
        self._format = format_of(name, item.language_id) or "text"
        self.is_known = is_known(name if self.path else "", item.language_id)
        """Whether it is not just read as plain text for want of a better format."""
        self.document = self._read()
        self.root: Path | None = None
        self.language: Language = "en"
        self.hints = False
        self.switched_off = False
        self.checked = False
        """Whether it gets diagnostics: it has an engine, and is not ignored or switched off."""
        self.configured = asyncio.Event()
        self.typing: tuple[int, int] | None = None
        self.marks = Marks()
        self.tour: Tour | None = None
        self._ignored: frozenset[str] = frozenset()
        self.exemptions = NONE
        self._cursor = 0
        self._read_from: object = None

    @property
    def _stored(self) -> list[Path]:
        return [ignored_list(self.uri), mark_of(self.uri)]

    @property
    def too_long(self) -> bool:
        return len(self.lines.text) > SIZE_LIMIT

    @property
    def engine(self) -> Engine:
        """Of a buffer that `Server.buffer` returned."""
        assert self.document.engine
        return self.document.engine

    def configure(self, workspace: Workspace, locale: str | None) -> bool:
        """Follow the settings and what is stored about this file. Returns whether any changed."""
        before = self.checked, self.language, self.hints
        sources = stamps(self._stored)
        if sources != self._read_from:
            self._read_from = sources
            self._ignored = ignored_in_file(self.uri)
            self.switched_off = is_switched_off(self.uri)
        settings, engine = workspace.settings, workspace.engine
        self.root, self.language = workspace.root, settings.message_language(locale)
        self.hints = settings.inlay_hints and not self.switched_off
        path = self.path
        ignored = path is not None and (settings.ignores(path) or is_own_file(path, settings))
        self.exemptions = Exemptions.of(self._ignored, workspace.dismissed_in(path))
        self.checked = not (engine is None or ignored or self.switched_off)
        changed = self.document.use(engine, self.exemptions)
        return changed or before != (self.checked, self.language, self.hints)

    def change(self, change: types.TextDocumentContentChangeEvent) -> None:
        old, new, was_too_long = self.lines.text, change.text, self.too_long
        if isinstance(change, types.TextDocumentContentChangePartial):
            start, end = self.lines.offsets(change.range)
        else:
            start, end, new = difference(old, new)
        self.lines.edit(start, end, new)
        self.typing = None
        if _is_keystroke(old[start:end], new):
            self._cursor = start + len(new)
            self.typing = _word_before(self.lines.text, self._cursor)
        edit, block = Edit(start, end, new), self.document.block_start(start)
        self._edit_document(edit, afresh=was_too_long or self.too_long)
        goes_on = _goes_on_with_a_sentence(old[start:end], new)
        if goes_on and block is not None and block == self.document.block_start(start):
            self.marks.follow_keystroke(block, edit)
        else:
            self.marks.follow_other_edit()
        if self.tour:
            self.tour.follow(edit)

    def _edit_document(self, edit: Edit, *, afresh: bool) -> None:
        if not afresh:
            try:
                self.document.edit(*edit)
                return
            except Exception:
                log.exception("could not follow an edit of %s", self.uri)
        engine, self.document = self.document.engine, self._read()
        self.document.use(engine, self.exemptions)

    def types_a_possible_word(self) -> bool:
        """Whether the word being typed can still become a right one."""
        if self.typing is None or self.document.engine is None:
            return False
        (start, end), text = self.typing, self.lines.text
        before, after = fold(text[start : self._cursor]), fold(text[self._cursor : end])
        return can_come_right(self.engine.pipeline.morphology, before, after)

    def close(self) -> None:
        """Requests that wait for this buffer, or work on it, give up."""
        self.version += 1
        self.configured.set()
        # The editor gives this name to the next new document, which has nothing to do with this.
        if self.uri.startswith("untitled:") or self.uri == "file://":
            for path in self._stored:
                with suppress(OSError):
                    path.unlink()

    @property
    def is_typed_in(self) -> bool:
        """Whether a finding may be waiting for a pause."""
        return self.typing is not None or self.marks.block is not None

    def shown_problems(self) -> Blocks:
        """As `Document.problems_by_block`, but steady while the writer types."""
        return self.marks.to_show(self._beside_the_typed_word()) if self.checked else {}

    def _beside_the_typed_word(self) -> Iterator[tuple[int, tuple[Problem, ...]]]:
        low, high = self.typing or (0, 0)
        block_start = self.document.block_start(low) if self.typing else None
        for start, problems in self.document.problems_by_block():
            if start == block_start:
                problems = tuple(p for p in problems if not p.concerns(low - start, high - start))
            yield start, problems

    def _read(self) -> Document:
        text = "" if self.too_long else self.lines.text
        try:
            return Document(text, self._format)
        except Exception:
            log.exception("could not read the markup of %s", self.uri)
            return Document(text, "text")


def path_of(uri: str) -> Path | None:
    """None for an unsaved or remote document."""
    try:
        path = to_fs_path(file_uri(uri))
    except ValueError:
        return None
    return Path(os.path.abspath(path)) if path and "\0" not in path else None


def _is_keystroke(removed: str, inserted: str) -> bool:
    """Typing or deleting inside one word, unlike a paste or a fix. A dead key replaces itself."""
    if inserted and len(removed) > 1:
        return False
    return bool(removed or inserted) and _WORD.fullmatch(inserted or removed) is not None


def _goes_on_with_a_sentence(removed: str, inserted: str) -> bool:
    """An editor may send a few keystrokes as one edit. A full stop ends the sentence."""
    is_short = not (removed and inserted) and _IN_A_SENTENCE.fullmatch(removed or inserted)
    return bool(is_short) or _is_keystroke(removed, inserted)


def _word_before(text: str, cursor: int) -> tuple[int, int] | None:
    before = _WORD.match(text[max(cursor - _LONGEST_WORD, 0) : cursor][::-1])
    after = _WORD.match(text, cursor, cursor + _LONGEST_WORD)
    return (cursor - before.end(), after.end()) if before and after and before[0] else None
