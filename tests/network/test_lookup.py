import pytest

from hgcore._errors import HgcoreError
from hgcore._network.annotation import Annotation
from hgcore._network.joining import annotate
from hgcore._network.lookup import find_node, search_nodes
from tests.builders import network_of

ALIASES = (("1", "TP53", "P53", "OLD"), ("2", "TP53BP1", "OLD"), ("3", "ATP5", "TP53"))
NETWORK = annotate(
    network_of([("1", "2"), ("2", "3"), ("dl", "Dl")]),
    Annotation("names", "names", ALIASES, tuple(entry[1] for entry in ALIASES)),
)


@pytest.mark.parametrize("text", ["1", " TP53 ", "tp53", "p53", "hsa:1"])
def test_any_name_finds_the_node(text):
    assert find_node(NETWORK, text) == 0


def test_the_exact_case_wins():
    assert NETWORK.ids[find_node(NETWORK, "Dl")] == "Dl"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("old", r"could mean TP53 \(1\) or TP53BP1 \(2\)"),
        ("DL", "could mean dl or Dl"),
        ("TP54", r"try TP53 \(1\)"),
        ("zzz", "ids such as 1"),
        ("", "not in the network"),
    ],
)
def test_a_miss_suggests_what_to_type(text, message):
    with pytest.raises(HgcoreError, match=message):
        find_node(NETWORK, text)


def test_search_puts_whole_names_then_starts_then_hubs_first():
    assert search_nodes(NETWORK, "tp53", 5) == [0, 2, 1]
    assert search_nodes(NETWORK, "tp", 2) == [1, 0]
