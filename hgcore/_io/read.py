"""Everything a user can give: files, packed or not, and the objects of a notebook."""

from collections.abc import Iterator
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._io.annotations.annotation_reader import read_annotation
from hgcore._io.files.source import Readable, is_file
from hgcore._io.networks.network_reader import read_file
from hgcore._io.networks.several_sources import is_whole_source, read_several
from hgcore._io.read_options import ReadOptions
from hgcore._io.short_lists import read_candidates, read_ids, read_weights
from hgcore._network.network import Network

__all__ = ["read_annotation", "read_candidates", "read_ids", "read_network", "read_weights"]


def read_network(
    source: Readable, options: ReadOptions | None = None, *, name: str | None = None
) -> Network:
    """Read known interactions, in a format and from columns that their content shows.

    Parameters
    ----------
    source : path, bytes, file, DataFrame, networkx graph, array, list of pairs, or list of these
        An object is read as the table that it would be saved as, so its header is line 1. A
        DataFrame's index counts as a column unless it only numbers the rows. Several sources,
        which may include networks that are read already, make one network whose column
        ``Source file`` says where each interaction came from.
    options : ReadOptions, optional
        Corrections to what is detected, and filters. Among several sources, an option that names
        a column or a sheet applies to those that have it.
    name : str, optional
        What to call the data in messages and reports; by default, the file's name.

    Returns
    -------
    Network
        Its ``origin`` accounts for every row, and ``origin.doubts`` is empty if the reading is
        sure.

    Examples
    --------
    >>> hgcore.read_network([("CDC28", "CLN2"), ("CDC28", "CKS1"), ("CLN2", "CDC28")]).ids
    ('CDC28', 'CLN2', 'CKS1')
    >>> import pandas as pd
    >>> screen = pd.DataFrame({"Bait": "CDC28", "Prey": ["CLN2", "SSA1"], "BFDR": [0, 0.6]})
    >>> hgcore.read_network(screen, hgcore.ReadOptions(where=["BFDR<=0.01"])).ids
    ('CDC28', 'CLN2')
    """
    if not isinstance(options, ReadOptions | None):
        raise HgcoreError(
            f"The second argument is of type {type(options).__name__}, not ReadOptions: give "
            "options as hgcore.ReadOptions(...), and several sources as one list."
        )
    options = options or ReadOptions()
    if isinstance(source, Iterator) and not is_file(source):
        source = list(source)
    if not isinstance(source, list | tuple) or not any(map(is_whole_source, source)):
        return read_file(source, options, name=name)
    if not all(map(is_whole_source, source)):
        raise HgcoreError("The list mixes files or tables with pairs: put the pairs in a list too.")
    if len(source) == 1 and not isinstance(source[0], Network):
        return read_file(source[0], options, name=name)
    network = read_several(source, options)
    return replace(network, origin=replace(network.origin, source=name)) if name else network
