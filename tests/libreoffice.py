"""Real LibreOffice, with a profile of its own."""

import shutil
import subprocess

import pytest

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def soffice(profile):
    return ["soffice", "--headless", "--norestore", f"-env:UserInstallation={profile.as_uri()}"]


def convert(path, extension, folder):
    command = [*soffice(folder / "profile"), "--convert-to", extension, "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return folder / f"{path.stem}.{extension}"
