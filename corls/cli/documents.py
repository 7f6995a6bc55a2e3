"""The documents that a command line names, and what holds for each."""

import argparse
import os
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from corls.api.portable import Setup
from corls.checks.rules import RULES
from corls.cli.files import STDIN, Input, add_input_arguments, input_of
from corls.cli.sections import Section, sections_of
from corls.cli.session import language_of, open_index, open_settings, open_setup, report
from corls.cli.terminal import complain
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.dismissals import Dismissals
from corls.document.exemptions import Exemptions, is_own_file
from corls.lexicon.word_lists import ignored_in_file
from corls.settings import Settings
from corls.text.decoding import decode, is_garbled
from corls.text.limits import passed_over
from corls.workspace.folders import walk

SECTION = 250_000
"""Characters of plain text that count as one document: about 40,000 words."""


class Job(NamedTuple):
    """A document, or a section of a long one, with all that another process needs to check it."""

    source: Input
    section: Section
    setup: Setup
    exemptions: Exemptions
    data: bytes = b""
    """The bytes of a whole file that may be written again."""


def add_path_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for stdin")
    add_input_arguments(parser)


def inputs_of(arguments: argparse.Namespace) -> list[Input | CorlsError]:
    return list(dict.fromkeys(_inputs(arguments)))


def _inputs(arguments: argparse.Namespace) -> Iterator[Input | CorlsError]:
    for path in arguments.paths:
        is_folder = path != STDIN and os.path.isdir(path)
        found = walk(path) if is_folder else [path]
        if not found:
            complain(f"{path} has no files in a format that corls reads")
        for entry in found:
            source = input_of(entry, arguments) if isinstance(entry, str) else entry
            if isinstance(source, CorlsError) or not _is_left_out(source.name):
                yield source


def _is_left_out(name: str) -> bool:
    path = Path(os.path.abspath(name))
    settings = _settings_in(path.parent)
    return name != STDIN and (settings.ignores(path) or is_own_file(path, settings))


@lru_cache(maxsize=256)
def _settings_in(folder: Path) -> Settings:
    return open_settings(folder, RULES)


def checking_setup(settings: Settings, index: Path, arguments: argparse.Namespace) -> Setup:
    """By what `add_checking_arguments` added."""
    settings = replace(settings, depth="quick") if arguments.quick else settings
    return open_setup(settings, index)._replace(uses_disk=not arguments.no_cache)


def jobs_of(
    inputs: list[Input | CorlsError], arguments: argparse.Namespace, *, whole: bool = False
) -> Iterator[Job | CorlsError]:
    """A file that cannot be read takes its turn as an error, and the others go on."""
    index: Path | None = None
    dismissals = Dismissals()
    for source, section, data in _sections(inputs, whole):
        if isinstance(source, CorlsError):
            yield source
            continue
        # The index is opened only now, so a refusal never waits for it to be built.
        index = index or open_index().path
        path = Path(os.path.abspath(source.name))
        setup = checking_setup(_settings_in(path.parent), index, arguments)
        dismissed, problems = dismissals.of(path)
        report(problems, setup.settings)
        yield Job(
            source, section, setup, Exemptions.of(ignored_in_file(path.as_uri()), dismissed), data
        )


def require_read(job: Job) -> None:
    """Raises an error that says why a part of the text could not be checked, if so."""
    source, text = job.source, job.section.text
    garbled = [message("checks.garbled", name=source.name)] if is_garbled(text) else []
    for said in chain(garbled, passed_over(text, source.format, source.name)):
        raise CorlsError(said.text(language_of(job.setup.settings)))


def _sections(
    inputs: list[Input | CorlsError], whole: bool
) -> Iterator[tuple[Input | CorlsError, Section, bytes]]:
    for source in inputs:
        try:
            if isinstance(source, CorlsError):
                raise source
            if whole and not source.is_read_only:
                data = source.data()
                yield source, Section(decode(data, source.name)), data
            else:
                yield from ((source, section, b"") for section in sections_of(source, SECTION))
        except CorlsError as error:
            yield error, Section(""), b""
