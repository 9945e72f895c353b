"""The names of one organism or one method, so that a filter may give any of them."""

import re
from collections import Counter
from collections.abc import Callable

_ORGANISMS = (
    ("9606", "human", "humans", "homo sapiens"),
    ("10090", "mouse", "mus musculus"),
    ("10116", "rat", "rattus norvegicus"),
    ("559292", "4932", "yeast", "saccharomyces cerevisiae"),
    ("284812", "4896", "fission yeast", "schizosaccharomyces pombe"),
    ("7227", "fly", "drosophila melanogaster"),
    ("6239", "worm", "caenorhabditis elegans"),
    ("3702", "arabidopsis", "arabidopsis thaliana"),
    ("83333", "511145", "316407", "escherichia coli"),
    ("7955", "zebrafish", "danio rerio"),
    ("9913", "bovine", "bos taurus"),
)
_TAXON = {name: names[0] for names in _ORGANISMS for name in names}


def values_in(cell: str) -> list[str]:
    return [value.strip() for value in re.split(r"[|;]", cell) if value.strip(" -")]


def taxa_by_count(organisms: Counter[str]) -> tuple[str, ...]:
    """The NCBI taxon ids of these organisms, commonest first."""
    taxa: Counter[str] = Counter()
    for value, count in organisms.items():
        taxon = value if value.isdigit() else _TAXON.get(value.partition(" (")[0].casefold())
        if taxon and count:
            taxa[taxon] += count
    return tuple(taxon for taxon, _ in taxa.most_common())


def organism_keys(value: str) -> set[str]:
    forms = {value.casefold(), value.partition(" (")[0].casefold()}
    return {_TAXON.get(form, form) for form in forms}


def method_keys(value: str) -> set[str]:
    """A method as written, and its name and PSI-MI term apart."""
    name = re.sub(r"^MI:\d{4}\W*| \(MI:\d{4}\)$", "", value)
    return {key.casefold() for key in (value, name, *re.findall(r"MI:\d{4}", value)) if key}


def matcher(wanted: tuple[str, ...], keys_of: Callable[[str], set[str]]) -> Callable[[str], bool]:
    keys = {key for value in wanted for key in keys_of(value.strip())}
    return lambda cell: any(keys & keys_of(value) for value in values_in(cell))
