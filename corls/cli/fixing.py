"""`corls check --fix` and `--diff`: a file with its safe fixes."""

import difflib
import os
import re
from collections.abc import Container, Iterator
from functools import cache, partial
from pathlib import Path

from corls.cli.documents import SECTION, Job
from corls.cli.files import STDIN
from corls.cli.sections import Section, cut
from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.document.engine import Engine
from corls.editing.edit import Edit, Fix, applied, composed
from corls.files.storing import change_file
from corls.text.decoding import Encoding, detect_encoding, is_garbled
from corls.workspace.links import linked_in
from corls.workspace.root import workspace_root
from corls.writing.copies import Slips
from corls.writing.fixing import fix_all
from corls.writing.gate import NO_FILE, Target

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_NEEDS_QUOTES = re.compile(r'["\\\0-\x1f\x7f]')
_MOST_ROUNDS = 5

# No fix changes a link, so a run reads them once.
linked_once = cache(linked_in)


def root_for(job: Job) -> Path:
    """Where nothing marks a workspace, the folder that the command runs in stands for one."""
    folder = Path(os.path.abspath(job.source.name)).parent
    return workspace_root(folder, Path.cwd() if folder.is_relative_to(Path.cwd()) else folder)


def target_of(job: Job) -> Target:
    if job.source.is_read_only:
        return Target("packed")
    if not job.source.is_known:
        return Target("unknown-format")
    if is_garbled(job.section.text):
        return Target("garbled")
    target = NO_FILE
    if job.data:
        encoding = detect_encoding(job.data)
        if not _gives_back(encoding, job):
            return Target("mixed-encoding")
        target = Target(codec=encoding.codec)
    if job.source.name == STDIN:
        return target
    return target._replace(linked=partial(linked_once, root_for(job)))


def _gives_back(encoding: Encoding, job: Job) -> bool:
    """Whether writing the text gives the very bytes that it was read from."""
    try:
        return encoding.encode(job.section.text) == job.data
    except UnicodeError:
        return False


def sections_in(job: Job, text: str) -> list[Section]:
    return list(cut([text], SECTION)) if job.source.format == "text" else [Section(text)]


def fix_of(job: Job, engine: Engine, target: Target) -> Fix:
    """For a job that is a whole file. Its sections may be cut elsewhere once it is mended."""
    first, fix, slips = job.section.text, Fix(), Slips(job.exemptions)

    def edits(section: Section) -> Iterator[Edit]:
        document = Document(section.directive + section.text, job.source.format)
        document.use(engine, job.exemptions)
        shift = section.offset - len(section.directive)
        for start, end, text in fix_all(document, target, slips):
            yield Edit(start + shift, end + shift, text)

    for _ in range(0 if target.refusal else _MOST_ROUNDS):
        sections = sections_in(job, applied(first, fix))
        more = tuple(edit for section in sections for edit in edits(section))
        fix = composed(first, fix, more)
        if not more or len(sections) == 1:
            break
    return fix


def fixed(job: Job, fix: Fix) -> bytes:
    return detect_encoding(job.data).encode(applied(job.section.text, fix)) if fix else job.data


def writable_within(job: Job, named: Container[str]) -> Path:
    """A link is followed anywhere only if the user named it."""
    return Path(job.source.path).resolve().parent if job.source.name in named else root_for(job)


def rewrite(job: Job, fix: Fix, within: Path) -> None:
    def edit(data: bytes) -> bytes:
        if data != job.data:
            name = job.source.name
            raise CorlsError(f"{name} was changed while it was checked, so it is not fixed")
        return fixed(job, fix)

    change_file(Path(job.source.path), edit, within)


def diff(job: Job, fix: Fix) -> tuple[bytes, Encoding]:
    """In the unified format, which `patch -p0` reads. Its lines have the file's own bytes."""
    encoding = detect_encoding(job.data)
    if encoding.is_wide:
        # No program patches UTF-16, so it can only be shown.
        encoding = Encoding()
    old, new = (
        _LINE.findall(encoding.encode(text).decode("latin-1"))
        for text in (job.section.text, applied(job.section.text, fix))
    )
    name = _quoted(os.fsencode(job.source.name.replace(os.sep, "/")).decode("latin-1"))
    ending = "\n\\ No newline at end of file\n"
    lines = difflib.unified_diff(old, new, name, name)
    text = "".join(line if line.endswith("\n") else line + ending for line in lines)
    return text.encode("latin-1"), encoding


def _quoted(name: str) -> str:
    """As git writes it. A tab shows where a name with a space ends."""
    if _NEEDS_QUOTES.search(name) or name != name.strip(" "):
        return '"' + _NEEDS_QUOTES.sub(lambda one: f"\\{ord(one[0]):03o}", name) + '"'
    return name + "\t" * (" " in name)
