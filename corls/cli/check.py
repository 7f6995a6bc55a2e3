"""`corls check`: the findings in files and folders."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple, get_args

from corls.api.findings import findings_of
from corls.api.results import Finding
from corls.checks.candidate import Failure
from corls.cli import output
from corls.cli.dismissing import Baseline, undismissed
from corls.cli.documents import Job, add_path_arguments, inputs_of, jobs_of, require_read
from corls.cli.files import STDIN, Input, input_of
from corls.cli.fixing import (
    diff,
    fix_of,
    fixed,
    linked_once,
    rewrite,
    sections_in,
    target_of,
    writable_within,
)
from corls.cli.habits import CommaHabits
from corls.cli.jobs import add_jobs_argument
from corls.cli.sections import Section
from corls.cli.session import add_checking_arguments, language_of
from corls.cli.sharing import checked_ahead
from corls.cli.terminal import Progress, complain, printable, wants_colour
from corls.common.cores import cores
from corls.common.errors import CorlsError
from corls.document import dismissals
from corls.document.engine import Engine
from corls.editing.edit import Fix, applied
from corls.settings.values import Severity, StartComma
from corls.text.decoding import Encoding, decode, detect_encoding
from corls.text.source import Source
from corls.writing.gate import Gate, Reason, Target, named

_SEVERITIES: tuple[Severity, ...] = get_args(Severity)


class _Options(NamedTuple):
    format: str
    colour: bool
    fixes: bool
    whole: bool
    """Whether a job is a whole file, and not a section."""


class _Result(NamedTuple):
    entries: Sequence[str] = ()
    """The findings as they are printed."""
    severities: frozenset[Severity] = frozenset()
    keys: Sequence[dismissals.Key] = ()
    failures: Sequence[Failure] = ()
    habit: StartComma = "auto"
    """The start commas that the text is held to, where no setting says."""
    fix: Fix = ()
    """What was mended before the findings were found."""
    notes: Sequence[str] = ()
    """What was left as it is, and why."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_path_arguments(parser)
    parser.add_argument("--format", choices=output.FORMATS, default="text")
    parser.add_argument(
        "--fail-on",
        choices=_SEVERITIES,
        default="information",
        help="the mildest finding that gives exit status 1 (default: %(default)s)",
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--fix", action="store_true", help="apply the safe fixes, and show the rest"
    )
    instead.add_argument(
        "-i", "--interactive", action="store_true", help="go through the findings, a key for each"
    )
    instead.add_argument("--diff", action="store_true", help="show the safe fixes as a diff")
    instead.add_argument(
        "--dismiss-all", action="store_true", help=f"store the findings in {dismissals.FILE_NAME}"
    )
    add_checking_arguments(parser)
    add_jobs_argument(parser, default=None)
    parser.epilog = "Exits with 0 if there are only hints, 1 if there are findings, 2 on an error."


def run(arguments: argparse.Namespace) -> int:
    linked_once.cache_clear()
    if arguments.interactive:
        return _go_through(arguments)
    filters = arguments.fix and STDIN in arguments.paths
    if filters and len(arguments.paths) > 1:
        raise CorlsError(
            "--fix writes standard input to standard output, so it takes no other path"
        )
    if arguments.dismiss_all and STDIN in arguments.paths and not arguments.stdin_filename:
        raise CorlsError("--dismiss-all needs --stdin-filename for standard input")
    if filters and input_of(STDIN, arguments).is_read_only:
        raise CorlsError(
            f"--fix cannot write {arguments.stdin_filename}: corls only reads its format"
        )
    inputs = inputs_of(arguments)
    if filters and not inputs:
        # An editor that pipes an ignored file through puts the output in its place.
        _write(input_of(STDIN, arguments).data())
        return 0
    fixes = arguments.fix or arguments.diff
    sizes = [source.size() for source in inputs if isinstance(source, Input)]
    options = _Options(arguments.format, wants_colour(), fixes, fixes or arguments.dismiss_all)
    jobs = jobs_of(inputs, arguments, whole=options.whole)
    ready = checked_ahead(jobs, arguments.jobs or cores())
    outcome = _Outcome(arguments, lists=not (filters or arguments.diff or arguments.dismiss_all))
    with Progress("Checking", sizes) as progress, closing(ready):
        for job in ready:
            result = _check(options, undismissed(job) if arguments.dismiss_all else job)
            with progress.hidden():
                outcome.add(job, result)
            progress.advance(job.section.text if isinstance(job, Job) else "")
    return outcome.finish()


def _go_through(arguments: argparse.Namespace) -> int:
    from corls.cli import interactive  # No other run needs what reads keys.

    interactive.require_terminal(arguments)
    review = interactive.Review(arguments.paths)
    review.go_through(jobs_of(inputs_of(arguments), arguments, whole=True))
    return 2 if review.has_failed else int(not review.left.isdisjoint(_failing(arguments)))


def _failing(arguments: argparse.Namespace) -> Sequence[Severity]:
    return _SEVERITIES[: _SEVERITIES.index(arguments.fail_on) + 1]


