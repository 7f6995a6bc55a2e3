"""Where corls keeps the index and the user's files. `CORLS_HOME` overrides every folder."""

import os
from collections.abc import Callable
from pathlib import Path

import platformdirs

from corls.common.errors import CorlsError


def _folder(usual: Callable[..., Path]) -> Path:
    override = os.environ.get("CORLS_HOME")
    try:
        folder = Path(override).expanduser() if override else usual("corls", appauthor=False)
        if override or folder.is_absolute():
            return folder
    except (RuntimeError, KeyError, ValueError):
        pass
    raise CorlsError("there is no home folder; set CORLS_HOME to a folder for corls's own files")


def cache_folder() -> Path:
    """For what can be built again: the index."""
    return _folder(platformdirs.user_cache_path)


def data_folder() -> Path:
    """For what cannot be built again: an imported register."""
    return _folder(platformdirs.user_data_path)


def config_folder() -> Path:
    """For what the user may edit: settings and word lists."""
    return _folder(platformdirs.user_config_path)
