"""`corls check --fix` and `--diff`: a file with its safe fixes."""

import difflib
import re
from collections.abc import Iterator
from pathlib import Path

from corls.cli.documents import SECTION, Job
from corls.cli.sections import Section, cut
from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.document.engine import Engine
from corls.editing.edit import Edit, Fix, applied, composed
from corls.files.storing import change_file
from corls.text.decoding import decode, detect_encoding
from corls.writing.fixing import fix_all

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_MOST_ROUNDS = 5


def sections_in(job: Job, text: str) -> list[Section]:
    return list(cut([text], SECTION)) if job.source.format == "text" else [Section(text)]


def fix_of(job: Job, engine: Engine) -> Fix:
    """For a job that is a whole file. Its sections may be cut elsewhere once it is mended."""
    first, fix = job.section.text, Fix()
    for _ in range(_MOST_ROUNDS):
        sections = sections_in(job, applied(first, fix))
        more = tuple(edit for section in sections for edit in _edits(job, engine, section))
        fix = composed(first, fix, more)
        if not more or len(sections) == 1:
            break
    return fix


def _edits(job: Job, engine: Engine, section: Section) -> Iterator[Edit]:
    document = Document(section.directive + section.text, job.source.format)
    document.use(engine, job.exemptions)
    shift = section.offset - len(section.directive)
    return (Edit(edit.start + shift, edit.end + shift, edit.text) for edit in fix_all(document))


def rewrite(path: Path, text: str, fix: Fix, within: Path | None) -> None:
    """Make the edits in a file that reads as `text`. Every other byte stays as it is."""

    def edit(data: bytes) -> bytes:
        if decode(data, str(path)) != text:
            raise CorlsError(f"{path} was changed while it was checked, so it is not fixed")
        encoding = detect_encoding(data)
        try:
            exact = data.removeprefix(encoding.mark).decode(encoding.codec, encoding.errors)
            if len(exact) != len(text):
                raise CorlsError(f"{path} is not fixed, since it mixes two encodings")
            return encoding.mark + applied(exact, fix).encode(encoding.codec, encoding.errors)
        except UnicodeError as error:
            raise CorlsError(
                f"{path} is not fixed, since it would not be {encoding.codec}"
            ) from error

    change_file(path, edit, within)


def diff(name: str, old: str, new: str) -> str:
    """In the unified format, which `patch -p0` reads."""
    lines = difflib.unified_diff(_LINE.findall(old), _LINE.findall(new), name, name)
    ending = "\n\\ No newline at end of file\n"
    return "".join(line if line.endswith("\n") else line + ending for line in lines)
