"""Where corls keeps the index and the user's files. `CORLS_HOME` overrides every folder."""

import os
from pathlib import Path

import platformdirs


def _folder(default: Path) -> Path:
    override = os.environ.get("CORLS_HOME")
    return Path(override).expanduser() if override else default


def cache_folder() -> Path:
    """For what can be built again: the index."""
    return _folder(platformdirs.user_cache_path("corls", appauthor=False))


def data_folder() -> Path:
    """For what cannot be built again: an imported register."""
    return _folder(platformdirs.user_data_path("corls", appauthor=False))


def config_folder() -> Path:
    """For what the user may edit: settings and word lists."""
    return _folder(platformdirs.user_config_path("corls", appauthor=False))
