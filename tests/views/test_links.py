import pytest

import hgcore
from hgcore._views.database_links import links_for, node_links


@pytest.mark.parametrize(
    ("node", "title", "ending"),
    [
        ("P04637", "UniProt", "uniprotkb/P04637"),
        ("Q8N7W2-2", "UniProt", "uniprotkb/Q8N7W2"),
        ("A0A024R161", "UniProt", "uniprotkb/A0A024R161"),
        ("GeneID:7157", "NCBI Gene", "gene/7157"),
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


@pytest.mark.parametrize(
    "node", ["TP53", "7157", "007", "", "P04637\n", "P04637/../x", "javascript:1"]
)
def test_other_text_has_no_link(node):
    assert links_for(node) == ()


GENES = b"""#tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdbXrefs
9606\t7157\tTP53\t-\t-\t-
9606\t4193\tMDM2\t-\t-\t-
9606\t22\tABCB7\t-\t-\t-
"""


def addresses(text, node, *side, **options):
    network = hgcore.read_network(text, hgcore.ReadOptions(**options))
    network = hgcore.annotate(network, *map(hgcore.read_annotation, side))
    return [link.url.split("/", 3)[3] for link in node_links(network, network.index_of[node])]


def test_a_number_is_a_gene_only_if_the_file_or_a_gene_table_says_so():
    assert addresses(b"a\tb\n7157\t4193\n", "7157") == []
    assert addresses(b"a\tb\n7157\t4193\n", "7157", GENES) == ["gene/7157"]
    assert addresses(b"entrez_a\tentrez_b\n7157\t4193\n", "7157") == ["gene/7157"]


def test_a_gi_number_leads_to_the_gene_of_its_name_and_not_of_its_number():
    screen = b"id_a\tid_b\tsymbol_a\tsymbol_b\n7157\t411147363\tMDM2\tABCB7\n"
    assert addresses(screen, "411147363") == []
    assert addresses(screen, "411147363", GENES) == ["gene/22"]
    assert addresses(screen, "7157", GENES) == ["gene/4193"]


def test_a_drugs_number_is_not_taken_for_a_gene():
    assert addresses(b"drug\tentrez\n22\t7157\n", "22", GENES, kind="dti") == []


def test_a_symbol_in_the_form_of_an_accession_is_not_one():
    assert addresses(b"a\tb\nP2RY12\tGNAI2\nGNAI2\tGNB1\nGNB1\tGNG2\n", "P2RY12") == []
    assert addresses(b"a\tb\nP04637\tQ00987\n", "P04637") == ["uniprotkb/P04637"]
