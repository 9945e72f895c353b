import pytest

from hgcore._views.database_links import links_for


@pytest.mark.parametrize(
    ("node", "title", "ending"),
    [
        ("P04637", "UniProt", "uniprotkb/P04637"),
        ("Q8N7W2-2", "UniProt", "uniprotkb/Q8N7W2"),
        ("A0A024R161", "UniProt", "uniprotkb/A0A024R161"),
        ("7157", "NCBI Gene", "gene/7157"),
        ("hsa190", "KEGG", "entry/hsa:190"),
        ("hsa:190", "KEGG", "entry/hsa:190"),
        ("D00294", "KEGG", "entry/D00294"),
        ("DB00945", "DrugBank", "drugs/DB00945"),
        ("9606.ENSP00000269305", "Ensembl", "id/ENSP00000269305"),
        ("YBR084C-A", "SGD", "locus/YBR084C-A"),
        ("CHEMBL25", "ChEMBL", "compound/CHEMBL25"),
        ("CIDm00002244", "PubChem", "compound/2244"),
        ("-1.CID100002244", "PubChem", "compound/2244"),
        ("CID12345", "PubChem", "compound/12345"),
    ],
)
def test_an_id_leads_to_its_database(node, title, ending):
    link = links_for(node)[0]
    assert link.title == title
    assert link.url.startswith("https://") and link.url.endswith(ending)


@pytest.mark.parametrize("node", ["TP53", "007", "", "P04637\n", "P04637/../x", "javascript:1"])
def test_other_text_has_no_link(node):
    assert links_for(node) == ()


def test_a_drugs_number_is_not_taken_for_a_gene():
    assert links_for("2244", is_drug=True) == ()
