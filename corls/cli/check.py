"""`corls check`: the findings in files and folders."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from corls.api.findings import findings_of
from corls.api.portable import Setup
from corls.api.results import Finding
from corls.checks.finding import Fault, StartComma, Survey
from corls.checks.rules import RULES
from corls.checks.start_commas import style_of
from corls.cli import output
from corls.cli.files import STDIN, Input, add_input_arguments, input_of
from corls.cli.habits import CommaHabits
from corls.cli.jobs import add_jobs_argument, in_order
from corls.cli.sections import Section, sections_of
from corls.cli.session import language_of, open_index, open_settings, open_setup
from corls.cli.terminal import Progress, complain, printable, wants_colour
from corls.common.errors import CorlsError
from corls.lexicon.word_lists import ignored_in_file
from corls.pipeline.folders import walk
from corls.pipeline.workspace import own_word_lists
from corls.settings import Settings

SECTION = 250_000
"""Characters of plain text that count as one document: about 40,000 words."""


class _Task(NamedTuple):
    source: Input
    section: Section
    setup: Setup
    ignored_words: frozenset[str]
    output_format: str
    colour: bool


class _Result(NamedTuple):
    entries: Sequence[str] = ()
    """The findings as they are printed."""
    has_errors: bool = False
    """Whether any is more than a hint."""
    faults: Sequence[Fault] = ()
    habit: StartComma = "auto"
    """The start commas that the text is held to, where no setting says."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for stdin")
    parser.add_argument("--format", choices=("text", "json", "github"), default="text")
    add_jobs_argument(parser)
    add_input_arguments(parser)
    parser.epilog = "Exits with 0 if there are only hints, 1 if there are findings, 2 on an error."


def run(arguments: argparse.Namespace) -> int:
    inputs = list(dict.fromkeys(_inputs(arguments)))
    sizes = [source.size() for source in inputs if isinstance(source, Input)]
    is_json = arguments.format == "json"
    status, written = 0, 0
    habits = CommaHabits()
    results = in_order(_check, _tasks(inputs, arguments.format), arguments.jobs)
    with Progress("Checking", sizes) as progress, closing(results):
        for task, (entries, has_errors, faults, habit) in results:
            with progress.hidden():
                if isinstance(task, CorlsError):
                    sys.stdout.flush()
                    complain(str(task))
                    status = 2
                    continue
                for entry in entries:
                    print(
                        f"{',' if written else '['}\n{entry}" if is_json else f"{entry}\n", end=""
                    )
                    written += 1
                if faults:
                    sys.stdout.flush()
                    complain(_incomplete(task.source.name, faults))
            status = max(status, 2 if faults else has_errors)
            habits.add(task.setup.settings.root, task.source.name, habit)
            progress.advance(task.section.text)
    if is_json:
        print("\n]" if written else "[]")
    elif arguments.format == "text":
        for note in habits.disagreements():
            print(printable(note))
    return int(status)


def _inputs(arguments: argparse.Namespace) -> Iterator[Input | CorlsError]:
    for path in arguments.paths:
        is_folder = path != STDIN and os.path.isdir(path)
        found = list(walk(path)) if is_folder else [path]
        if not found:
            complain(f"{path} has no files in a format that corls reads")
        for entry in found:
            source = input_of(entry, arguments) if isinstance(entry, str) else entry
            if isinstance(source, CorlsError) or not _is_left_out(source.name):
                yield source


def _is_left_out(name: str) -> bool:
    path = Path(os.path.abspath(name))
    settings = _settings_in(path.parent)
    return name != STDIN and (settings.ignores(path) or path in own_word_lists(settings))


@lru_cache(maxsize=256)
def _settings_in(folder: Path) -> Settings:
    return open_settings(folder, RULES)


def _tasks(
    inputs: Sequence[Input | CorlsError], output_format: str
) -> Iterator[_Task | CorlsError]:
    """A file that cannot be read takes its turn as an error, and the others go on."""
    index: Path | None = None
    for source, section in _sections(inputs):
        if isinstance(source, CorlsError):
            yield source
            continue
        # The index is opened only now, so a refusal never waits for it to be built.
        index = index or open_index().path
        path = Path(os.path.abspath(source.name))
        setup = open_setup(_settings_in(path.parent), index)
        ignored = ignored_in_file(path.as_uri())
        yield _Task(source, section, setup, ignored, output_format, wants_colour())


def _sections(
    inputs: Sequence[Input | CorlsError],
) -> Iterator[tuple[Input | CorlsError, Section]]:
    for source in inputs:
        try:
            if isinstance(source, CorlsError):
                raise source
            for section in sections_of(source, SECTION):
                yield source, section
        except CorlsError as error:
            yield error, Section("")


def _check(task: _Task | CorlsError) -> _Result:
    if isinstance(task, CorlsError):
        return _Result()
    source, section, setup, ignored_words, output_format, colour = task
    text = section.directive + section.text
    faults: list[Fault] = []
    counts: Counter[str] = Counter()
    problems = setup.engine().check(text, source.format, ignored_words, faults.append, counts)
    findings = [
        _placed(finding, section)
        for finding in findings_of(problems, text, language_of(setup.settings))
    ]
    if output_format == "text":
        entries = [output.as_text(source.name, finding, text, colour) for finding in findings]
    else:
        write = output.as_json if output_format == "json" else output.as_github
        entries = [write(source.name, finding) for finding in findings]
    has_errors = any(finding.severity != "hint" for finding in findings)
    is_open = setup.settings.start_comma == "auto" and "comma-start-extra" in setup.engine().enabled
    return _Result(entries, has_errors, faults, style_of(Survey(counts)) if is_open else "auto")


def _incomplete(name: str, faults: Sequence[Fault]) -> str:
    more = f", and {len(faults) - 1} more" if len(faults) > 1 else ""
    return f"{name} was not fully checked, by a fault in corls: {faults[0].summary}{more}"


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
