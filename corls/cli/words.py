"""`corls words`: the user's word list, or the workspace's."""

import argparse
from pathlib import Path

from corls.cli.files import add_input_arguments
from corls.cli.session import add_checking_arguments, language_of, open_index, open_settings
from corls.cli.terminal import complain, printable
from corls.common.errors import CorlsError
from corls.files.storing import leads_outside
from corls.lexicon import word_lists
from corls.lexicon.own_words import check_model
from corls.workspace.root import workspace_root

_ACTIONS = {
    "add": "add words; WORD/MODEL inflects like a known word, as in app/kop",
    "remove": "remove words",
    "list": "show the words",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    scope = "use the workspace's list instead of your own"
    parser.add_argument("--workspace", action="store_true", help=scope)
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    for name, summary in _ACTIONS.items():
        action = actions.add_parser(name, help=summary, description=summary)
        # With a default of its own, this would undo a --workspace given before the action.
        action.add_argument(
            "--workspace", action="store_true", default=argparse.SUPPRESS, help=scope
        )
        if name != "list":
            action.add_argument("words", nargs="+", metavar="WORD")
    summary = "list the unknown words of documents, commonest first"
    unknown = actions.add_parser("unknown", help=summary, description=summary)
    unknown.add_argument(
        "paths", nargs="+", metavar="PATH", help="a file, a folder, or - for stdin"
    )
    add_input_arguments(unknown)
    add_checking_arguments(unknown)


def run(arguments: argparse.Namespace) -> int:
    if arguments.action == "unknown":
        from corls.cli import unknown  # The other actions need none of the checks.

        return unknown.run(arguments)
    path = word_lists.user_list()
    if arguments.workspace:
        path = word_lists.workspace_list(workspace_root(Path()))
    if arguments.action == "list":
        return _list(path)
    # One bad word stops them all, before the list is touched.
    entries = [word_lists.parse_entry(word) for word in arguments.words]
    return _add(path, entries) if arguments.action == "add" else _remove(path, entries)


def _add(path: Path, entries: list[word_lists.ListedWord]) -> int:
    if any(entry.model for entry in entries):
        lexicon = open_index()
        for entry in entries:
            check_model(lexicon, entry)
    for entry in entries:
        added = word_lists.add_words(path, [str(entry)])
        print(printable(f"Added {entry} to {path}" if added else f"{entry} is already in {path}"))
    return 0


def _remove(path: Path, entries: list[word_lists.ListedWord]) -> int:
    status = 0
    for entry in entries:
        if word_lists.remove_word(path, str(entry)):
            print(printable(f"Removed {entry} from {path}"))
        else:
            complain(f"{entry} is not in {path}")
            status = 1
    return status


def _list(path: Path) -> int:
    if leads_outside(path):
        raise CorlsError(f"{path} is not listed: it is a link that leads out of the workspace")
    entries, problems = word_lists.read_list(path)
    for entry in entries:
        print(entry)
    if problems:
        language = language_of(open_settings())
        for problem in problems:
            complain(problem.text(language))
    return 2 if problems and not entries else 0
