"""Predict protein-protein and drug-target interactions with hypergraphlet kernels.

The names in `__init__.pyi` are the public interface; see docs/library.md. They are imported on
first use, so that the dashboard and the command line start quickly.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
