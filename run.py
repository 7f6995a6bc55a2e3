#!/usr/bin/env python3
"""Run corls from a checkout. Whatever is needed is first installed into `.venv`.

python3 run.py example            check an example text, and look up a word
python3 run.py test [ARGUMENT…]   run the tests
python3 run.py lint               run ruff, mypy and import-linter
python3 run.py PROGRAM …          run a program of the environment, such as `corls` or `python`
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
LINTERS = (("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",))
FINDINGS = 1


def run(program: str, *arguments: str, folder: Path = ROOT) -> int:
    path = f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"
    found = shutil.which(program, path=str(PROGRAMS))
    if found is None:
        sys.exit(f"{program} is not in {PROGRAMS}")
    return subprocess.call([found, *arguments], cwd=folder, env=os.environ | {"PATH": path})


def install(extra: str) -> None:
    """Install corls with one of its extras, unless that is done for this `pyproject.toml`."""
    wanted = (ROOT / "pyproject.toml").read_bytes()
    receipt = ENVIRONMENT / f"installed-{extra}"
    if receipt.exists() and receipt.read_bytes() == wanted:
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    if shutil.which("pip", path=str(PROGRAMS)) is None:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = ("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if run(*pip, "--editable", f".[{extra}]" if extra else "."):
        sys.exit("The installation failed; pip gives the cause above.")
    receipt.write_bytes(wanted)


def main(command: str = "--help", *arguments: str) -> int:
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    install({"test": "test", "lint": "lint,data", "python": "test,data"}.get(command, ""))
    if command == "example":
        # The text has errors in it, so findings are what should happen.
        if run("corls", "check", "examples/tekst.md") != FINDINGS:
            return 2
        return run("corls", "lookup", "havvindmøller")
    if command == "test":
        return run("pytest", *arguments)
    if command == "lint":
        return max(run(*linter) for linter in LINTERS)
    return run(command, *arguments, folder=Path.cwd())


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("corls needs Python 3.11 or newer.")
    sys.exit(main(*sys.argv[1:]))
