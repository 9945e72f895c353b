import pytest

from tests.organisms.conftest import FILES

PAIRS = b"ENSG00000000901\tENSG00000000902\nENSG00000000902\tENSG00000000904\n"


@pytest.fixture
def human(visit, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("published")
    for name, content in FILES.items():
        (folder / name).write_bytes(content)
    monkeypatch.setenv("HGCORE_DATA", str(folder))
    visit.load("screen.tsv", PAIRS)
    return visit


def test_one_click_names_the_network_and_removing_undoes_it(human):
    assert "These look like human proteins." in human.text
    assert human.click("Add names").workspace.network.names == ("KLR1", "TEB3", "ZAN4P")
    network = human.click("Add sequences and GO terms").workspace.network
    assert [table.kind for table in network.annotations] == ["names", "sequences", "go"]
    assert "Homo_sapiens.gene_info.gz (local file of" in human.open("data", "Side information").text
    human.app.button("remove_0").click()
    human.settle()
    network = human.workspace.network
    assert network.names == network.ids and not network.annotations


def test_an_organism_that_cannot_be_had_changes_nothing(human):
    human.set("selectbox", "Organism", "Mouse").click("Add names")
    assert "No names could be had for mouse" in human.text
    assert not human.workspace.network.annotations


def test_search_knows_descriptions(human):
    human.click("Add names").open("explore").set("text_input", "Search", "kinase")
    assert "KLR1 (ENSG00000000901) · kelar kinase" in human.app.button("suggestion_0").label
    assert "MOV2 (movin) has no interaction" in human.set("text_input", "Search", "MOV2").text
