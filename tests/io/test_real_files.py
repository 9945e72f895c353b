import pytest

from benchmarks.assorted import judge_folder
from hgcore._errors import HgcoreError
from hgcore._io.read import read_annotation, read_network
from hgcore._network.joining import annotate, match


@pytest.mark.parametrize(
    ("pattern", "format", "kind", "interactions"),
    [
        ("data/networks/HS.tsv", "table", "ppi", 45_327),
        ("data/networks/HuRI.tsv", "table", "ppi", 52_548 - 480),
        ("data/networks/IC.tsv", "table", "dti", 1473),
        ("data/networks/CYC*", "complexes", "hypergraph", 408),
        ("data/authors/ppis/complexVs*", "table", "ppi", 22_988),
        ("data/authors/complexes/*.hypergraph", "hypergraph", "hypergraph", 2357),
        ("data/classes/matador.tsv", "matador", "dti", 15_843),
        ("data/yamanishi/e_admat*", "matrix", "dti", 2926),
        ("formats/biogrid_tab3/*", "biogrid_tab3", "ppi", 50 - 26),
        ("formats/stitch/Diff*", "string_export", "dti", 202),
        ("formats/graphml/*atted*", "graphml", "ppi", 118),
        ("formats/gmt/*h.all*", "gmt", "hypergraph", 50),
        ("formats/xlsx/*table 2*", "table", "dti", 120),
    ],
)
def test_known_sizes(shared, pattern, format, kind, interactions):
    network = read_network(next(shared.glob(pattern)))
    assert (network.origin.format, network.kind) == (format, kind)
    assert network.interaction_count == interactions


def test_every_sample_reads_unless_it_is_invalid(shared):
    for path in (shared / "formats").glob("*/**/*.*"):
        if path.parent.name in ("non_compliant", "schema"):
            with pytest.raises(HgcoreError, match=r"not valid HIF|no network in"):
                read_network(path)
        elif path.parent.name in ("gaf", "uniprot_fasta"):
            assert read_annotation(path).kind == ("go" if "gaf" in path.name else "sequences")
        else:
            origin = read_network(path).origin
            assert origin.rows or path.parent.name == "compliant", path.name


def test_the_class_column_of_the_papers_task(shared):
    classes = read_network(shared / "data/classes/PC.tsv").edge_columns["class"]
    assert classes.count("physical") == 10_517


def test_sequences_reach_entrez_ids_through_two_other_files(shared):
    folder = shared / "data/annotations"
    files = ("pombe_peptide.fa", "pombe_gene_IDs_names.tsv", "GO_annotations-4896-direct-allev.tsv")
    annotations = [read_annotation(folder / name) for name in files]
    network = annotate(read_network(shared / "data/networks/SP.tsv"), *annotations)
    assert (match(network, annotations[0]) >= 0).mean() > 0.95


def test_no_laboratorys_table_is_misread_in_silence(shared):
    judged = list(judge_folder(shared / "assorted"))
    assert [file.file for file in judged if file.verdict == "misread"] == []
    networks = [file for file in judged if file.has_network]
    missed = {file.file for file in networks if not file.verdict.startswith("right")}
    assert len(networks) > 30
    assert missed <= {"dtinet_mat.txt", "ece1.xlsx"}  # One has no labels; one repeats a prey.
    right = [file for file in networks if file.verdict == "right"]
    assert sum(file.has_doubt for file in right) <= len(right) / 5
    assert all(file.verdict == "right" for file in judged if not file.has_network)
