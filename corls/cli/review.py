"""`corls review`: a copy of a Word file, with comments and tracked changes."""

import argparse
import os
from pathlib import Path

from corls.api.draft import Draft
from corls.checks.rules import RULES
from corls.cli.documents import checking_setup
from corls.cli.session import (
    add_checking_arguments,
    language_of,
    open_index,
    open_settings,
    report,
)
from corls.cli.terminal import Progress, printable
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.dismissals import Dismissals
from corls.document.exemptions import Exemptions
from corls.lexicon.word_lists import ignored_in_file
from corls.review.package import MOST_UNPACKED, name_of_copy
from corls.review.proofreading import Manuscript
from corls.text.decoding import TooLargeError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE.docx", help="it is never changed")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT.docx",
        help="the copy, which must not exist yet (default: FILE.korrektur.docx)",
    )
    add_checking_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    manuscript = Manuscript(_read(arguments.file), str(arguments.file))
    output = arguments.output or arguments.file.with_name(name_of_copy(arguments.file.name))
    if os.path.lexists(output):
        raise CorlsError(f"{output} exists and is left as it is; remove it, or give -o a new name")
    if not output.parent.is_dir():
        raise CorlsError(f"cannot write {output}: there is no folder {output.parent}")
    path = Path(os.path.abspath(arguments.file))
    settings = open_settings(path.parent, RULES)
    setup = checking_setup(settings, open_index().path, arguments)
    dismissed, problems = Dismissals().of(path)
    report(problems, settings)
    draft = Draft(manuscript.text, "word", Exemptions.of(ignored_in_file(path.as_uri()), dismissed))
    draft.document.use(setup.engine(), draft.exemptions)
    with Progress("Checking") as progress:
        while draft.step():
            progress.show(draft.progress)
    language = language_of(settings)
    data, comments, changes = manuscript.reviewed(draft.findings(language), language)
    _create(output, data)
    said = message("review.written", path=str(output), comments=comments, changes=changes)
    print(printable(said.text(language)))
    return 0


def _read(path: Path) -> bytes:
    if not path.is_file():
        raise CorlsError(f"cannot read {path}: {'not a' if path.exists() else 'no such'} file")
    if path.stat().st_size > MOST_UNPACKED:
        raise TooLargeError(str(path), MOST_UNPACKED)
    return path.read_bytes()


def _create(path: Path, data: bytes) -> None:
    """It fails if the file has appeared in the meantime, and leaves no half of one."""
    file = path.open("xb")
    try:
        with file:
            file.write(data)
    except BaseException:
        path.unlink()
        raise
