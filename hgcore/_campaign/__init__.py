"""Batches for the bench, the results that come back, and what the list learns from them."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
