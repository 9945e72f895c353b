"""How the ranker's lists fared later. `python -m benchmarks.later` writes the figures."""

import json
from pathlib import Path

FIGURES = Path(__file__).with_suffix(".json")


def track_record_sentence(kind: str) -> str:
    """One sentence on the ranker's measured record, for a kind of network."""
    figures = json.loads(FIGURES.read_text(encoding="utf-8"))
    later, lab = figures["dti" if kind == "dti" else "ppi"], figures["lab"]
    sentence = (
        f"Given older releases of {later['sets']} {'drug-target' if kind == 'dti' else 'protein'} "
        f"networks, the ranker saw {later['fewest']} to {later['most']} of its top 100 pairs "
        f"(median {later['median']:g}) reported later, though many were never tried"
    )
    if kind == "dti":
        return f"{sentence}."
    return (
        f"{sentence}; of {lab['tested']:,} predicted human pairs that a laboratory did try, "
        f"{lab['positive'] / lab['tested']:.0%} were positive, and {lab['top_100']} of the 100 "
        "that it ranks highest."
    )
