"""Whether a list of pairs is a drug-target network, and which nodes are the drugs."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.vocabulary import (
    PROTEIN_WORDS,
    commonest,
    has_word,
    is_drug_id,
    is_gene_symbol,
    is_protein_id,
    names_drugs,
    pattern_of,
    share,
    words,
)
from hgcore._network.network import Kind
from hgcore._words import counted

# Below these sizes two columns share no id by chance: with ids of two styles, and of one.
_PAIRS_IF_STYLES_DIFFER = 20
_PAIRS_IF_STYLES_AGREE = 100
_PAIRS_IF_NAMES_MEET_GENES = 6


@dataclass(frozen=True, eq=False)
class Sides:
    """The drugs are the partners in column `drug_side` (0 or 1), or the nodes in `is_drug`.

    With neither, the network is of proteins. `assumed` tells the user what was guessed,
    and it is a `toss_up` if nothing but their order told the two sides apart.
    """

    drug_side: int | None = None
    is_drug: np.ndarray | None = None
    assumed: str = ""
    toss_up: bool = False


def find_sides(
    ids: Sequence[str],
    pairs: np.ndarray,
    headers: tuple[str, str],
    *,
    kind: Kind | None,
    chemicals: Collection[int],
    ids_tell: bool,
    drug_majority: float = 0.5,
) -> Sides:
    """Weigh what the file marks, then the forms of the ids, the headers and the structure."""
    if kind in ("ppi", "hypergraph") or not len(pairs):
        return Sides()
    marked = np.array([is_drug_id(node) for node in ids], bool)
    marked[list(chemicals)] = True
    in_column = [np.bincount(pairs[:, side], minlength=len(ids)) > 0 for side in (0, 1)]
    in_both = int((in_column[0] & in_column[1]).sum())
    # A few drugs are named as genes are, such as insulin and INS or the metabolite AMP.
    disjoint = in_both <= 0.02 * min(map(np.sum, in_column)) if kind == "dti" else not in_both
    drug_like = [marked[nodes].mean() for nodes in in_column]
    if not ids_tell and disjoint and min(drug_like) == 0 and max(drug_like) > (0 if kind else 0.5):
        return Sides(drug_side=int(np.argmax(drug_like)))
    crossing = (marked[pairs[:, 0]] != marked[pairs[:, 1]]).sum()
    among_proteins = (~marked[pairs[:, 0]] & ~marked[pairs[:, 1]]).sum()
    by_header = _side_by_headers(headers)
    if (
        crossing
        and (by_header is None or crossing == len(pairs))
        and (ids_tell or not disjoint or crossing == len(pairs))
        and (kind == "dti" or crossing > drug_majority * (crossing + among_proteins))
    ):
        return Sides(is_drug=marked)
    if by_header is not None and not ids_tell:
        return Sides(drug_side=by_header)
    if kind == "dti" and not disjoint:
        shared = counted(in_both, "id")
        raise HgcoreError(
            f"Drugs cannot be told from targets, as the two columns have {shared} in common: "
            "read the file as a ppi network, or say which column holds the drugs."
        )
    if not disjoint or (ids_tell and kind != "dti"):
        return Sides()
    columns = [[ids[i] for i in np.flatnonzero(nodes)[:2000]] for nodes in in_column]
    side = _likelier_drugs(columns)
    drugs = f"the {('first', 'second')[side]} column ({', '.join(columns[side][:3])})"
    if kind == "dti":
        assumed = f"The drugs were taken to be {drugs}: if not, choose the column."
        return Sides(side, assumed=assumed, toss_up=_is_toss_up(columns))
    return _by_structure(columns, in_column, pairs, headers, side, drugs)


def _by_structure(
    columns: list[list[str]],
    in_column: list[np.ndarray],
    pairs: np.ndarray,
    headers: tuple[str, str],
    side: int,
    drugs: str,
) -> Sides:
    count = len(np.unique(pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1]))
    nodes = sum(int(found.sum()) for found in in_column)
    styles = [_style(column) for column in columns]
    needed = _PAIRS_IF_STYLES_AGREE if styles[0] == styles[1] else _PAIRS_IF_STYLES_DIFFER
    if "names" in styles and {"protein", "symbol"} & set(styles):
        needed = nodes = _PAIRS_IF_NAMES_MEET_GENES
    if count < needed or _both_name_proteins(headers) or styles == ["protein", "protein"]:
        return Sides()
    if count < nodes or set(styles) <= {"protein", "symbol"} or min(map(len, columns)) < 3:
        return Sides(
            assumed="No id is in both columns, but nothing marks either as drugs, so this was read "
            "as a protein network: if it is a drug-target network, set its kind to dti."
        )
    return Sides(
        side,
        assumed="No id is in both columns, so this was read as a drug-target network with the "
        f"drugs in {drugs}: if not, set its kind to ppi or choose the drug column.",
        toss_up=_is_toss_up(columns),
    )


def _side_by_headers(headers: tuple[str, str]) -> int | None:
    drug_like = [names_drugs(header) for header in headers]
    if not any(drug_like) and any(has_word(header, {"target", "protein"}) for header in headers):
        drug_like = [has_word(h, {"ligand"}) and not has_word(h, PROTEIN_WORDS) for h in headers]
    return drug_like.index(True) if sum(drug_like) == 1 else None


def _both_name_proteins(headers: tuple[str, str]) -> bool:
    named = PROTEIN_WORDS | {"bait", "prey", "tf", "interactor", "partner", "substrate", "ligand"}
    return all(not named.isdisjoint(words(header)) for header in headers)


def _style(column: Sequence[str]) -> str:
    if share(column, is_protein_id) > 0.8:
        return "protein"
    stem, regularity = commonest([re.sub(r"\d+", "", node) for node in column])
    if regularity > 0.9:
        return f"numbered {stem}"
    if share(column, re.compile(r"[a-z]{5}").search) > 0.7:
        return "names"
    return "symbol" if share(column, is_gene_symbol) > 0.6 else pattern_of(column[0])


def _protein_like(column: list[str]) -> float:
    style = _style(column)
    if style.startswith("numbered "):
        initial = style.removeprefix("numbered ")[:1].lower()
        return {"d": -1, "c": -1, "m": -1, "t": 1, "p": 1, "g": 1}.get(initial, 0.5)
    return {"protein": 2, "symbol": 1}.get(style, 0)


def _likelier_drugs(columns: list[list[str]]) -> int:
    return int(_protein_like(columns[1]) < _protein_like(columns[0]))


def _is_toss_up(columns: list[list[str]]) -> bool:
    return abs(_protein_like(columns[1]) - _protein_like(columns[0])) < 1
