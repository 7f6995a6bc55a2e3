"""`corls web`: a page and LanguageTool's protocol, on this machine only."""

import argparse
import asyncio
import logging
import sys
import threading
import warnings
import webbrowser
from functools import lru_cache
from pathlib import Path

from corls.cli.files import count
from corls.cli.session import language_of, open_index, open_settings
from corls.cli.terminal import complain
from corls.common.messages import message
from corls.web.server import WithoutText, serve

_LAST_PORT = 65535


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=_port,
        default=8081,
        metavar="N",
        help="0 takes any that is free (default: %(default)s)",
    )


def run(arguments: argparse.Namespace) -> int:
    language = language_of(open_settings())
    open_index()
    log = logging.StreamHandler()
    log.setFormatter(WithoutText())
    logging.basicConfig(handlers=[log], level=logging.ERROR)
    # The settings and word lists are read for each request, and their problems told once.
    complain_once = lru_cache(complain)
    warnings.showwarning = lambda message, *_, **__: complain_once(str(message))

    def on_ready(address: str) -> None:
        print(message("page.ready", address=address).text(language), flush=True)
        if sys.stdout.isatty():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    asyncio.run(serve(arguments.port, Path.cwd(), on_ready))
    return 0


def _port(text: str) -> int:
    if count(text) > _LAST_PORT:
        raise argparse.ArgumentTypeError(f"{text} is not a port from 0 to {_LAST_PORT}")
    return int(text)
