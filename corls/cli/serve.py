"""`corls serve`: the language server."""

import argparse
import gc
import sys

from corls.cli.terminal import complain, terminal_locale


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--stdio", action="store_true", help="talk over standard input and output (the default)"
    )
    # VS Code's client library adds this by itself.
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    if sys.stdin.isatty():
        complain("waiting for an editor; to check a file, run `corls check FILE` instead")
    # The imports make many objects and no garbage.
    gc.disable()
    from corls.server.main import serve

    serve(terminal_locale())
