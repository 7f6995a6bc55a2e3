"""An open document, checked a sentence at a time and kept up to date through edits."""

from bisect import bisect_left, bisect_right
from collections import Counter, OrderedDict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count, islice
from operator import is_not

from corls.checks.candidate import Report, SentenceText
from corls.document.engine import Checked, Engine
from corls.document.exemptions import NONE, Exemptions
from corls.document.muting import is_muted
from corls.document.problem import Problem
from corls.document.tally import Tally
from corls.pipeline.prose import sentences_in
from corls.text.prose import Block, Format, Unit
from corls.text.source import Source

_SPARE_REPORTS = 500
_LONG_EDIT = 20_000
_NEAR = 2000


class _Passage:
    """A block at one place in the document, and how far its check has come."""

    __slots__ = ("ahead", "block", "checked", "problems", "redone", "waiting")

    def __init__(self, block: Block) -> None:
        self.block = block
        self.checked: list[Checked] = []
        self.waiting = True
        self.ahead: deque[Checked] | None = None
        """The sentences that are still to be checked, once the block has been cut into them."""
        self.redone: list[Checked] | None = None
        """While another engine checks the block again, `checked` stands and this list grows."""
        self.problems: tuple[Problem, ...] = ()


class Document:
    """Nothing is analysed until `step` is called, so the caller decides when time is spent."""

    def __init__(self, text: str, format: Format) -> None:
        self.source = Source(text, format)
        self.engine: Engine | None = None
        self.waiting_length = 0
        """How much source is still to be checked."""
        self._blocks: list[Block] = []
        self._passages: list[_Passage] = []
        # Two ordered sets of what is still to be checked, each taken from its end.
        self._edited: OrderedDict[_Passage, None] = OrderedDict()
        self._backlog: OrderedDict[_Passage, None] = OrderedDict()
        self._exemptions = NONE
        self._tally: Tally[_Passage] = Tally()
        self._unsettled: set[_Passage] = set()
        # The reports of sentences that an edit removed: most come straight back in a new block.
        self._spare: OrderedDict[SentenceText, Report] = OrderedDict()
        self._sentences = self._most_sentences = self._looked_at = 0
        self._follow_source()

    @property
    def has_waiting_edit(self) -> bool:
        return bool(self._edited)

    def edit(self, start: int, end: int, new: str) -> None:
        self.source.edit(start, end, new)
        self._follow_source()
        self.look_at(start)

    def use(self, engine: Engine | None, exemptions: Exemptions = NONE) -> bool:
        """Check with this engine from now on. Returns whether anything changed."""
        old = self.engine
        if engine is old and exemptions == self._exemptions:
            return False
        self.engine, self._exemptions = engine, exemptions
        self._unsettled.update(passage for passage in self._passages if passage.checked)
        if not (old and engine and _report_alike(old, engine)):
            self._start_again()
        return True

    def copy(self) -> "Document":
        """One to try edits on. It checks only the sentences that this one has not."""
        twin = Document(self.source.text, self.source.format)
        twin.use(self.engine, self._exemptions)
        done = (passage.checked for passage in self._passages if not passage.waiting)
        twin._spare.update((c.sentence, c.report) for some in done for c in some if c.is_checked)
        twin._most_sentences = len(twin._spare)
        return twin

    def look_at(self, offset: int) -> None:
        """Of what is still to be checked and was not just edited, take first what is nearest."""
        if self._backlog and abs(offset - self._looked_at) > _NEAR:
            self._looked_at = offset
            starts = dict(zip(self._passages, self.source.starts, strict=True))
            in_order = sorted(self._backlog, key=lambda passage: -abs(starts[passage] - offset))
            self._backlog = OrderedDict.fromkeys(in_order)

    def lacking(self, most: int, within: tuple[int, int] | None = None) -> list[SentenceText]:
        """The next sentences that have no report; none if the next step has no need of one.

        Another thread can make those reports, and `supply` them. `within` is as for `hurry`.
        """
        found: dict[SentenceText, None] = {}
        upcoming = (one for passage in self._queue(within) for one in self._ahead(passage))
        for one in islice(upcoming, 2 * most):
            if one.is_checked and one.sentence not in self._spare and self.engine:
                if known := self.engine.reports.known(one.sentence):
                    self._spare[one.sentence] = known
                elif len(found) < most:
                    found[one.sentence] = None
            if not found:
                break
        return list(found)

    def supply(self, engine: Engine, reports: Iterable[tuple[SentenceText, Report]]) -> None:
        if self.engine and _report_alike(self.engine, engine):
            self._spare.update(reports)

    def step(self) -> bool:
        """Check one more sentence, those just edited first. False when there is none left."""
        return self._step(None)

    def hurry(self, start: int, end: int) -> bool:
        """Check one more sentence of the blocks in this range. False when there is none left."""
        return self._step((start, end))

    def problems_by_block(self) -> Iterator[tuple[int, tuple[Problem, ...]]]:
        """The start of each block with problems, and those with offsets from there.

        The tuple stays the same object while the block's problems stay the same.
        """
        self._settle()
        may_mute = self.source.has_directives or self.source.has_names
        for start, passage in zip(self.source.starts, self._passages, strict=True):
            if problems := passage.problems:
                if may_mute and any(is_muted(self.source, p, start) for p in problems):
                    problems = tuple(p for p in problems if not is_muted(self.source, p, start))
                yield start, problems

    def problems(self, start: int, end: int) -> list[Problem]:
        """The problems found so far that touch a range of the source."""
        return [
            problem.moved(offset)
            for offset, problems in self.problems_by_block()
            if offset <= end
            for problem in problems
            if offset + problem.start <= end and offset + problem.end >= start
        ]

    def problems_in_isolation(self) -> Iterator[Problem]:
        """Those that each sentence would have with nothing known about the rest."""
        for start, passage in zip(self.source.starts, self._passages, strict=True):
            for checked in passage.checked:
                if self.engine and checked.danish and checked.report.selected:
                    found = self.engine.problems(
                        passage.block, checked, Counter(), self._exemptions
                    )
                    yield from (
                        p.moved(start) for p in found if not is_muted(self.source, p, start)
                    )

    def block_start(self, offset: int) -> int | None:
        """The start of the last block that begins at or before an offset."""
        after = bisect_right(self.source.starts, offset)
        return self.source.starts[after - 1] if after else None

    def sentences_near(self, start: int, end: int) -> Iterator[tuple[int, Unit, int, str]]:
        """For each Danish sentence around a range: its block's start, unit, own start and text."""
        for index in self._blocks_between(start, end):
            passage, offset = self._passages[index], self.source.starts[index]
            if not passage.waiting:
                yield from ((offset, c.unit, c.start, c.text) for c in passage.checked if c.danish)
                continue
            for unit in passage.block.units:
                low, high = unit.source_range(0, len(unit.text))
                if self.engine and offset + low <= end and offset + high >= start:
                    for sentence in sentences_in(unit, self.engine.pipeline.lexicon):
                        if text := sentence.danish_text():
                            yield offset, unit, sentence.start, text

    def _blocks_between(self, start: int, end: int) -> range:
        starts = self.source.starts
        return range(max(bisect_left(starts, start) - 1, 0), bisect_right(starts, end))

    def _follow_source(self) -> None:
        old, new = self._blocks, self.source.blocks
        shorter = min(len(old), len(new))
        head = _same_run(old, new, shorter)
        tail = _same_run(reversed(old), reversed(new), shorter - head)
        replaced = slice(head, len(old) - tail)
        dropped = self._passages[replaced]
        known = {id(passage.block): passage for passage in dropped}
        passages, added = [], []
        for block in new[head : len(new) - tail]:
            if (passage := known.pop(id(block), None)) is None:
                added.append(passage := _Passage(block))
            passages.append(passage)
        self._passages[replaced] = passages
        self._blocks = list(new)
        for passage in set(dropped).difference(passages):
            self._drop(passage)
        self.waiting_length += _length(added)
        # A long paste must not keep the next keystroke waiting.
        if _length(self._edited) > _LONG_EDIT:
            self._backlog.update(self._edited)
            self._edited.clear()
        (self._edited if old else self._backlog).update(dict.fromkeys(reversed(added)))

    def _drop(self, passage: _Passage) -> None:
        for checked in passage.checked if passage.redone is None else passage.redone:
            if checked.danish:
                self._spare[checked.sentence] = checked.report
        self._count(passage.checked, -1)
        self._finish(passage)
        self._tally.note(passage, set())
        self._unsettled.discard(passage)
        # Whatever the edits, the reports never outnumber the document's sentences by much.
        while len(self._spare) > self._most_sentences - self._sentences + _SPARE_REPORTS:
            self._spare.popitem(last=False)

    def _start_again(self) -> None:
        self._spare.clear()
        self._edited.clear()
        for passage in self._passages:
            passage.waiting, passage.ahead = True, None
            passage.redone = [] if passage.checked else None
        self.waiting_length = _length(self._passages)
        # What is underlined goes first, since a new word or setting is meant to remove some of it.
        in_order = sorted(self._passages, key=lambda passage: not passage.problems)
        self._backlog = OrderedDict.fromkeys(reversed(in_order))

    def _queue(self, within: tuple[int, int] | None) -> Iterator[_Passage]:
        if within is None:
            return reversed(self._edited or self._backlog)
        indexes = self._blocks_between(*within) if self.waiting_length else ()
        return (self._passages[index] for index in indexes if self._passages[index].waiting)

    def _ahead(self, passage: _Passage) -> deque[Checked]:
        if passage.ahead is None:
            passage.ahead = deque(self.engine.sentences_of(passage.block) if self.engine else ())
        return passage.ahead

    def _step(self, within: tuple[int, int] | None) -> bool:
        passage = next(self._queue(within), None)
        if passage is None or self.engine is None:
            return False
        ahead = self._ahead(passage)
        if ahead and (one := ahead[0]).is_checked:
            report = (
                self._spare.pop(one.sentence, None) or self.engine.reports.of([one.sentence])[0]
            )
            ahead[0] = self.engine.with_report(one, report)
        if ahead:
            self._advance(passage, ahead.popleft())
        if not ahead:
            self._advance(passage, None)
        return True

    def _advance(self, passage: _Passage, checked: Checked | None) -> None:
        """With the passage's next sentence, or at its end with none."""
        if checked is None:
            if passage.redone is not None:
                self._count(passage.checked, -1)
                self._count(passage.redone, +1)
                passage.checked = passage.redone
                self._unsettled.add(passage)
            self._finish(passage)
        elif passage.redone is not None:
            passage.redone.append(checked)
        else:
            passage.checked.append(checked)
            self._count((checked,), +1)
            if checked.report.selected:
                self._unsettled.add(passage)

    def _finish(self, passage: _Passage) -> None:
        if passage.waiting:
            self.waiting_length -= len(passage.block.source)
        passage.waiting, passage.ahead, passage.redone = False, None, None
        self._edited.pop(passage, None)
        self._backlog.pop(passage, None)

    def _count(self, sentences: Sequence[Checked], sign: int) -> None:
        self._sentences += sign * len(sentences)
        self._most_sentences = max(self._most_sentences, self._sentences)
        for checked in sentences:
            self._tally.add(checked.evidence, sign)

    def _settle(self) -> None:
        """The second pass, for the blocks that changed or that asked about a count that did."""
        if self.engine is None:
            return
        for passage in self._unsettled | self._tally.settle():
            counts = self._tally.view()
            found = (
                problem
                for checked in passage.checked
                if checked.report.selected
                for problem in self.engine.problems(
                    passage.block, checked, counts, self._exemptions
                )
            )
            problems = tuple(sorted(found, key=lambda problem: problem.start))
            if problems != passage.problems:
                passage.problems = problems
            self._tally.note(passage, counts.keys_read)
        self._unsettled.clear()


def _report_alike(engine: Engine, other: Engine) -> bool:
    """Whether they cut a text into the same sentences, and give those the same reports."""
    is_cut_alike = engine.settings.text_language == other.settings.text_language
    return is_cut_alike and engine.reports.stamp == other.reports.stamp


def _length(passages: Iterable[_Passage]) -> int:
    return sum(len(passage.block.source) for passage in passages)


def _same_run(old: Iterable[Block], new: Iterable[Block], limit: int) -> int:
    """How many blocks are the same objects from the start on, found without a loop in Python."""
    return min(limit, next(compress(count(), map(is_not, old, new)), limit))
