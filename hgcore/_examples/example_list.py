"""The example networks, by name."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from hgcore._errors import HgcoreError
from hgcore._examples.download import Remote, fetch
from hgcore._examples.published import PUBLISHED, Published
from hgcore._examples.simulated import simulate_complexes, simulate_dti, simulate_ppi
from hgcore._io.read import read_network
from hgcore._network.network import Network

EXAMPLE_PREFIX = "example:"


@dataclass(frozen=True)
class Simulated:
    title: str
    description: str
    generate: Callable[[], Network]
    credit: str = "Simulated by hgcore: no real molecule or interaction."
    simulated: bool = True


EXAMPLES: dict[str, Simulated | Published] = {
    "simulated-ppi": Simulated(
        "Protein interactions", "Invented proteins in families, with sequences.", simulate_ppi
    ),
    "simulated-dti": Simulated(
        "Drugs and targets", "Invented drugs and targets, with their similarities.", simulate_dti
    ),
    "simulated-complexes": Simulated(
        "Protein complexes", "Invented complexes that share subunits.", simulate_complexes
    ),
    **PUBLISHED,
}


def load_example(name: str) -> Network:
    """A simulated network, or a published one, which is downloaded the first time.

    Parameters
    ----------
    name
        One of the names that ``hgcore examples`` lists.

    Returns
    -------
    Network

    Examples
    --------
    >>> hgcore.load_example("simulated-dti").kind
    'dti'
    """
    if name not in EXAMPLES:
        raise HgcoreError(
            f"There is no example called {name!r}: choose one of {', '.join(EXAMPLES)}."
        )
    example = EXAMPLES[name]
    if isinstance(example, Simulated):
        network = example.generate()
    else:
        path = fetch(Remote(example.file_name, example.url, example.sha256))
        lines = path.read_bytes().splitlines(keepends=True)
        known = lines[: len(lines) // 2] if example.first_half else lines
        network = read_network(b"".join(known), name=f"{name}.tsv")
    return replace(network, origin=replace(network.origin, source=f"example:{name}"))
