"""A workspace outside the editor: where it begins, and the words that count in it."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from corls.common.messages import Message
from corls.lexicon.index import Lexicon
from corls.lexicon.own_words import with_own_words
from corls.lexicon.word_lists import user_list, workspace_list
from corls.settings import FILE_NAME, Settings

if TYPE_CHECKING:
    from corls.pipeline.sentence import Pipeline


def workspace_root(folder: Path, otherwise: Path | None = None) -> Path:
    """The nearest folder with settings, a word list or a git repository; else the folder itself."""
    folder = Path(os.path.abspath(folder))
    for place in (folder, *folder.parents):
        if any(map(os.path.exists, (place / FILE_NAME, workspace_list(place), place / ".git"))):
            return place
    return otherwise or folder


def own_word_lists(settings: Settings) -> tuple[Path, ...]:
    """The user's and the workspace's lists if they exist, and those that the settings name."""
    standard = [user_list(), *([workspace_list(settings.root)] if settings.root else [])]
    return (*filter(os.path.exists, standard), *settings.word_lists)


def workspace_pipeline(lexicon: Lexicon, settings: Settings) -> tuple["Pipeline", list[Message]]:
    """A pipeline that knows the writer's own words, and the problems in their lists."""
    from corls.pipeline.sentence import Pipeline  # `corls lookup` must start without the tagger.

    lexicon, problems = with_own_words(lexicon, own_word_lists(settings))
    return Pipeline(lexicon), problems
