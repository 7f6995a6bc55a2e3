import json
import os
import shutil
import signal
import subprocess
import sys
import unicodedata

import pytest

from corls.cli import check, documents
from corls.lexicon.word_lists import ignore_in_file
from tests.cli.command import COMMAND, findings, run, run_process, write
from tests.support import FAULTY_RULE, ROOT

WRONG = "Vi mødes på bibloteket.\n"
RIGHT = "Vi mødes på biblioteket.\n"


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")


def places(found):
    return [(f["path"].replace(os.sep, "/"), f["line"], f["column"]) for f in found]


def test_a_clean_file_is_silent():
    assert run("check", write("a.txt", RIGHT), write("empty.md", "")) == (0, "", "")
    assert run("check", "a.txt", "--format", "json") == (0, "[]\n", "")


def test_a_failing_rule_is_named_and_costs_only_its_own_findings():
    path = write("a.txt", "Vi har en kat på bibloteket.")
    command = [sys.executable, "-c", FAULTY_RULE, "check", path]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 2
    assert "→ biblioteket" in done.stdout
    [complaint] = done.stderr.splitlines()
    assert all(part in complaint for part in ("a.txt", "the rule cats", "ZeroDivisionError"))


def test_json_counts_code_points_from_one():
    [finding] = findings(write("a.txt", "Hej.\r\rTak\x0cnok.\n\n🙂 " + WRONG))
    assert finding.pop("suggestions")[0] == "biblioteket"
    assert "bibloteket" in finding.pop("message")
    assert 0.5 < finding.pop("confidence") <= 1
    assert finding.pop("safe") is True
    assert finding == {
        "path": "a.txt", "line": 5, "column": 15, "end_line": 5, "end_column": 25,
        "text": "bibloteket", "code": "spelling", "severity": "warning",
    }  # fmt: skip


def test_text_marks_the_error_under_wide_and_combining_characters():
    status, out, _ = run("check", write("a.txt", "🙂 Vi mødes pa\u030a bibloteket.\n"))
    head, line, marks = out.splitlines()
    assert status == 1
    assert head.startswith("a.txt:1:16: warning: ") and head.endswith("[spelling]")
    assert line == "    🙂 Vi mødes pa\u030a bibloteket."
    assert marks.startswith("    " + " " * 15 + "^" * 10 + " → biblioteket")


def test_text_shows_a_window_of_a_long_line_and_no_control_characters():
    filler = "Det er en god dag. " * 200
    out = run("check", write("a.txt", f"{filler}\x1b[1 Vi er på bibloteket. {filler}")).out
    line, marks = out.splitlines()[-2:]
    assert "\x1b" not in out
    assert len(line) <= 100 and line.strip()[0] == line[-1] == "…"
    assert line.index("bibloteket") == marks.index("^")


def test_github_escapes_the_path():
    out = run("check", write("a,b%.txt", WRONG), "--format", "github").out
    assert out.startswith(
        "::warning file=a%2Cb%25.txt,line=1,endLine=1,col=13,endColumn=23,title=spelling::"
    )
    assert out.count("\n") == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_give_the_same_findings_also_for_settings_and_word_lists(encoding):
    write("corls.toml", 'word-lists = ["særord.txt"]\r\n'.encode(encoding))
    write("særord.txt", "blårpgræ\r\n".encode(encoding))
    write("a.txt", f"Det er “blårpgræ”.\r\n\r\n{WRONG}".encode(encoding))
    assert places(findings("a.txt")) == [("a.txt", 3, 13)]


def test_decomposed_letters_give_the_same_findings():
    text = "Vi går på café og på bibloteket."
    found = findings(write("a.txt", unicodedata.normalize("NFD", text)))
    assert [finding["text"] for finding in found] == ["bibloteket"]


