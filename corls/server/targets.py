"""What the gate needs to know about a document that the editor is asked to change."""

from collections.abc import Set
from pathlib import Path

from corls.common.errors import CorlsError
from corls.files.storing import is_read_only, leads_outside
from corls.server.buffer import Buffer
from corls.server.server import Server
from corls.server.transport import in_thread
from corls.text.decoding import detect_encoding, is_garbled, read_bytes
from corls.text.links import linked_names
from corls.text.prose import with_line_feeds
from corls.workspace.links import linked_in
from corls.writing.gate import FileReason, Target


async def linked_around(server: Server, buffer: Buffer) -> Set[str]:
    """The headings that its workspace's files and the open documents link to."""
    root = buffer.root if buffer.path else None
    sources = [one.document.source for one in server.buffers.values() if one is not buffer]
    texts = [(source.text, source.format) for source in sources]

    def find() -> Set[str]:
        unsaved = (linked_names(*text) for text in texts)
        return (linked_in(root) if root else frozenset()).union(*unsaved)

    return await in_thread(find)


def target_of(buffer: Buffer, linked: Set[str]) -> Target:
    """Of the document that the writer is in."""
    text = buffer.lines.text
    if not buffer.is_known:
        return Target("unknown-format")
    # Saving it would put the editor's stand-in for good where each unread letter was.
    if "\ufffd" in text or is_garbled(text):
        return Target("garbled")
    return Target(linked=lambda: linked)


def other_target(buffer: Buffer, linked: Set[str], *, is_open: bool) -> Target:
    """Of one that is changed out of the writer's sight."""
    refusal = buffer.path and _refusal(buffer, buffer.path, is_open)
    return Target(refusal) if refusal else target_of(buffer, linked)


def _refusal(buffer: Buffer, path: Path, is_open: bool) -> FileReason | None:
    if buffer.root and leads_outside(path, buffer.root):
        return "outside"
    if is_read_only(path):
        return "read-only"
    if is_open:
        return None
    # The editor will read the file itself, as UTF-8, and may not end a line at a CR.
    text = buffer.lines.text
    try:
        data = read_bytes(path)
        encoding = detect_encoding(data)
    except CorlsError:
        return "not-utf-8"
    is_plain = encoding.codec == "utf-8" and with_line_feeds(text) == text
    return None if is_plain and encoding.encode(text) == data else "not-utf-8"
