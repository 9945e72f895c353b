"""`python -m hgcore` is the `hgcore` command."""

import sys

from hgcore._cli.main import main

if __name__ == "__main__":
    sys.exit(main())
