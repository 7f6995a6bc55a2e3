"""`python -m corls`."""

import sys

from corls.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
