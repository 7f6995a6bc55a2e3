"""Files with an entry on each line, such as word lists."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from corls.files.storing import bytes_of, change_file
from corls.text.decoding import Encoding, NotTextError, detect_encoding

_LINE_END = re.compile("\r\n|\n|\r")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


def read_lines(path: Path) -> list[str]:
    """The lines of a list; none if it is missing. Raises `OSError`."""
    return _List(bytes_of(path)).lines


def change_lines(path: Path, edit: Callable[[list[str]], list[str]]) -> bool:
    """Every byte of the lines that stay is kept."""

    def edit_bytes(data: bytes) -> bytes:
        old = _List(data)
        edited = edit(old.lines)
        return data if edited == old.lines else old.with_lines(edited)

    return change_file(path, edit_bytes)


class _List:
    """New lines are UTF-8, which holds any letter, so a list in an older encoding becomes mixed."""

    def __init__(self, data: bytes) -> None:
        self._encoding = Encoding()
        with suppress(NotTextError):  # Each of its lines then gets a message.
            own = detect_encoding(data)
            self._encoding = own if own.is_wide else Encoding(mark=own.mark)
        codec, mark = self._encoding
        try:
            text = data.removeprefix(mark).decode(codec, self._encoding.errors)
        except UnicodeError as error:
            raise OSError(f"not valid {codec}") from error
        self._ending = "\r\n" if "\r\n" in text else "\n"
        stored = _LINE_END.split(text)
        stored = stored if stored[-1] else stored[:-1]
        self.lines = [_read(line) for line in stored]
        self._stored = dict(zip(self.lines, stored, strict=True))

    def with_lines(self, lines: list[str]) -> bytes:
        stored = (self._stored.get(line, line) + self._ending for line in lines)
        return self._encoding.encode("".join(stored))


def _read(line: str) -> str:
    """With the bytes that are no UTF-8 read as Windows wrote them."""
    return _STRAY_BYTES.sub(lambda strays: _windows(strays[0]), line)


def _windows(strays: str) -> str:
    return strays.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
