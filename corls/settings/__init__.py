"""Settings: the workspace's `corls.toml`, over the editor's settings, over the user's file."""

from corls.settings.files import FILE_NAME, settings_files, settle_start_comma, switch_off
from corls.settings.loading import load_settings
from corls.settings.values import Depth, Settings, StartComma

__all__ = [
    "FILE_NAME",
    "Depth",
    "Settings",
    "StartComma",
    "load_settings",
    "settings_files",
    "settle_start_comma",
    "switch_off",
]
