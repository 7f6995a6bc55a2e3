"""The writer's word lists as files: where they are, reading them, and changing them safely."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.common.messages import Message, message
from corls.files.lists import change_lines, read_lines
from corls.files.names import file_about
from corls.text.tokens import fold

_WORD = re.compile(r"(?=.*[^\W\d_])[\w'.&+:@·-]{1,100}")
_COMMENT = re.compile(r"(?:^|\s)#.*")
_LIBREOFFICE = "OOoUserDict1"
_HYPHENATION = re.compile(r"==.*|=|\[[^\]]*\]")


class ListedWord(NamedTuple):
    """One line of a list: `word`, or `word/model` for a word that inflects like a known one."""

    word: str
    model: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.word}/{self.model}" if self.model else self.word


def user_list() -> Path:
    """The list that holds in every workspace."""
    return config_folder() / "words.txt"


def workspace_list(root: Path) -> Path:
    """The list that a workspace's writers share."""
    return root / "corls-words.txt"


def parse_entry(text: str) -> ListedWord:
    """Read `word` or `word/model` as the writer gives it."""
    word, slash, model = fold(text.strip()).partition("/")
    if not _WORD.fullmatch(word) or (slash and not _WORD.fullmatch(model)):
        raise CorlsError(f"{text[:60]!r} is not one word, or a word and its model as in app/kop")
    return ListedWord(word, model)


def read_list(path: Path) -> tuple[list[ListedWord], list[Message]]:
    """A list's entries, and a message for each line that was skipped. A missing list is empty."""
    try:
        lines = read_lines(path)
    except OSError as error:
        cause = error.strerror or str(error)
        return [], [message("words.unreadable", path=str(path), cause=cause)]
    words = _from_libreoffice(lines) if lines[:1] == [_LIBREOFFICE] else lines
    if words is None:
        return [], [message("words.negative", path=str(path))]
    entries, problems = [], []
    for number, line in enumerate(words, 1):
        try:
            if entry := _entry(line, path):
                entries.append(entry._replace(line=number))
        except CorlsError:
            problems.append(message("words.bad-line", path=str(path), line=number))
    return entries, problems


def add_words(path: Path, entries: Iterable[str]) -> bool:
    """Add each `word` or `word/model` at the end of a list. False if it has them all already."""
    new = [parse_entry(entry) for entry in entries]
    for entry in new:
        if _entry(str(entry), path) != entry:
            raise CorlsError(f"{entry} cannot be listed: a part of it would be read as a flag")

    def add(lines: list[str]) -> list[str]:
        lines, listed = list(lines), defaultdict[str, dict[int, str]](dict)
        for index, old in _entries(lines, path):
            listed[old.word][index] = old.model
        for entry in new:
            models = listed[entry.word]
            if any(entry.model in ("", model) for model in models.values()):
                continue
            # The word gets its model where it stands, and keeps its comment.
            bare = (at for at in models if not models[at] and lines[at].startswith(entry.word))
            at = next(bare, len(lines))
            lines[at : at + 1] = [str(entry) + "".join(lines[at : at + 1]).removeprefix(entry.word)]
            models[at] = entry.model
        return lines

    return change_lines(path, add)


def remove_word(path: Path, entry: str) -> bool:
    """Remove a word with any model, or one `word/model`. False if the list does not have it."""
    gone = parse_entry(entry)

    def remove(lines: list[str]) -> list[str]:
        found = {
            index
            for index, old in _entries(lines, path)
            if old.word == gone.word and gone.model in ("", old.model)
        }
        return [line for index, line in enumerate(lines) if index not in found]

    return os.path.exists(path) and change_lines(path, remove)


def ignored_list(uri: str) -> Path:
    """The list of the words that are ignored in one document."""
    return file_about(uri, "ignored")


def ignore_in_file(uri: str, word: str) -> bool:
    """Stop reporting the spelling of a word in one document. The document is not changed."""
    new, heading = parse_entry(word).word, f"# Ignored in {uri!a}"
    return change_lines(
        ignored_list(uri), lambda lines: lines if new in lines else [*(lines or [heading]), new]
    )


def ignored_in_file(uri: str) -> frozenset[str]:
    """The words that are ignored in one document, folded as `Token.form` is."""
    return frozenset(entry.word for entry in read_list(ignored_list(uri))[0])


def _from_libreoffice(lines: list[str]) -> list[str] | None:
    """Its words on their own lines, without the marks for hyphenation. None if it forbids them."""
    end = lines.index("---") + 1 if "---" in lines else len(lines)
    if any(line.split() == ["type:", "negative"] for line in lines[:end]):
        return None
    return [""] * end + [_HYPHENATION.sub("", line) for line in lines[end:]]


def _entry(line: str, path: Path) -> ListedWord | None:
    """Read a line of ours, Hunspell's, Vim's or cspell's. None if it adds no word."""
    text = _COMMENT.sub("", line).strip()
    if path.suffix == ".dic" and text:
        text = text.split()[0]  # Morphological fields follow the word.
    word, _, flags = text.partition("/")
    # Hunspell's word count, Vim's `/encoding=`, and the marks that forbid a word.
    if not word or word.isdigit() or word.startswith("!") or "!" in flags:
        return None
    if word.startswith("*") and not word.endswith("*"):
        return None
    # cspell's marks for compounds and case. The plus of a name such as `Erasmus+` is its own.
    word = word.lstrip("~").strip("*+" if word.islower() else "*")
    is_model = any(map(str.islower, flags)) and "," not in flags
    return parse_entry(f"{word}/{flags}" if is_model else word)


def _entries(lines: list[str], path: Path) -> Iterator[tuple[int, ListedWord]]:
    for index, line in enumerate(lines):
        try:
            if entry := _entry(line, path):
                yield index, entry
        except CorlsError:
            continue  # A bad line stays as it is; reading the list reports it.