class _Outcome:
    """What becomes of each result: it is printed, written to its file, or dismissed."""

    def __init__(self, arguments: argparse.Namespace, *, lists: bool) -> None:
        self._arguments = arguments
        self._listing = output.Listing(arguments.format) if lists else None
        self._habits = CommaHabits()
        self._baseline = Baseline()
        self._errors: list[str] = []
        self._status = 0

    def add(self, job: Job | CorlsError, result: _Result) -> None:
        try:
            if isinstance(job, CorlsError):
                raise job
            self._use(job, result)
            require_read(job)
            if result.failures:
                raise CorlsError(_incomplete(job.source.name, result.failures))
            # A quick run finds less, and a pipe may give only a part of the file it is named after.
            is_full = not self._arguments.quick and job.source.path != STDIN
            if self._arguments.dismiss_all and is_full:
                self._baseline.drop_others(job, result.keys)
        except CorlsError as error:
            sys.stdout.flush()
            complain(str(error))
            self._errors.append(str(error))
            self._status = 2

    def _use(self, job: Job, result: _Result) -> None:
        name, arguments = job.source.name, self._arguments
        fails = not result.severities.isdisjoint(_failing(arguments))
        if arguments.dismiss_all:
            fails = False
            self._baseline.add(job, result.keys)
        elif arguments.diff:
            fails = bool(result.fix)
            if result.fix:
                _write(*diff(job, result.fix))
            if result.fix and detect_encoding(job.data).is_wide:
                complain(f"patch cannot apply the diff of {name}, which is in UTF-16 or UTF-32")
        elif arguments.fix and job.source.path == STDIN:
            _write(fixed(job, result.fix))
        elif result.fix:
            rewrite(job, result.fix, writable_within(job, arguments.paths))
            complain(f"fixed {len(result.fix)} in {name}")
        for note in result.notes:
            complain(note)
        if self._listing:
            self._listing.add(result.entries)
        self._habits.add(job.setup.settings.root, name, result.habit)
        self._status = max(self._status, int(fails))

    def finish(self) -> int:
        if self._listing:
            self._listing.end(self._errors)
        if self._listing and self._arguments.format == "text":
            for note in self._habits.disagreements():
                print(printable(note))
        for note in self._baseline.store():
            print(printable(note))
        return self._status


def _write(data: bytes, encoding: Encoding | None = None) -> None:
    """The very bytes, but to a terminal as nothing but text."""
    if sys.stdout.isatty() or not hasattr(sys.stdout, "buffer"):
        text = "".join(encoding.decode([data])) if encoding else decode(data)
        sys.stdout.write(printable(text.replace("\r\n", "\n"), keep="\n\t"))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)


def _check(options: _Options, job: Job | CorlsError) -> _Result:
    if isinstance(job, CorlsError):
        return _Result()
    engine = job.setup.engine()
    if not options.fixes:
        # Only JSON says which findings are safe.
        target = target_of(job) if options.format == "json" else None
        sections = sections_in(job, job.section.text) if options.whole else [job.section]
        return _findings(options, job, engine, sections, target)
    target = target_of(job)
    fix = fix_of(job, engine, target)
    sections = sections_in(job, applied(job.section.text, fix))
    return _findings(options, job, engine, sections, target)._replace(fix=fix)


def _findings(
    options: _Options, job: Job, engine: Engine, sections: list[Section], target: Target | None
) -> _Result:
    entries: list[str] = []
    keys: list[dismissals.Key] = []
    severities: set[Severity] = set()
    failures: list[Failure] = []
    left: list[tuple[Reason, str]] = []
    habit: StartComma = "auto"
    name, language = job.source.name, language_of(job.setup.settings)
    for section in sections:
        text = section.directive + section.text
        found, habit = engine.outcome(text, job.source.format, job.exemptions, failures.append)
        if target and any(problem.safe for problem in found):
            gate = Gate(Source(text, job.source.format), target)
            found = list(gate.vetted(found))
            refused = findings_of((problem for problem, _ in gate.left), text, language)
            for (problem, reason), finding in zip(gate.left, refused, strict=True):
                left.append((reason, f"{problem.prose} ({name}:{_placed(finding, section).line})"))
        keys += map(dismissals.key_of, found)
        severities.update(problem.severity for problem in found)
        placed = [_placed(finding, section) for finding in findings_of(found, text, language)]
        entries += output.entries(options.format, name, placed, section, options.colour)
    if target and target.refusal and entries:
        left = [(target.refusal, name)]
    notes = [note.text(language) for note in named("not-fixed", left)] if options.fixes else []
    is_open = job.setup.settings.start_comma == "auto" and "comma-start-extra" in engine.enabled
    habit = habit if is_open else "auto"
    return _Result(entries, frozenset(severities), keys, failures, habit, notes=notes)


def _incomplete(name: str, failures: Sequence[Failure]) -> str:
    more = f", and {len(failures) - 1} more" if len(failures) > 1 else ""
    return f"{name} was not fully checked, by a fault in corls: {failures[0].summary}{more}"


def _placed(finding: Finding, section: Section) -> Finding:
    """With the lines and columns of the whole file."""
    first = 1 + section.directive.count("\n")
    return replace(
        finding,
        line=finding.line - first + 1 + section.line,
        column=finding.column + section.column * (finding.line == first),
        end_line=finding.end_line - first + 1 + section.line,
        end_column=finding.end_column + section.column * (finding.end_line == first),
    )
