"""Moved to `hgcore._style.chart_style`."""

from hgcore._style.chart_style import chart_config

__all__ = ["chart_config"]