def test_a_bad_file_gets_one_line_and_does_not_stop_the_others():
    write("image.txt", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    with open("huge.md", "wb") as huge:
        huge.truncate(21_000_000)
    names = ["missing.txt", "image.txt", "huge.md", write("a.txt", WRONG)]
    status, out, err = run("check", *names, "--format", "json")
    assert (status, places(json.loads(out))) == (2, [("a.txt", 1, 13)])
    assert err.splitlines() == [
        "corls: cannot read missing.txt: No such file or directory",
        "corls: image.txt is a binary file, not text",
        "corls: huge.md is larger than the limit of 20 MB; --max-size 0 lifts the limit",
    ]


def test_a_refusal_does_not_build_the_index(tmp_path, monkeypatch):
    monkeypatch.setenv("CORLS_HOME", str(tmp_path / "new"))
    assert run("check", "missing.txt").status == 2
    assert not (tmp_path / "new").exists()


def test_folders_are_walked_as_git_sees_them():
    write(".git/info/exclude", "mine.md\n")
    write(".gitignore", "build/\n*.txt\n")
    write("docs/.gitignore", "!kept.txt\n")
    for name in ["a.md", "b.txt", "mine.md", "code.py", "build/c.md", "node_modules/d.md"]:
        write(name, WRONG)
    for name in ["kept.txt", "other.txt", "deep/e.md", ".hidden/f.md"]:
        write(f"docs/{name}", WRONG)

    def paths(*names):
        return [path for path, *_ in places(findings(*names))]

    assert paths(".") == ["a.md", "docs/kept.txt", "docs/deep/e.md"]
    assert paths("docs") == ["docs/kept.txt", "docs/deep/e.md"]
    assert paths("build", "b.txt", "b.txt") == ["build/c.md", "b.txt"]


def test_each_file_gets_the_settings_of_its_own_workspace():
    write("one/corls.toml", 'language = "da"\nignore = ["old/"]\n[checks]\nspelling = "hint"\n')
    write("two/corls-words.txt", "bibloteket\n")
    for name in ["one/deep/a.md", "one/old/a.md", "two/a.md"]:
        write(name, WRONG)
    [finding] = findings("one", "two", "one/old/a.md")
    assert (finding["severity"], finding["message"][0]) == ("hint", "»")
    assert run("check", "one").status == 0


def test_a_bad_setting_is_named_once_and_the_check_goes_on():
    write("corls.toml", "language = 7\n")
    status, _, err = run("check", write("a.md", WRONG), write("sub/b.md", WRONG))
    assert (status, err.count("\n")) == (1, 1)
    assert "“language”" in err


def test_words_that_the_editor_ignores_in_a_file():
    ignore_in_file(write("på tur.md", WRONG).absolute().as_uri(), "bibloteket")
    assert places(findings("på tur.md", write("b.md", WRONG))) == [("b.md", 1, 13)]


@pytest.mark.parametrize("separator", ["\n\n", "\r\n", " "])
def test_sections_keep_positions_and_mutes(monkeypatch, separator):
    passage = separator.join([RIGHT.strip(), WRONG.strip(), RIGHT.strip()] * 6)
    write("a.txt", f"{passage}\ncorls: off\n{passage}\ncorls: on\n{passage}\n")
    whole = findings("a.txt")
    monkeypatch.setattr(documents, "SECTION", 150)
    assert len(whole) == 12
    assert findings("a.txt") == whole


def test_the_sentences_of_one_long_document_are_shared_out_with_the_same_result(monkeypatch):
    lines = (
        f"Vi ved, at der er {n} bøger {n % 2 * 'om zorblak '}på bibloteket." for n in range(170)
    )
    path = write("a.md", "\n\n".join((*lines, "Hun mener at vi har en hus.")))
    alone = run("check", path, "--jobs", 1)
    monkeypatch.setattr(check, "cores", lambda: 2)
    assert run("check", path, "--no-cache") == alone
    assert "[comma-start-missing]" in alone.out


def test_jobs_keep_the_order(monkeypatch):
    monkeypatch.setattr(documents, "SECTION", 200)
    names = [write("a.txt", f"{WRONG}\n{RIGHT}\n" * 30), "missing.md", write("b.md", WRONG)]
    alone = run("check", *names)
    assert alone.out.count("[spelling]") == 31
    assert run("check", *names, "--jobs", 2) == alone


def test_standard_input_can_take_a_name():
    text = f"`hunnd` er kode. {WRONG}".encode("utf-16")
    outcome = run_process("check", "-", "--stdin-filename=a.md", "--format=json", stdin=text)
    assert places(json.loads(outcome.out)) == [("a.md", 1, 30)]


def test_the_example_has_errors():
    assert {"en", "bibloteket"} <= {f["text"] for f in findings(ROOT / "examples/tekst.md")}


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize(("ending", "status"), [("interrupt", 130), ("close", 141)])
def test_ctrl_c_and_a_closed_pipe_are_quiet(ending, status):
    names = [write(f"{number}.txt", f"{WRONG}\n" * 300) for number in range(8)]
    with subprocess.Popen(
        [*COMMAND, "check", "--jobs=2", *names],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        process.stdout.readline()
        if ending == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        # The workers share this pipe, so it closes only when they too are gone.
        assert process.stderr.read() == b""
        assert process.wait() == status


def test_a_terminal_gets_a_progress_bar():
    pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    subprocess.run([*COMMAND, "check", write("a.txt", RIGHT * 1500)], stderr=theirs, check=True)
    os.write(theirs, b".")
    assert b"Checking:   0%" in os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)


def test_a_damaged_index_is_named_and_built_again(home, lexicon):
    index = home / lexicon.path.name
    size = index.stat().st_size
    index.unlink()
    shutil.copy(lexicon.path, index)
    with index.open("r+b") as file:
        file.seek(size // 20)
        file.write(b"\xff" * (size // 2))
    first = run("check", write("a.txt", WRONG))
    assert first.status == 2 and "run the command once more" in first.err
    assert places(findings("a.txt")) == [("a.txt", 1, 13)]


def test_files_that_differ_in_comma_style_get_a_note_and_no_findings():
    write("corls.toml", "")
    write("a.txt", "Jeg tror, at han kommer. " * 4)
    write("b.txt", "Jeg tror at han kommer. " * 4)
    status, out, _ = run("check", ".")
    [note] = out.splitlines()
    assert status == 0
    assert all(part in note for part in ("a.txt", "b.txt", "start-comma"))
    assert findings(".") == []
    assert run("check", "a.txt").out == ""
    write("corls.toml", 'start-comma = "never"')
    assert "note:" not in run_process("check", ".").out
