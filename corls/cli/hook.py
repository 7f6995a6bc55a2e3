"""The pre-commit hook. It is given options and every changed file, and checks the documents."""

import argparse
import os
import sys
from collections.abc import Sequence

from corls.cli import check
from corls.cli.main import main
from corls.workspace.folders import walk


def run(arguments: Sequence[str]) -> int:
    # pre-commit puts no `--` before the files, and a file's name may begin with a hyphen.
    first = len(arguments)
    while first and os.path.lexists(arguments[first - 1]):
        first -= 1
    if first < len(arguments) and _lacks_a_value(arguments[:first]):
        first += 1
    options = [option for option in arguments[:first] if option != "--"]
    # It runs at the repository's root, and must take no file that `corls check .` would not.
    searched = set(walk("."))
    paths = [path for path in arguments[first:] if os.path.relpath(path) in searched]
    return main(["check", *options, "--", *paths]) if paths else 0


def _lacks_a_value(options: Sequence[str]) -> bool:
    """A file or a folder may be named as an option's value is: `--format text`."""
    parser = argparse.ArgumentParser(add_help=False, exit_on_error=False)
    check.add_arguments(parser)
    try:
        parser.parse_known_args([".", *options[-1:]])
    except argparse.ArgumentError:
        return True
    return False


if __name__ == "__main__":
    sys.exit(run(sys.argv[1:]))
