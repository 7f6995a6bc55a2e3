import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest


@pytest.fixture
def corls_on_path(tmp_path, monkeypatch, home):
    """Put `corls` on PATH: the installed program, or else one that runs the checkout."""
    folder = Path(sys.executable).parent
    if shutil.which("corls", path=folder):
        monkeypatch.delenv("PYTHONPATH")
    else:
        folder = tmp_path / "bin"
        folder.mkdir()
        wrapper = folder / "corls"
        wrapper.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m corls "$@"\n')
        wrapper.chmod(0o755)
    monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
