"""`corls check --interactive`: one finding at a time, answered with one key.

Each answer is written at once, so nothing is lost however the run ends.
"""

import argparse
import shutil
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import click

from corls.api.findings import findings_of
from corls.cli import output
from corls.cli.documents import Job, require_read
from corls.cli.explain import print_explanation
from corls.cli.files import STDIN
from corls.cli.fixing import fixed, rewrite, root_for, sections_in, target_of, writable_within
from corls.cli.sections import Section
from corls.cli.session import language_of
from corls.cli.terminal import Progress, complain, printable, wants_colour
from corls.common.errors import CorlsError
from corls.common.messages import Language, Message, message
from corls.document import dismissals
from corls.document.document import Document
from corls.document.exemptions import Exemptions
from corls.document.problem import Problem
from corls.editing.edit import Edit, Fix, applied
from corls.lexicon import word_lists
from corls.settings.values import Severity
from corls.writing.gate import Gate
from corls.writing.tour import Tour
from corls.writing.unknown import word_to_list

_ENTER = ("\r", "\n")
_SYNONYMS = {" ": "s", "?": "e", "\x1b": "q"}
_LONG = 3000
"""Checking so many characters takes long enough for a progress bar."""


class _Quit(Exception):
    """The writer has seen enough."""


def require_terminal(arguments: argparse.Namespace) -> None:
    if STDIN in arguments.paths:
        raise CorlsError("--interactive reads your keys from standard input, so it cannot check -")
    if arguments.format != "text":
        raise CorlsError(f"--interactive shows findings as text, not as {arguments.format}")
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise CorlsError("--interactive needs a terminal; in a script, use --fix")


class Review:
    """One run, through any number of files."""

    def __init__(self, named: list[str]) -> None:
        """`named` are the paths on the command line."""
        self.named = named
        self.added: set[str] = set()
        """They count at once, without the whole check that a new word list would need."""
        self.answers = Counter[str]()
        self.left: set[Severity] = set()
        """Of the findings that were seen, and neither mended nor put away."""
        self.has_failed = False
        self.language: Language = "en"

    def go_through(self, jobs: Iterable[Job | CorlsError]) -> None:
        try:
            for job in jobs:
                self._take(job)
        except _Quit:
            pass
        finally:
            counts = {name: self.answers[name] for name in ("fixed", "skipped", "dismissed")}
            self.say(message("interactive.summary", added=len(self.added), **counts))

    def say(self, text: Message) -> None:
        print(printable(text.text(self.language)))

    def complain(self, error: CorlsError) -> None:
        sys.stdout.flush()
        complain(str(error))
        self.has_failed = True

    def _take(self, job: Job | CorlsError) -> None:
        try:
            if isinstance(job, CorlsError):
                raise job
            self.language = language_of(job.setup.settings)
            _File(self, job).go_through()
            require_read(job)
        except CorlsError as error:
            self.complain(error)


