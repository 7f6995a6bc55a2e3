"""Puts the embedded lexicon's index into the wheel, so that a first run need not build it."""

import os
import subprocess
import sys
import tempfile
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_BUILD = "from corls.lexicon.store import open_lexicon; print(open_lexicon().path.name)"


class IndexHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._home = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        name = subprocess.check_output(
            [sys.executable, "-B", "-c", _BUILD],
            cwd=self.root,
            env=os.environ | {"CORLS_HOME": self._home.name},
            text=True,
        ).strip()
        index = os.path.join(self._home.name, name)
        build_data["force_include"][index] = f"corls/_data/{name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._home.cleanup()
