"""Plotly charts, and their image files."""
