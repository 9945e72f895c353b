"""Side information that was once misread, or left unexplained."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hgcore
from hgcore import HgcoreError, read_annotation
from hgcore._alphabets.node_similarity import similarity_by
from hgcore._network.coverage import coverage_of
from hgcore._network.joining import match
from hgcore._network.translation import node_descriptions, translate

CASES = Path(__file__).parents[1] / "fixtures" / "cases"


def joined(network, side, folder=CASES):
    annotation = read_annotation(folder / side)
    return hgcore.annotate(hgcore.read_network(folder / network), annotation), annotation


def matched(network, annotation):
    return int(np.sum(match(network, annotation) >= 0))


def test_string_aliases_give_symbols_and_not_structures():
    network, _ = joined("standards/string_links.txt", "standards/string_aliases.txt")
    assert network.names == ("ZZA0", "ZZA1", "ZZA2", "ZZA3")
    assert translate(network, ["990001", "Q9ZZZ2", "1ZZ9"]).tolist() == [1, 2, -1]


def test_uniprots_id_mapping_is_read_by_the_type_of_each_id():
    rows = ["P04637\tUniProtKB-ID\tP53_HUMAN", "P04637\tPDB\t1TUP", "P04637\tGene_Name\tTP53"]
    names = read_annotation("\n".join([*rows, "P04637\tGeneID\t7157"]).encode())
    assert names.aliases == (("P04637", "TP53", "GeneID:7157", "P53_HUMAN"),)


def test_a_uniprot_table_gives_one_symbol_its_synonyms_and_a_description():
    network, _ = joined("tables/23_network.tsv", "tables/23_uniprot_names.tsv")
    assert network.names == ("KLR1", "MOV2", "TEB3")
    assert node_descriptions(network)[0] == "Kelar kinase"
    assert translate(network, ["OLDK1", "MVR", "TEB3_HUMAN"]).tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("network", "side", "kind", "count"),
    [
        ("standards/alt_ids.mitab", "standards/alt_ids.fasta", "sequences", 4),
        ("standards/net.tsv", "standards/gpad2.gpad", "go", 4),
        ("tables/16_network.tsv", "tables/16_embedding.txt", "similarity", 4),
        ("tables/33_network.tsv", "tables/35_fingerprint_cell.csv", "smiles", 3),
    ],
)
def test_the_kind_and_the_matches(network, side, kind, count):
    network, annotation = joined(network, side)
    assert (annotation.kind, matched(network, annotation)) == (kind, count)


@pytest.mark.parametrize("start", ["UniProtKB:{}\t{}\tRO:0002327", "UniProtKB\t{}\t{}|enables"])
def test_gpad_leaves_out_negations_and_interactions(start):
    rows = [("P1", "", 314), ("P2", "NOT", 314), ("P3", "", 353)]
    text = "".join(f"{start.format(a, b)}\tGO:0003677\tPMID:1\tECO:0000{c}\n" for a, b, c in rows)
    assert [entry[0][-2:] for entry in read_annotation(text.encode()).aliases] == ["P1"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (CASES / "standards/go.obo", "is an ontology"),
        (CASES / "tables/34_not_fasta.fasta", "is not FASTA"),
        (b">On Monday you wrote\nabout our job: could you look it up for us\n", "not amino acids"),
        (CASES / "standards/net.tsv", "as interactions do"),
        (b"gene\tfold\nKLR1\t0.25\nMOV2\t1.5\nTEB3\t-2.5\n", "a measurement"),
        (b"0.1 0.2 0.3 0.5\n0.3 0.1 0.2 0.7\n", "no ids"),
        (b'{"nodes": [{"id": 1}]}', "is JSON"),
        (b"id\tsmiles\nD1\tC1CC(\n", "none of the structures"),
    ],
)
def test_a_refusal_names_the_cause(source, cause):
    with pytest.raises(HgcoreError, match=cause):
        read_annotation(source)


def test_unreadable_structures_are_named_and_salts_stripped():
    network, smiles = joined("standards/dti.tsv", "standards/bad.smi")
    assert "cannot read 2 of the 4 structures" in smiles.notes[0]
    assert smiles.notes[0].endswith("DB99901, DB99902.") and "DB99903" in smiles.notes[1]
    assert smiles.values == ("CC(=O)Nc1ccccc1",) * 2  # Although the tosylate is the larger part.
    assert coverage_of(network, smiles).missing == ("DB99901", "DB99902")
    _, smiles = joined("tables/33_network.tsv", "tables/33_bad_smiles.tsv")
    assert "cannot read 2 of the 3" in smiles.notes[0]


def test_a_salt_becomes_its_neutral_parent_and_a_salt_alone_stays():
    text = b"id\tsmiles\nD1\t[Na+].[O-]C(=O)c1ccccc1Cl\nD2\tCC(=O)O\n"
    assert read_annotation(text).values == ("O=C(O)c1ccccc1Cl", "CC(=O)O")


VECTORS = pd.DataFrame(
    [[1.5, 0.0, 0.0, 0.0], [0.5, 0.5, 0.0, 0.0], [0.0, 0.0, 2.5, -0.5], [-1.5, 0.0, 0.0, 0.0]],
    ["KLR1", "MOV2", "TEB3", "ZAN4"],
)


@pytest.mark.parametrize(
    "source",
    [
        VECTORS,
        VECTORS.to_csv().encode(),
        VECTORS.add_prefix("dim").to_csv(sep="\t", index_label="gene").encode(),
        VECTORS.reset_index(names="gene").to_csv().encode(),
        VECTORS.add_prefix("dim")
        .assign(gene=VECTORS.index, model="esm")
        .to_csv(index=False)
        .encode(),
        VECTORS.to_csv(header=False, sep=" ").encode(),
        b"4 4\n" + VECTORS.to_csv(header=False, sep=" ").encode(),
        json.dumps(VECTORS.T.to_dict("list")).encode(),
    ],
    ids=["frame", "pandas", "titled", "row-numbers", "ids-last", "bare", "word2vec", "json"],
)
def test_embeddings_are_compared_by_their_cosine(source, tmp_path):
    network = hgcore.read_network(CASES / "tables/16_network.tsv")
    network = hgcore.annotate(network, read_annotation(source))
    hgcore.save_analysis(hgcore.Analysis(network), tmp_path / "saved.hgcore")
    network = hgcore.load_analysis(tmp_path / "saved.hgcore").network
    similarity = similarity_by(network, network.annotations[0])
    row = similarity.between(similarity.entry_of[:1], similarity.entry_of)[0]
    assert network.names == network.ids
    assert row == pytest.approx([1, 0.5**0.5, 0, 0], abs=1e-6)


def test_a_vector_that_is_cut_short_is_named():
    text = VECTORS.to_csv(header=False) + "NOR5,0.5,0.5,0.5\nPIK6,0.5,,0.5,0.5\n"
    assert read_annotation(text.encode()).notes[-1].endswith("vectors: NOR5, PIK6.")


def test_ids_that_were_saved_as_floats_and_names_beside_measurements():
    names = read_annotation(
        b"entrez,symbol,fold,p,q\n7157.0,TP53,1.5,0.1,0.2\n4193.0,MDM2,2.5,0.3,0.4\n"
    )
    assert hgcore.annotate(hgcore.read_network(b"a,b\n7157,4193\n"), names).names == (
        "TP53",
        "MDM2",
    )


def test_a_frame_of_names():
    frame = pd.DataFrame(
        {"id": [7157, 4193], "symbol": ["TP53", "MDM2"], "description": ["p53", ""]}
    )
    network = hgcore.annotate(hgcore.read_network(b"a,b\n7157,4193\n"), read_annotation(frame))
    assert (network.names, node_descriptions(network)) == (("TP53", "MDM2"), ("p53", ""))


@pytest.mark.parametrize(
    ("network", "side", "kind"),
    [
        ("deepconv_dti.csv", "deepconv_protein.csv", "sequences"),
        ("deepconv_dti.csv", "deepconv_compound.csv", "smiles"),
    ],
)
def test_real_tables_describe_one_whole_side(shared, network, side, kind):
    network, annotation = joined(network, side, shared / "assorted")
    assert annotation.kind == kind
    assert np.array_equal(match(network, annotation) >= 0, network.is_drug == (kind == "smiles"))


def test_real_structures_in_json(shared):
    smiles = read_annotation(shared / "assorted/davis_ligands.txt")
    assert (smiles.kind, len(smiles.values), smiles.aliases[0]) == ("smiles", 68, ("11314340",))


def test_real_uniprot_names(shared):
    network, _ = joined("omnipath_uniprot.txt", "cpdb_uniprot.tab", shared / "assorted")
    assert network.names[network.index_of["P18848"]] == "ATF4"
    assert not any(" " in name for name in network.names)


def test_real_embeddings(shared):
    path = "data/yamanishi/gpcr_admat_dgc.txt"
    network, vectors = joined(path, "assorted/gpcr_embed.txt", shared)
    assert vectors.kind == "similarity" and network.names == network.ids
    assert matched(network, vectors) == len(network.ids) == 318
