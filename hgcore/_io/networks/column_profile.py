"""What a column holds and what a filter would leave, to be seen before the user commits."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from hgcore._io.detect.quantities import molar_unit, quantity
from hgcore._io.detect.scores import scale_of
from hgcore._io.detect.vocabulary import MISSING
from hgcore._io.files.source import Readable, Source
from hgcore._io.graphs.graph_reader import open_network
from hgcore._io.networks.network_reader import network_table, read_file
from hgcore._io.read_options import ReadOptions

_CHUNKS_SCANNED = 5  # About 32 MB.
_BINS = 30
_VALUES_SHOWN = 30
_FEW_NUMBERS = 4
_DECADES_FOR_LOG = 3


@dataclass(frozen=True, kw_only=True)
class ColumnProfile:
    """A histogram for a column of numbers, and otherwise the commonest `values` with their counts.

    `counts[i]` rows lie between `bin_edges[i]` and `bin_edges[i + 1]`, which are evenly spaced in
    the logarithm if `logarithmic`; zeros then count in the first bin. `other` rows are empty, no
    number or of a rarer value. The figures come from the start of the file alone unless `complete`.
    """

    column: str
    bin_edges: tuple[float, ...] = ()
    counts: tuple[int, ...] = ()
    logarithmic: bool = False
    lower_is_better: bool = False
    values: Mapping[str, int] = field(default_factory=dict)
    other: int = 0
    complete: bool = True


def profile_column(
    source: Readable, column: str, options: ReadOptions | None = None, *, name: str | None = None
) -> ColumnProfile:
    """The rows of a table by their value in one column, before any filter."""
    options = options or ReadOptions()
    file = Source(source, name, member=options.member, encoding=options.encoding)
    table = network_table(open_network(file, options), options)
    index, complete = table.index(column), True
    tally: Counter[str] = Counter()
    for scanned, rows in enumerate(table.chunks()):
        if scanned == _CHUNKS_SCANNED:
            complete = False
            break
        tally.update(rows.column(index).tolist())
    column, total = table.columns[index], tally.total()
    unit = molar_unit(column) or 1
    numbers = np.array([quantity(cell, unit) for cell in tally])
    weights, known = np.array([*tally.values()], int), ~np.isnan(numbers)
    filled = sum(count for cell, count in tally.items() if cell not in MISSING | {"NA", "nan"})
    if len(np.unique(numbers[known])) <= _FEW_NUMBERS or weights[known].sum() < filled / 2:
        del tally[""]
        values = dict(tally.most_common(_VALUES_SHOWN))
        other = total - sum(values.values())
        return ColumnProfile(column=column, values=values, other=other, complete=complete)
    numbers, weights = numbers[known], weights[known]
    scale = scale_of(column, np.repeat(numbers, weights))
    low, high = numbers.min(), numbers.max()
    least = numbers[numbers > 0].min(initial=high)
    crowded = weights[numbers < high / _BINS].sum() > weights.sum() / 2
    logarithmic = bool(low >= 0 and high > least * 10**_DECADES_FOR_LOG and (low > 0 or crowded))
    edges = (
        np.geomspace(least, high, _BINS + 1) if logarithmic else np.linspace(low, high, _BINS + 1)
    )
    counts = np.histogram(
        np.maximum(numbers, edges[0]), np.maximum.accumulate(edges), weights=weights
    )[0]
    return ColumnProfile(
        column=column,
        bin_edges=tuple(edges.tolist()),
        counts=tuple(counts.tolist()),
        logarithmic=logarithmic,
        lower_is_better=bool(scale and scale.down),
        other=total - int(weights.sum()),
        complete=complete,
    )


def count_pairs(source: Readable, options: ReadOptions, *, name: str | None = None) -> int:
    """How many interactions these options leave. It reads the whole file, and refuses alike."""
    return read_file(source, options, name=name).interaction_count
