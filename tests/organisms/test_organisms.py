from datetime import date

import numpy as np
import pytest

import hgcore
from hgcore import HgcoreError
from hgcore._cli.main import main
from hgcore._network.annotation import annotation_arguments
from hgcore._network.coverage import coverage_of
from hgcore._network.joining import match
from hgcore._network.lookup import find_node, search_nodes
from hgcore._network.translation import AMBIGUOUS, NOT_FOUND, node_descriptions, translate
from hgcore._organisms.adding import add_organism, parse_organism, with_parts_for
from hgcore._organisms.catalogue import ORGANISMS, find_organism, organism_of
from hgcore._organisms.clues import suggest_organism
from hgcore._organisms.interactions import public_interactions
from hgcore._organisms.publishers import remote_files
from tests.builders import network_of

KLR1, TEB3, ZAN4P = (f"ENSG00000000{gene}" for gene in (901, 902, 904))
NETWORK = network_of([(KLR1, TEB3), (TEB3, ZAN4P)])


def test_every_kind_of_id_leads_to_the_named_node(mirror):
    network = add_organism(NETWORK, "human")
    assert network.names == ("KLR1", "TEB3", "ZAN4P")
    assert node_descriptions(network)[:2] == ("kelar kinase", "tebin pump")
    for node, texts in enumerate(
        [
            ["901", "klr1", "KEL", "Q9ZZ01-2", "KLR1_HUMAN", "9606.ENSP00000000901"],
            ["902", "TEBIN", "uniprotkb:Q9ZZ02", "ENSP00000000902"],
        ]
    ):
        assert set(translate(network, texts)) == {node}
    assert translate(network, ["OLD", "MOV2", "906"]).tolist() == [AMBIGUOUS, NOT_FOUND, NOT_FOUND]
    assert sorted(mirror.requests) == sorted(path.name for path in mirror.cache.iterdir())
    assert len(mirror.requests) == 3 and not network.annotations[0].notes


def test_a_match_by_synonym_is_pointed_out(mirror):
    network = add_organism(network_of([("kel", "teb3"), ("teb3", "NOR5")]), "human")
    assert coverage_of(network, network.annotations[0]).shortfall == (
        "Not matched: NOR5. Matched only by a synonym, so check them: kel as KLR1."
    )


def test_uniprots_pages_each_repeat_the_header(mirror):
    header, first, second = mirror.files["uniprot_9606.tsv"].splitlines(keepends=True)
    link = {"Link": f'<{mirror.url}/next>; rel="next"'}
    mirror.replies = {
        "uniprot_9606.tsv": [(200, link, header + first)],
        "next": [(200, {}, header + second)],
    }
    network = add_organism(NETWORK, "human")
    assert translate(network, ["Q9ZZ01", "Q9ZZ02"]).tolist() == [0, 1]
    assert all(entry[0].startswith("GeneID:") for entry in network.annotations[0].aliases)


def test_searching(mirror):
    network = add_organism(NETWORK, "human")
    assert search_nodes(network, "kinase") == [0] and search_nodes(network, "pump teb") == [1]
    with pytest.raises(HgcoreError, match=r"it is MOV2 \(movin\), which has no interaction"):
        find_node(network, "MOV2")  # Also an old name of KLR1.
    with pytest.raises(HgcoreError, match="organism=NAME"):
        find_node(NETWORK, "KLR1")


def test_sequences_and_go_come_on_request_and_are_saved_with_their_source(mirror, tmp_path):
    network = add_organism(add_organism(NETWORK, 9606), "Homo sapiens", sequences=True, go=True)
    hgcore.save_analysis(hgcore.Analysis(network), tmp_path / "saved.hgcore")
    network = hgcore.load_analysis(tmp_path / "saved.hgcore").network
    names, sequences, go = network.annotations
    assert match(network, sequences).tolist() == [0, -1, -1]
    assert match(network, go).tolist() == [-1, 0, -1] and go.columns == ("GO:0003677",)
    assert f"Homo_sapiens.gene_info.gz (NCBI Gene, downloaded {date.today()})" in names.credit
    assert organism_of(network).name == "human"
    assert annotation_arguments(network.annotations) == ["organism=human+sequences+go"]
    assert parse_organism("human+sequences+go") == ("human", {"sequences": True, "go": True})


def test_a_part_that_cannot_be_had_is_a_note_and_is_tried_afresh(mirror):
    mirror.replies["uniprot_9606.tsv"] = [(200, {}, b"Service under maintenance")]
    del mirror.files["HUMAN-uniprot.gaf.gz"]
    network = add_organism(NETWORK, "human", go=True)
    (names,) = network.annotations
    assert network.names[0] == "KLR1" and "uniprot_9606.tsv" not in names.credit
    assert "uniprot_9606.tsv" in names.notes[0] and names.notes[1].startswith("Not added: GO")
    assert translate(add_organism(network, "human"), ["Q9ZZ01"]).tolist() == [0]


def test_only_a_gene_without_interactions_brings_the_other_parts_unasked(mirror):
    network = add_organism(network_of([(TEB3, ZAN4P)]), "human")
    assert with_parts_for(network, ["TEB3", "NOSUCH1"]) == (network, [])
    network, newcomers = with_parts_for(network, ["TEB3", "KLR1"])
    assert newcomers == ["KLR1"]
    assert annotation_arguments(network.annotations) == ["organism=human+sequences+go"]


