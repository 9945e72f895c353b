"""The paper's data sets, with whatever side information the shared data holds for them."""

import hgcore
from benchmarks.common import SHARED, load
from hgcore import Network, ReadOptions, Settings
from hgcore._io.read import read_ids

DATA = SHARED / "data"
PPI = ("EC", "SC", "CE", "AT", "DM", "HS", "SP", "RN", "MM")
DTI = {"EZ": "e", "IC": "ic", "GR": "gpcr", "NR": "nr"}
TITLES = {
    "EC": "E. coli",
    "SC": "Yeast",
    "CE": "Worm",
    "AT": "Arabidopsis",
    "DM": "Fly",
    "HS": "Human",
    "SP": "S. pombe",
    "RN": "Rat",
    "MM": "Mouse",
    "HuRI": "HuRI",
    "EZ": "Enzymes",
    "IC": "Ion channels",
    "GR": "GPCRs",
    "NR": "Nuclear receptors",
    "PC": "Physical or complex",
    "ID": "Direct or indirect",
    "AI": "Activation or inhibition",
}
_YEAST = (
    "Saccharomyces_cerevisiae.gene_info.gz",
    "orf_trans.fasta.gz",
    "GO_annotations-559292-direct-allev.tsv",
)
_ANNOTATIONS = {
    "SC": _YEAST,
    "PC": _YEAST,
    "SP": ("GO_annotations-4896-direct-allev.tsv", "pombe_gene_IDs_names.tsv", "pombe_peptide.fa"),
    "EC": ("GO_annotations-511145-direct-allev.tsv", "UP000000625_83333.fasta"),
}
_CLASSES = {
    "PC": ("PC.tsv", "class", "physical"),
    "ID": ("matador.tsv", "matador_annotation", "DIRECT"),
    "AI": ("STITCH_900_sif.csv", "sign", "1"),
}
_COMPLEXES = {"CYC": "CYC_complexes.txt", "Complex Portal": "ComplexPortal_559292.tsv"}
COMPLEX_TASKS = ("binding_cycle", "modification_processing")


def data_set(name: str) -> tuple[Network, Settings]:
    """A network and its task."""
    if name in _CLASSES:
        file, column, positive = _CLASSES[name]
        network = hgcore.read_network(DATA / "classes" / file, ReadOptions(class_column=column))
        settings = Settings(task="edges", class_column=column, positive_class=positive)
    elif name in _COMPLEXES:
        network, settings = hgcore.read_network(DATA / "networks" / _COMPLEXES[name]), Settings()
    else:
        network, settings = load(name), Settings()
    paths = [DATA / "annotations" / file for file in _ANNOTATIONS.get(name, ())]
    if name in DTI:
        paths = [
            DATA / "yamanishi" / file for file in ("989proseq.csv", f"{DTI[name]}_simmat_dc.txt")
        ]
    return hgcore.annotate(network, *map(hgcore.read_annotation, paths)), settings


def complexes(labels: int) -> Network:
    """The authors' hypergraph of complexes, under their alphabet of 1, 8 or 16."""
    folder = DATA / "authors" / "complexes"
    options = ReadOptions(node_labels=str(folder / f"coreComplexes_A{labels}.nlabels"))
    return hgcore.read_network(folder / "coreComplexes.hypergraph", options)


def complex_task(name: str) -> Settings:
    folder = DATA / "authors" / "complexes" / name
    positives, negatives = read_ids(folder / f"{name}.pos"), read_ids(folder / f"{name}.neg")
    return Settings(task="edges", positives=positives, negatives=negatives)
