"""Moved to `hgcore._style.palette`."""

from hgcore._style.palette import FONT, Palette, palette, translucent

__all__ = ["FONT", "Palette", "palette", "translucent"]
