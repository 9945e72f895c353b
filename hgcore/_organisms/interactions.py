"""An organism's known physical interactions, to check predictions against."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from hgcore._errors import HgcoreError
from hgcore._io.files.source import Source
from hgcore._io.read import read_annotation, read_network
from hgcore._io.read_options import ReadOptions
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._organisms.catalogue import find_organism
from hgcore._organisms.gathering import Gathering

PUBLIC_SOURCE = "STRING"


def public_interactions(organism: str | int) -> Network:
    """The physical interactions for which STRING has an experiment in the organism itself.

    Pairs that rest on text mining, on curated pathways or on another species are left out. The
    file is downloaded once, or taken from the folder or mirror in ``HGCORE_DATA``.

    Parameters
    ----------
    organism
        A name or an NCBI taxon number, as for `add_organism`.

    Returns
    -------
    Network
        Under STRING's ids, with gene symbols as names.

    Examples
    --------
    >>> import os, pathlib, unittest.mock
    >>> _ = pathlib.Path("links.txt").write_text(
    ...     "protein1 protein2 experiments combined_score\\n"
    ...     "511145.b0002 511145.b0003 600 600\\n511145.b0002 511145.b0004 0 400\\n"
    ... )
    >>> with unittest.mock.patch.dict(os.environ, HGCORE_DATA="."):
    ...     hgcore.public_interactions("ecoli").ids
    ('511145.b0002', '511145.b0003')
    """
    gathering = Gathering(find_organism(organism))
    found = gathering.read("links", _with_experiments)
    if not found:
        raise HgcoreError(gathering.problems["links"])
    named = annotate(
        found[0], *gathering.read("string_names", partial(read_annotation, kind="names"))
    )
    origin = replace(
        named.origin, source=PUBLIC_SOURCE, warnings=(f"From {gathering.credits['links'][0]}.",)
    )
    return replace(named, annotations=(), origin=origin)


def _with_experiments(path: Path) -> Network:
    # Only the `full` file sets an organism's own experiments apart from those in other species.
    if "experiments" not in Source(path).head.partition("\n")[0].split():
        raise HgcoreError(f"{path.name} has no column `experiments`: use STRING's full file.")
    return read_network(path, ReadOptions(where=("experiments>0",)))
