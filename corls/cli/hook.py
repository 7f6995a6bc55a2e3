"""The pre-commit hook. It is given options and every changed file, and checks the documents."""

import os
import re
import sys
from collections.abc import Sequence

from corls.cli.main import main
from corls.workspace.folders import Selection

# Lists that programs read, though their names end in `.txt`.
_NOT_PROSE = re.compile(
    r"(?i)(?:^|/)(?:(?:[^/]*[-_.])?(?:requirements|constraints)(?:[-_./][^/]*)?"
    r"|CMakeLists|CMakeCache|conanfile|robots|runtime|apt|ads)\.txt$"
)


def run(arguments: Sequence[str]) -> int:
    # pre-commit puts no `--` before the files, and a file's name may begin with a hyphen.
    first = len(arguments)
    while first and os.path.lexists(arguments[first - 1]):
        first -= 1
    options = [option for option in arguments[:first] if option != "--"]
    selection = Selection()
    paths = [
        path
        for path in arguments[first:]
        if os.path.isfile(path)
        and (selection.includes(path) if _NOT_PROSE.search(path) else selection.takes(path))
    ]
    return main(["check", *options, "--", *paths]) if paths else 0


if __name__ == "__main__":
    sys.exit(run(sys.argv[1:]))
