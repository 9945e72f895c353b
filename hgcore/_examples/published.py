"""Real networks that can be downloaded, each pinned to a commit and a checksum."""

from dataclasses import dataclass

_GITHUB = "https://raw.githubusercontent.com"
_AUTHORS = f"{_GITHUB}/jlugomar/hypergraphlet-kernels/9696f68e49371cda8f767599eefd7f5af06424e5/data"
_CCSB = (
    f"{_GITHUB}/CCSB-DFCI/ai-interactome-experimental-assessment/"
    "a31e472ef0c62c80d7de73a3f369783846b09d6a/supplementary_tables"
)


@dataclass(frozen=True)
class Published:
    """`first_half` marks a file whose second half is sampled non-interactions."""

    title: str
    description: str
    credit: str
    url: str
    sha256: str
    first_half: bool = False
    simulated: bool = False

    @property
    def file_name(self) -> str:
        return self.url.rpartition("/")[2]


def _from_the_paper(title: str, path: str, sha256: str) -> Published:
    credit = "From Lugo-Martinez and Radivojac (MIT licence)"
    if path.startswith("dtis"):
        title, description = f"{title} and their drugs", "Drug-target pairs, under KEGG ids."
        credit += ", after Yamanishi et al. 2008"
    else:
        title, description = f"{title} proteins", "Direct interactions, under NCBI Gene ids."
    return Published(
        title, description, f"{credit}.", f"{_AUTHORS}/{path}", sha256, first_half=True
    )


PUBLISHED = {
    "Y2H-union-25": Published(
        "Budding yeast proteins, with gene names",
        "The union of four two-hybrid screens.",
        "From the Center for Cancer Systems Biology, Dana-Farber Cancer Institute (MIT licence).",
        f"{_CCSB}/Y2H-union-25.tsv",
        "ffc5d31b9cfe5c21ae451a0dcfccec3832ff14669360e8a718ba352130ecf1e1",
    ),
    "EC": _from_the_paper(
        "E. coli",
        "ppis/EC_83333.data",
        "a54539fb64829e197e137f6fe10667d47cfd430fc13b00a3faf0e9399d64a040",
    ),
    "SC": _from_the_paper(
        "Budding yeast",
        "ppis/SC_4932.data",
        "1b5f952d781ccf3f6611ba7c6f8b2545b5afac398aa112ff2bc94cc718271d22",
    ),
    "CE": _from_the_paper(
        "C. elegans",
        "ppis/CE_6239.data",
        "256030ecb2adeec4175dece4f2c03a2d6cce22995ccefecd2b3ce7a094acc45e",
    ),
    "AT": _from_the_paper(
        "Arabidopsis",
        "ppis/AT_3702.data",
        "ffd37a009d95c633b9058ecc7c5b87dd360a858b298654b0cecdb373d3a2bdee",
    ),
    "DM": _from_the_paper(
        "Fruit fly",
        "ppis/DM_7227.data",
        "586f49bc600d34469083264dc9dd565f32e089e398e85ad198ff9915c37bf99c",
    ),
    "HS": _from_the_paper(
        "Human",
        "ppis/HS_9606.data",
        "b3ba623eabb5e6dd8015ff73c9bb0f212494089cee4785e6dd020bf4c5f4bff2",
    ),
    "SP": _from_the_paper(
        "Fission yeast",
        "ppis/SP_4896.data",
        "e612f539c73ddbb5ba1fdd0b33cd22e48ff3a72a3d627bf061671b79c3b6a41f",
    ),
    "RN": _from_the_paper(
        "Rat",
        "ppis/RN_10116.data",
        "21ba44f090e31758ed1436e8af5068aa029d21e5876f9feced3f332f5a59a72b",
    ),
    "MM": _from_the_paper(
        "Mouse",
        "ppis/MM_10090.data",
        "750fd745c6cd0a15648663a81c1ff615d392e091b81fe5c27469253d65a3a16d",
    ),
    "EZ": _from_the_paper(
        "Enzymes",
        "dtis/e_new.data",
        "d3b44774fb4b12303db6c44c16caf29112b1b5ecf8ff736e2ae82eb7b819bc45",
    ),
    "IC": _from_the_paper(
        "Ion channels",
        "dtis/ic_new.data",
        "fd62e301876d4ced586dce55166cf6da5dce4f1268f63174b23f4272319d9189",
    ),
    "GR": _from_the_paper(
        "G protein-coupled receptors",
        "dtis/gpcr_new.data",
        "21754eba61a9fe853bd63b5040087429d6268730728cf7a6f5db2a4ecc15c043",
    ),
    "NR": _from_the_paper(
        "Nuclear receptors",
        "dtis/nr_new.data",
        "a6863dddaec7c42d40e87ea46503bf17a1af43cce5353c19af60f306cf5eb8a8",
    ),
}
