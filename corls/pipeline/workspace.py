"""A pipeline with the words that count in a workspace."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from corls.common.messages import Message
from corls.lexicon.index import Lexicon
from corls.lexicon.own_words import with_own_words
from corls.lexicon.word_lists import user_list, workspace_list
from corls.settings import Settings

if TYPE_CHECKING:
    from corls.pipeline.sentence import Pipeline


def own_word_lists(settings: Settings) -> tuple[Path, ...]:
    """The user's and the workspace's lists if they exist, and those that the settings name."""
    standard = [user_list(), *([workspace_list(settings.root)] if settings.root else [])]
    return (*filter(os.path.exists, standard), *settings.word_lists)


def workspace_pipeline(lexicon: Lexicon, settings: Settings) -> tuple["Pipeline", list[Message]]:
    """A pipeline that knows the writer's own words, and the problems in their lists."""
    from corls.pipeline.sentence import Pipeline  # `corls lookup` must start without the tagger.

    lexicon, problems = with_own_words(lexicon, own_word_lists(settings))
    return Pipeline(lexicon), problems
