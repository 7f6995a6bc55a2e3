"""What a command needs before it can analyse: settings, the index and the writer's own words."""

import argparse
from collections.abc import Collection, Iterable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from corls.cli.terminal import Progress, complain, terminal_locale
from corls.common.messages import Language, Message
from corls.lexicon.index import Lexicon
from corls.lexicon.store import open_lexicon
from corls.settings import Settings, load_settings
from corls.workspace.root import workspace_root

if TYPE_CHECKING:
    from corls.api.portable import Setup
    from corls.pipeline.sentence import Pipeline


def add_checking_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--quick", action="store_true", help="leave the encoder out: faster, but it finds less"
    )
    parser.add_argument(
        "--no-cache", action="store_true", help="neither read nor write the cache of results"
    )


def open_settings(
    folder: Path | None = None, known_codes: Collection[str] | None = None
) -> Settings:
    """The settings that hold in a folder, by default the current one. Problems go to stderr."""
    settings, problems = load_settings(workspace_root(folder or Path()), None, known_codes)
    report(problems, settings)
    return settings


def language_of(settings: Settings) -> Language:
    """The language of messages: as the settings say, else as the locale does."""
    return settings.message_language(terminal_locale())


def open_index(*, rebuild: bool = False) -> Lexicon:
    """The lexicon, with a progress bar if its index has to be built."""
    with Progress("Building the index") as progress:
        return open_lexicon(progress.show, rebuild=rebuild)


def open_setup(settings: Settings, index: Path | None = None) -> "Setup":
    """What a worker process needs. Problems in the word lists go to stderr."""
    from corls.api.portable import Setup  # Some commands start without the tagger.

    setup = Setup.of(index or open_index().path, settings)
    report(setup.word_list_problems(), settings)
    return setup


def open_pipeline(folder: Path | None = None, settings: Settings | None = None) -> "Pipeline":
    """The pipeline for a folder, or for settings that are already open."""
    return open_setup(settings or open_settings(folder)).pipeline()


def report(problems: Iterable[Message], settings: Settings) -> None:
    for problem in problems:
        _complain_once(problem.text(language_of(settings)))


# Many folders share one settings file.
_complain_once = lru_cache(maxsize=1000)(complain)
