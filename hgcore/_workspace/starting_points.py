"""The examples and saved analyses that fill a workspace, relayed to the pages."""

from hgcore._examples.download import local_folder
from hgcore._examples.example_list import EXAMPLE_PREFIX, EXAMPLES
from hgcore._saved.archive import SUFFIX, analysis_bytes

__all__ = ["EXAMPLES", "EXAMPLE_PREFIX", "SUFFIX", "analysis_bytes", "local_folder"]
