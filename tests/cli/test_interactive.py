"""`corls check --interactive`, on a real terminal."""

import os
import re
import select
import subprocess
import time
from pathlib import Path

import pytest

from tests.cli.command import COMMAND, findings, run, run_process, write

termios = pytest.importorskip("termios")

TWO = "Vi mødes på bibloteket.\n\nVi har købt en hus på landet.\n"


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("NO_COLOR", "1")


class Terminal:
    def __init__(self, arguments):
        self._screen, own = os.openpty()
        self.process = subprocess.Popen(
            [*COMMAND, "check", "--interactive", *map(str, arguments)],
            **dict.fromkeys(("stdin", "stdout", "stderr"), own),
            start_new_session=True,
        )
        os.close(own)
        self._shown, self._answered = b"", 0

    @property
    def shown(self):
        return self._shown.decode(errors="replace")

    def wait_for_a_question(self):
        """Until then the terminal gathers whole lines, and a key would be dropped."""
        self._read_until(
            lambda: (
                len(re.findall("q quits|q slutter", self.shown)) > self._answered
                and not termios.tcgetattr(self._screen)[3] & termios.ICANON
            )
        )

    def press(self, keys):
        for key in keys:
            self.wait_for_a_question()
            self._answered += 1
            os.write(self._screen, key.encode())
        return self

    def status(self):
        self._read_until(lambda: self.process.poll() is not None)
        while self._read():
            pass
        return self.process.returncode

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self._screen)

    def _read_until(self, condition):
        deadline = time.monotonic() + 90
        while not condition():
            has_ended = self.process.poll() is not None
            assert self._read() or not has_ended or condition(), self.shown
            assert time.monotonic() < deadline, self.shown

    def _read(self):
        try:
            is_ready = select.select([self._screen], [], [], 0.05)[0]
            data = os.read(self._screen, 4096) if is_ready else b""
        except OSError:  # The other end has closed.
            return False
        self._shown += data
        return bool(data)


@pytest.fixture
def start():
    terminals = []

    def begin(*arguments):
        terminals.append(Terminal(arguments))
        return terminals[-1]

    yield begin
    for terminal in terminals:
        terminal.close()


def test_every_answer_in_a_file_that_keeps_its_encoding(start, home):
    lines = ["Vi mødes på bibloteket.", "Vi har en hunnd.", "Vi har købt en hus på landet."]
    lines += ["Hun købte en zorblak.", "Han solgte en zorblak.", "Vi så en flurb i skoven.", ""]
    path = write("a.txt", "\r\n".join(lines).encode("cp1252"))
    second = findings(path)[1]["suggestions"][1]
    terminal = start(path).press("\r2esaw")
    assert terminal.status() == 1
    lines[:2] = "Vi mødes på biblioteket.", f"Vi har en {second}."
    assert path.read_bytes() == "\r\n".join(lines).encode("cp1252")
    assert (home / "words.txt").read_text() == "zorblak\n"
    assert Path("corls-words.txt").read_text() == "flurb\n"
    assert "a.txt:3:13" in terminal.shown and "Test it yourself" in terminal.shown
    assert "Fixed: 2. Skipped: 1. Dismissed: 0. Words added: 2." in terminal.shown


def test_a_dismissal_outlasts_a_fix_beside_it(start):
    path = write("a.md", "Vi købte en zorblak på bibloteket.\n")
    assert start(path).press("d\r").status() == 0
    [_, line] = Path("corls-dismissed.txt").read_text("utf-8").splitlines()
    assert line == "a.md\tspelling\tVi købte en ⟦zorblak⟧ på biblioteket."
    assert findings(path) == []


@pytest.mark.parametrize(("key", "status"), [("\x03", 130), ("\x04", 1), ("q", 1)])
def test_what_was_accepted_stays_however_the_run_ends(start, key, status):
    path = write("a.txt", TWO)
    terminal = start(path, write("b.txt", TWO)).press(f"\r{key}")
    assert terminal.status() == status
    assert path.read_text("utf-8") == TWO.replace("biblo", "biblio")
    assert "Fixed: 1." in terminal.shown and "b.txt" not in terminal.shown


def test_the_gate_keeps_a_file_of_an_unknown_format_as_it_is(start):
    write("corls.toml", 'language = "da"')
    path = write("a.csv", "Vi mødes på bibloteket i morgen tidlig. \x1bc\n")
    terminal = start(path).press("s")
    assert terminal.status() == 1
    assert "Du må selv rette det, da corls ikke kender filens format" in terminal.shown
    assert "Enter" not in terminal.shown and "\x1b" not in terminal.shown


def test_a_file_that_changes_meanwhile_is_left_and_the_next_is_taken(start):
    first, second = write("a.txt", TWO), write("b.txt", "Vi mødes på bibloteket.")
    terminal = start(".")
    terminal.wait_for_a_question()
    write(first, "Noget helt andet.")
    assert terminal.press("\r\r").status() == 2
    assert "a.txt was changed" in terminal.shown
    assert first.read_text() == "Noget helt andet."
    assert second.read_text("utf-8") == "Vi mødes på biblioteket."


def test_it_says_why_it_cannot_run():
    path = write("a.txt", TWO)
    status, out, err = run_process("check", "--interactive", path, stdin=b"\r\r")
    assert (status, out, path.read_text("utf-8")) == (2, "", TWO)
    assert "needs a terminal" in err
    assert "cannot check -" in run("check", "--interactive", "-").err
    assert "not as json" in run("check", "--interactive", "--format", "json", path).err