def test_no_names_at_all_is_an_error(mirror):
    with pytest.raises(HgcoreError, match=r"No names could be had for mouse.*404"):
        add_organism(NETWORK, "mouse")


def test_a_folder_is_searched_by_content(mirror, tmp_path, monkeypatch):
    folder = tmp_path / "files"
    folder.mkdir()
    for number, content in enumerate(mirror.files.values()):
        (folder / f"file{number}").write_bytes(content)
    (folder / "human_pairs.tsv").write_text("901\t902\n902\t903\n")
    downloaded = add_organism(NETWORK, "human", sequences=True, go=True)
    monkeypatch.setenv("HGCORE_DATA", str(folder))
    assert (
        add_organism(NETWORK, "human", sequences=True, go=True).fingerprint
        == downloaded.fingerprint
    )
    assert public_interactions("human").interaction_count == 1
    with pytest.raises(HgcoreError, match=r"lacks.*Mus_musculus"):
        add_organism(NETWORK, "mouse")


def test_public_interactions_need_an_experiment_in_the_organism(mirror):
    public = public_interactions("human")
    assert public.interaction_count == 1 and public.names == ("KEL", "TEB3")
    assert translate(add_organism(NETWORK, "human"), public.ids).tolist() == [0, 1]


def test_row_numbers_are_not_taken_for_genes(mirror):
    numbered = network_of([(str(node), str(node + 1)) for node in range(1000)])
    assert add_organism(numbered, "human").names == numbered.ids
    assert suggest_organism(numbered) is None


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Human", "human"),
        ("H. sapiens", "human"),
        ("taxid:10090", "mouse"),
        (559292, "yeast"),
        ("fission yeast", "pombe"),
        ("e.coli", "ecoli"),
        ("511145", "ecoli"),
        ("c_elegans", "worm"),
        ("9031", "9031"),
    ],
)
def test_names_and_strains(text, name):
    assert find_organism(text).name == name


def test_mistakes_are_named():
    with pytest.raises(HgcoreError, match="choose one of human, mouse"):
        find_organism("unicorn")
    with pytest.raises(HgcoreError, match="no part 'structures'"):
        parse_organism("human+structures")


def test_each_publisher_is_asked_for_the_strain_that_it_files():
    files = {organism.name: remote_files(organism) for organism in ORGANISMS}
    for name, uniprot, string in (("yeast", 559292, 4932), ("ecoli", 83333, 511145)):
        assert f"organism_id%3A{uniprot}+" in files[name]["proteins"].url
        assert files[name]["links"].name.startswith(f"{string}.")
    names = [remote.name for remotes in files.values() for remote in remotes.values()]
    assert len(set(names)) == len(names)


@pytest.mark.parametrize(
    ("form", "name"),
    [
        ("ENSMUSG000000000{}", "mouse"),
        ("YAL0{}C", "yeast"),
        ("SPAC1002.{}c", "pombe"),
        ("7955.ENSDARP000000000{}", "zebrafish"),
        ("At1g010{}", "arabidopsis"),
        ("ABC{}_RAT", "rat"),
        ("unc-{}", "worm"),
        ("Q9ZZ{}", None),
        ("node{}", None),
        ("4111473{}", None),
    ],
)
def test_ids_give_the_organism_away(form, name):
    network = network_of([(form.format(i), form.format(i + 1)) for i in range(10, 50)])
    assert getattr(suggest_organism(network), "name", None) == name


def test_the_papers_networks_are_told_by_their_gene_numbers(shared):
    names = {"EC": "ecoli", "SC": "yeast", "CE": "worm", "AT": "arabidopsis", "DM": "fly"}
    for code, name in (names | {"HS": "human", "SP": "pombe", "RN": "rat", "MM": "mouse"}).items():
        network = hgcore.read_network(shared / "data" / "networks" / f"{code}.tsv")
        assert suggest_organism(network).name == name


@pytest.mark.parametrize(
    ("file", "organism", "symbol"),
    [
        ("HuRI", "human", "GRB2"),
        ("SC", "yeast", "CDC28"),
        ("SP", "pombe", "cdc2"),
        ("EC", "ecoli", "dnaA"),
    ],
)
def test_real_networks_are_named_offline(shared, monkeypatch, file, organism, symbol):
    monkeypatch.setenv("HGCORE_DATA", str(shared / "data"))
    network = hgcore.read_network(shared / "data" / "networks" / f"{file}.tsv")
    network = add_organism(network, organism, sequences=True)
    assert symbol in network.names and np.mean(np.array(network.names) != network.ids) >= 0.97
    assert np.mean(match(network, network.annotations[1]) >= 0) > 0.9


@pytest.mark.parametrize(
    "words",
    [
        "predict net.tsv --for KLR1",
        "predict net.tsv --for ids.txt",
        "predict net.tsv --for-file ids.txt",
        "explain net.tsv KLR1 TEB3",
    ],
)
def test_every_way_to_ask_about_a_gene_without_interactions_brings_the_parts(
    mirror, tmp_path, monkeypatch, capfd, words
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path / "home"))
    (tmp_path / "net.tsv").write_text("a\tb\n902\t903\n903\t904\n904\t905\n")
    (tmp_path / "ids.txt").write_text("KLR1\n")
    main([*words.split(), "-a", "organism=human"])
    assert "No interaction of KLR1 is in the network" in capfd.readouterr().err