class _File:
    def __init__(self, review: Review, job: Job) -> None:
        self._review = review
        self._job = job
        """It has the text and the bytes as they were last written."""
        self._target = target_of(job)
        self._dismissed = set(job.exemptions.dismissed)
        self._document, self._tour = Document("", "text"), Tour()
        self._shift = 0
        """From an offset in the section that is gone through to one in the file."""

    def go_through(self) -> None:
        job = self._job
        for section in sections_in(job, job.section.text):
            growth = len(self._job.section.text) - len(job.section.text)
            self._shift = section.offset + growth - len(section.directive)
            self._document = Document(section.directive + section.text, job.source.format)
            self._tour = Tour()
            while ahead := self._tour.ahead(problems := self._problems()):
                try:
                    self._ask(ahead[0], len(ahead), problems)
                except _Quit:
                    self._review.left.update(problem.severity for problem in ahead)
                    raise

    def _problems(self) -> list[Problem]:
        document, words = self._document, self._job.exemptions.words | self._review.added
        document.use(self._job.setup.engine(), Exemptions.of(words, frozenset(self._dismissed)))
        waiting = document.waiting_length
        with Progress("Checking") as progress:
            while document.step():
                if waiting > _LONG:
                    progress.show(1 - document.waiting_length / waiting)
        problems = document.problems(0, len(document.source.text))
        self._store_dismissals(*self._tour.reworded(problems))
        return problems

    def _ask(self, problem: Problem, left: int, problems: list[Problem]) -> None:
        """Returns when the finding has an answer, and does not act on any other key."""
        review, fixes, word = self._review, self._show(problem), word_to_list(problem)
        offered = ["accept"] * bool(fixes) + ["pick"] * (len(fixes) > 1) + ["skip", "dismiss"]
        offered += ["add"] * bool(word) + ["explain", "quit"]
        keys = [message(f"interactive.{name}", last=len(fixes)) for name in offered]
        prompt = [message("interactive.left", count=left), *keys]
        print(_wrapped([part.text(review.language) for part in prompt]), flush=True)
        while True:
            key = _key()
            if fix := fixes.get("1" if key in _ENTER else key):
                return self._accept(problem, fix)
            if key == "s":
                self._tour.skip(problem)
                review.left.add(problem.severity)
                review.answers["skipped"] += 1
                return None
            if key == "d":
                return self._dismiss(problem, problems)
            if word and key in ("a", "w"):
                return self._add(word, is_shared=key == "w")
            if key == "e":
                print()
                return print_explanation(problem.code, review.language)
            if key == "q":
                raise _Quit

    def _show(self, problem: Problem) -> dict[str, Fix]:
        """Returns the fixes that the gate admits, by their keys."""
        review, text = self._review, self._job.section.text
        gate = Gate(self._document.source, self._target)
        verdicts = {s: gate.admit((Edit(*problem[:2], s),)) for s in problem.suggestions[:9]}
        admitted = {s: fix for s, fix in verdicts.items() if not isinstance(fix, str)}
        shown = problem.moved(self._shift)._replace(suggestions=() if admitted else (*verdicts,))
        [finding] = findings_of([shown], text, review.language)
        print(f"\n{output.as_text(self._job.source.name, finding, text, wants_colour())}")
        for number, suggestion in enumerate(admitted, 1):
            print(f"  {number}  {printable(suggestion.strip()) or '∅'}")
        for reason in {*verdicts.values()} if not admitted else ():
            review.say(message("interactive.by-hand", reason=message(f"gate.{reason}")))
        return {str(number): fix for number, fix in enumerate(admitted.values(), 1)}

    def _accept(self, problem: Problem, fix: Fix) -> None:
        job, [edit] = self._job, fix
        in_file = (Edit(edit.start + self._shift, edit.end + self._shift, edit.text),)
        rewrite(job, in_file, writable_within(job, self._review.named))
        self._review.answers["fixed"] += 1
        text = applied(job.section.text, in_file)
        self._job = job._replace(section=Section(text), data=fixed(job, in_file))
        self._document.edit(*edit)
        self._tour.follow(edit)
        self._review.say(message("interactive.fixed", word=problem.text, text=edit.text))

    def _dismiss(self, problem: Problem, problems: list[Problem]) -> None:
        self._store_dismissals({dismissals.key_of(problem)}, set())
        self._tour.dismiss(problem, problems)
        self._review.answers["dismissed"] += 1
        file = dismissals.file_for(Path(self._job.source.name), root_for(self._job))
        self._review.say(message("server.dismissed", excerpt=problem.excerpt, path=str(file)))

    def _store_dismissals(self, new: set[dismissals.Key], old: set[dismissals.Key]) -> None:
        if new:
            dismissals.replace(Path(self._job.source.name), root_for(self._job), new, old)
            self._dismissed = self._dismissed - old | new

    def _add(self, word: str, *, is_shared: bool) -> None:
        root = root_for(self._job)
        path = word_lists.workspace_list(root) if is_shared else word_lists.user_list()
        word_lists.add_words(path, [word])
        self._review.added.add(word)
        self._review.say(message("server.added", word=word, path=str(path)))


def _wrapped(parts: list[str]) -> str:
    """A line ends only between two parts."""
    lines, width = parts[:1], shutil.get_terminal_size().columns
    for part in parts[1:]:
        longer = f"{lines[-1]} · {part}"
        lines[-1:] = [longer] if len(longer) < width else [lines[-1], part]
    return "\n".join(lines)


def _key() -> str:
    """Ctrl-C raises `KeyboardInterrupt`. Keys that were pressed before the question are dropped."""
    try:
        key = click.getchar().lower()
    except EOFError:
        raise _Quit from None
    return _SYNONYMS.get(key, key or "q")
