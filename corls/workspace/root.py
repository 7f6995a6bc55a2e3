"""Where a workspace begins, when no editor says."""

import os
from pathlib import Path

from corls.lexicon.word_lists import workspace_list
from corls.settings import FILE_NAME


def workspace_root(folder: Path, otherwise: Path | None = None) -> Path:
    """The nearest folder with settings, a word list or a git repository; else the folder itself."""
    folder = Path(os.path.abspath(folder))
    for place in (folder, *folder.parents):
        if any(map(os.path.exists, (place / FILE_NAME, workspace_list(place), place / ".git"))):
            return place
    return otherwise or folder
