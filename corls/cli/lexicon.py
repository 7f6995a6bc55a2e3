"""`corls lexicon`: show, install, import or reset the lexicon."""

import argparse
from pathlib import Path

from corls.cli.terminal import Progress, complain, printable
from corls.lexicon import register
from corls.lexicon.store import FORMAT, open_lexicon


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    actions.add_parser("status", help="show which lexicon is in use")
    install = actions.add_parser("install", help="download the official register and use it")
    install.add_argument(
        "--mirror", metavar="URL", default=register.ADDRESS, help="default: %(default)s"
    )
    importing = actions.add_parser("import", help="use files of the register that you already have")
    importing.add_argument("files", metavar="FILE", nargs="+", type=Path)
    actions.add_parser("reset", help="remove the register and go back to the embedded lexicon")


def run(arguments: argparse.Namespace) -> int:
    notes = []
    if arguments.action == "install":
        with Progress("Installing the register") as progress:
            notes = register.install(progress.show, arguments.mirror)
    elif arguments.action == "import":
        with Progress("Importing the register") as progress:
            notes = register.import_files(arguments.files, progress.show)
    elif arguments.action == "reset":
        register.reset()
    for note in notes:
        complain(note)
    _show_status()
    # A file that was named and then refused is a failure, unlike an optional download.
    return 2 if notes and arguments.action == "import" else 0


def _show_status() -> None:
    with Progress("Building the index") as progress:
        lexicon = open_lexicon(progress.show)
    facts = lexicon.facts
    rows = {
        "Lexicon": "official register, with the embedded words"
        if facts["register"]
        else "embedded",
        "Register": facts["register"] or "not installed (`corls lexicon install` downloads it)",
        "Words": f"{int(facts['lexemes']):,} lexemes, {int(facts['forms']):,} forms",
        "COR ids": f"{int(facts['ids']):,} headwords",
        "Index": f"{lexicon.path} (format {FORMAT}, {lexicon.path.stat().st_size / 1e6:.0f} MB)",
    }
    notes = [("Note", note) for note in facts["notes"].splitlines()]
    for label, value in (*rows.items(), *notes):
        print(f"{label:10}{printable(value)}")
