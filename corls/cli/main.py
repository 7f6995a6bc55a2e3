"""The `corls` command. Each subcommand is a module here, imported only when it is used."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

import corls
from corls.cli.garbage import collect_seldom
from corls.cli.terminal import complain
from corls.common.errors import CorlsError

# Each module has `add_arguments(parser)` and `run(arguments) -> int`.
_COMMANDS = {
    "serve": "run the language server (the default)",
    "check": "check the spelling and grammar of files or folders",
    "explain": "explain a check, or list the checks",
    "review": "write a copy of a Word file with comments and tracked changes",
    "web": "serve a page and LanguageTool's protocol on this machine",
    "stats": "show how hard documents are to read, as LIX",
    "annotate": "give each word its lemma, tags and COR id",
    "lookup": "show the readings, COR ids and parts of words",
    "parse": "show the fields and functions of each sentence",
    "link": "add COR ids to another parser's CoNLL-U or CG output",
    "words": "add, remove or list your own words, or find the unknown ones",
    "lexicon": "show, install, import or reset the lexicon",
}

# What a shell reports for a process that SIGINT or SIGPIPE ended.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    collect_seldom()
    _write_utf8()
    try:
        if sys.stdout is None:
            raise CorlsError("cannot write to standard output: it is closed")
        status = _run(list(sys.argv[1:] if argv is None else argv))
        if not sys.stdout.closed:
            sys.stdout.flush()
    except CorlsError as error:
        complain(_mend(error))
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _BROKEN_PIPE
    except OSError as error:
        complain(": ".join(map(str, filter(None, (error.filename, error.strerror or error)))))
        _discard_output()
        return 2
    except Exception:
        # Python's own status for a crash is 1, which a script would read as findings.
        sys.excepthook(*sys.exc_info())
        return 2
    return status


def _run(argv: list[str]) -> int:
    if not argv or (argv[0].startswith("-") and argv[0] not in ("-h", "--help", "--version")):
        argv.insert(0, "serve")
    parser = argparse.ArgumentParser(
        prog="corls",
        description=corls.__doc__,
        epilog="`corls COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"corls {corls.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=description)
        if name == argv[0]:
            import_module(f"corls.cli.{name}").add_arguments(command)
    arguments = parser.parse_args(argv)
    status: int = import_module(f"corls.cli.{argv[0]}").run(arguments)
    return status


def _mend(error: CorlsError) -> str:
    """Build a damaged index again, so that the next run works. Returns what to tell the user."""
    from corls.lexicon.index import DamagedIndexError

    if not isinstance(error, DamagedIndexError):
        return str(error)
    from corls.cli.session import open_index

    try:
        open_index(rebuild=True)
    except CorlsError as failure:
        return f"the index is damaged, and building it again failed: {failure}"
    return "the index was damaged and has now been built again, so run the command once more"


def _write_utf8() -> None:
    """A file or a pipe gets UTF-8 whatever the locale, and a terminal gets what it can show."""
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _discard_output() -> None:
    """Keep Python from failing once more when it flushes standard output at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
