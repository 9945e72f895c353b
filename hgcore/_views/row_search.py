"""Finding rows of a ranked table by what they name."""

from functools import lru_cache

import numpy as np
import pandas as pd

from hgcore._results import Predictions


@lru_cache(maxsize=8)
def matching_rows(predictions: Predictions, text: str) -> np.ndarray:
    """The rows whose ids and names hold every word of the text."""
    table = predictions.table
    kept = np.ones(len(table), bool)
    columns = [c for c in table if c != "evidence" and pd.api.types.is_string_dtype(table[c])]
    for word in text.split():
        holds = [table[c].str.contains(word, case=False, regex=False, na=False) for c in columns]
        kept &= np.any(holds, axis=0)
    return np.flatnonzero(kept)
