"""`corls explain`: what a check is about, and how a writer can tell what is right."""

import argparse
import shutil
import textwrap
from difflib import get_close_matches

from corls.checks.explanation import plain_explanation
from corls.checks.rules import RULES
from corls.cli.session import language_of, open_settings
from corls.common.errors import CorlsError
from corls.common.messages import Language, message
from corls.settings.values import covers

_WIDEST = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "code",
        nargs="?",
        metavar="CODE",
        help="a finding's code; a prefix such as comma, or nothing, lists the checks",
    )
    parser.add_argument(
        "--language", choices=("da", "en"), help="by default that of the settings or the terminal"
    )


def run(arguments: argparse.Namespace) -> int:
    language: Language = arguments.language or language_of(open_settings())
    # `corls check` prints a code in square brackets, which are easily copied with it.
    code = (arguments.code or "").strip("[] ").lower()
    if code in RULES:
        print_explanation(code, language)
        return 0
    codes = [known for known in sorted(RULES) if not code or covers(code, known)]
    if not codes:
        said = message("checks.unknown", code=code)
        for near in get_close_matches(code, RULES, 1):
            said = message("settings.did-you-mean", problem=said, key=near)
        raise CorlsError(said.text(language))
    width = max(map(len, codes))
    for known in codes:
        print(f"{known:{width}}  {RULES[known].title[language]}")
    return 0


def print_explanation(code: str, language: Language) -> None:
    width = min(shutil.get_terminal_size().columns, _WIDEST)
    for line in plain_explanation(code, language).splitlines():
        indent = "    " * line.startswith(" ")
        print(textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False))
