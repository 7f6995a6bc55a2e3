"""Reading and writing JSON Lines."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from corls.cli.lines import lines_of
from corls.common.errors import CorlsError
from corls.text.decoding import SIZE_LIMIT

_KEY, _SPARE_KEY = "sentences", "corls_sentences"


class Record(NamedTuple):
    number: int
    """Its line, from 1."""
    line: str
    field: str
    text: str

    def with_sentences(self, sentences: str) -> str:
        """The line with one more field. The others stay as written, so no number is rounded."""
        fields, line = json.loads(self.line), self.line
        is_free = _KEY not in fields or _is_ours(fields[_KEY], sentences)
        key = _KEY if is_free else _SPARE_KEY
        if key in fields:
            del fields[key]
            line = json.dumps(fields, ensure_ascii=False)
        return f'{line[:-1]}, "{key}": {sentences}}}'

    def other_fields(self) -> str:
        """As JSON on one line; empty if there are none."""
        fields = json.loads(self.line)
        del fields[self.field]
        return json.dumps(fields, ensure_ascii=False) if fields else ""


def read_records(
    pieces: Iterable[str], name: str, field: str, fail: Callable[[CorlsError], None]
) -> Iterator[Record]:
    """A line that is no record with a text goes to `fail`, and a blank one is passed over."""
    for number, line in enumerate(lines_of(pieces, SIZE_LIMIT), 1):
        if len(line) > SIZE_LIMIT:
            raise CorlsError(f"{name}:{number}: the line is too long, so the rest is not read")
        # Files that were joined may each have had a byte order mark.
        if line := line.strip().removeprefix("\ufeff"):
            try:
                text = _text_of(line, field)
            except (ValueError, RecursionError) as error:
                fail(CorlsError(f"{name}:{number}: skipped: {error}"))
            else:
                yield Record(number, line, field, text)


def batches(records: Iterable[Record], size: int) -> Iterator[list[Record]]:
    """Of about so many characters each. What was read before an error is not lost to it."""
    batch: list[Record] = []
    held = 0
    try:
        for record in records:
            batch.append(record)
            held += len(record.line)
            if held >= size:
                yield batch
                batch, held = [], 0
    except CorlsError:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _text_of(line: str, field: str) -> str:
    try:
        fields = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"not JSON ({error.msg}, column {error.colno})") from None
    if not isinstance(fields, dict):
        raise ValueError("the line is not a JSON object")
    if field not in fields:
        raise ValueError(f"the record has no field {field!r}; --field names another")
    if not isinstance(text := fields[field], str):
        raise ValueError(f"the field {field!r} is not a string")
    return text


def _is_ours(value: Any, sentences: str) -> bool:
    """Whether it is what an earlier run wrote, for a text that now has these sentences."""
    if not value:
        return json.dumps(value) == sentences
    keys = {"text", "start", "end", "words"}
    return isinstance(value, list) and all(isinstance(s, dict) and set(s) == keys for s in value)
