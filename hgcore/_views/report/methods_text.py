"""A methods paragraph, written from the settings and the results."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from hgcore._alphabets.labelling import resolved_sources
from hgcore._evaluation.paper import paper_method
from hgcore._evaluation.verdict import judged_method
from hgcore._network.network import Network
from hgcore._prediction.listing.filters import filter_phrases
from hgcore._ranker.kernel_margin import MOST_CONSULTED
from hgcore._results import Completeness, Evaluation, GridSearch, Predictions, Result
from hgcore._results.method_results import method_title
from hgcore._scoring.methods import COUNTING_METHODS, KERNEL_METHODS, predicts_pairs, resolve_method
from hgcore._settings import Settings
from hgcore._version import __version__
from hgcore._words import counted, joined

CITATION = (
    "Jose Lugo-Martinez and Predrag Radivojac (2017). Classification in biological networks with "
    "hypergraphlet kernels. arXiv:1703.04823."
)

_SVM = "a support vector machine (C = 1, Platt-scaled) with "
_METHODS = {
    "ranker": "the hgcore ranker, a logistic model corrected by small neural networks, on "
    "degree-weighted counts of connecting paths, overlaps of partners and other patterns of up to "
    "{s.max_order} interactions, trained to tell known pairs, each without its own edge, from "
    "other candidates",
    "hypergraphlet": _SVM + "the cosine-normalised kernel on hypergraphlets of up to "
    "{s.max_order} vertices (Lugo-Martinez and Radivojac, 2017)",
    "hypergraphlet_spectrum": _SVM + "the mean of the kernel on hypergraphlets of up to "
    "{s.max_order} vertices (Lugo-Martinez and Radivojac, 2017) and the {s.kmer}-mer "
    "spectrum kernel",
    "spectrum": _SVM + "the {s.kmer}-mer spectrum kernel",
    "random_walk": _SVM + "the random walk kernel (restart probability {s.restart:g})",
    "cumulative_random_walk": _SVM
    + "the cumulative random walk kernel (restart probability {s.restart:g})",
    "l3": "the L3 index, a degree-normalised count of paths of three interactions",
    "degree": "the product of the two ends' degrees",
    "common_neighbours": "the number of shared partners",
    "resource_allocation": "the resource allocation index: shared partners, each weighted by one "
    "over its number of partners",
}
_EDITS = {
    "vl": "vertex label substitutions",
    "hl": "hyperedge label substitutions",
    "hi": "hyperedge insertions and deletions",
    "full": "label substitutions, hyperedge insertions and deletions",
}
_SOURCES = {
    "topology": "network topology",
    "sequence": "sequence",
    "go": "Gene Ontology terms",
    "similarity": "the similarity matrix",
    "smiles": "chemical structure",
}
_SIDE_INFORMATION = {
    "sequences": "sequences",
    "smiles": "chemical structures",
    "go": "Gene Ontology terms",
    "similarity": "a similarity matrix",
}


def methods_paragraph(network: Network, settings: Settings, results: Sequence[Result]) -> str:
    """What was done to make `results`, which all share these settings."""
    sentences = [describe_network(network)]
    # A model is described once, so all that was done with it has to follow at once.
    by_model = defaultdict[tuple[str, Settings], list[str]](list)
    for result in results:
        by_model[_own_model(network, result)] += _procedure(network, result)
    for (method, used), procedures in by_model.items():
        sentences += (*_model(network, used, method), *procedures)
    sentences.append(
        f"The analysis used hgcore {__version__} with the random seed {settings.seed}."
    )
    return " ".join(dict.fromkeys(sentences))


def describe_network(network: Network) -> str:
    nodes, edges, drugs = len(network.ids), network.interaction_count, int(network.is_drug.sum())
    content = {
        "ppi": f"{edges:,} interactions among {nodes:,} proteins",
        "dti": f"{edges:,} interactions between {drugs:,} drugs and {nodes - drugs:,} targets",
        "hypergraph": f"{edges:,} complexes, taken as hyperedges, over {nodes:,} proteins",
    }[network.kind]
    return f"The {'simulated network' if network.origin.simulated else 'network'} held {content}."


def _own_model(network: Network, result: Result) -> tuple[str, Settings]:
    """The method that a result is about, and the settings that it ran with."""
    settings = result.settings
    if isinstance(result, GridSearch):
        return paper_method(result.best), result.best
    if isinstance(result, Completeness):
        # A result that does not name its method used a kernel, whatever the settings say.
        kernel = settings.method if settings.method in KERNEL_METHODS else "hypergraphlet"
        return result.method or kernel, settings
    if isinstance(result, Evaluation):
        return judged_method(network, settings, list(result.methods)), settings
    return resolve_method(network, settings), settings


def _model(network: Network, settings: Settings, method: str) -> Iterator[str]:
    if settings.task == "links":
        pairs = predicts_pairs(network, settings)
        subject = "Candidate pairs were scored" if pairs else "Candidate complexes were scored"
    else:
        subject = f"{'Nodes' if settings.task == 'vertices' else 'Interactions'} were classified"
        if settings.class_column and settings.task == "edges":
            sought = f" = {settings.positive_class}" if settings.positive_class else ""
            subject += f" ({settings.class_column}{sought})"
        elif settings.positives:
            rest = f"{len(settings.negatives):,} negatives" if settings.negatives else "the rest"
            subject += f" ({len(settings.positives):,} known positives against {rest})"
    yield f"{subject} by {_METHODS[method].format(s=settings)}."
    if method == "ranker" and network.kind == "dti":
        yield "The L3 index and the numbers of partners had a fixed extra weight."
    if method == "ranker" and settings.tau:
        yield (
            "The out-of-fold margin of a support vector machine with the hypergraphlet kernel "
            "(Lugo-Martinez and Radivojac, 2017) was added to the scores of the best "
            f"{MOST_CONSULTED:,} candidates, with a weight fitted on held-out pairs."
        )
    if method in ("ranker", *COUNTING_METHODS) and settings.tau:
        edits = _EDITS[settings.subclass]
        if settings.substitution_weights and settings.subclass != "hi":
            edits += ", with the given substitution weights"
        yield f"Hypergraphlets matched within an edit distance of {settings.tau} ({edits})."
    if method == "ranker" or (method in KERNEL_METHODS and method != "spectrum"):
        yield from _alphabets(network, settings)
    kinds = dict.fromkeys(_SIDE_INFORMATION.get(entry.kind) for entry in network.annotations)
    if method == "ranker" and (used := [kind for kind in kinds if kind]):
        yield f"Similarities from {joined(used)} contributed similarity-weighted paths."


def _alphabets(network: Network, settings: Settings) -> Iterator[str]:
    if settings.alphabet in ("auto", "labels") and network.graph.vertex_labels.size > 1:
        yield "Nodes carried the labels supplied."
        return
    sides = {"P": "Targets" if network.kind == "dti" else "Proteins", "D": "Drugs"}
    for letter, source in resolved_sources(network, settings).items():
        nodes = sides[letter]
        if source == "labels":
            yield f"{nodes} carried the labels supplied."
        elif source != "none":
            yield (
                f"{nodes} were labelled by clustering on {_SOURCES[source]} into at most "
                f"{settings.alphabet_size} groups."
            )


def _procedure(network: Network, result: Result) -> Iterator[str]:
    if isinstance(result, Evaluation):
        yield _protocol(network, result)
        if "judged" in result.counts:
            end = "whose other end" if result.protocol.startswith("new_") else "with an end that"
            yield f"Pairs {end} had no partner in training were left out of the figures."
        own = _own_model(network, result)[0]
        if others := [method_title(method) for method in result.methods if method != own]:
            yield f"The methods compared on the same data were: {joined(others)}."
    elif isinstance(result, Predictions):
        if result.query.least_supported:
            yield "Each known interaction was scored as if it were absent, and the lowest listed."
        # Lists from the first release have no support, and another kind of hit rate.
        elif "support" in result.table and result.table["hit_rate"].notna().any():
            yield (
                "A pair's hit rate is the share of the pairs at its score that were hidden "
                "interactions when a tenth were hidden."
            )
        only_the_file = network.tested_negatives and not result.results_fingerprint
        if "bench_evidence" in result.table and only_the_file:
            yield "Nodes that kept failing among the file's tested negatives were moved down."
        elif "bench_evidence" in result.table:
            yield (
                "The list was reordered by a Gaussian process fitted to the outcomes of earlier "
                "tests, with effects of shared ends, similar partners and the pairs' features."
            )
        if filters := filter_phrases(result.query, network):
            yield f"Filters were applied before the list was cut: {'; '.join(filters)}."
    elif isinstance(result, GridSearch):
        yield (
            f"These settings were the best of a grid of {len(result.table)}, compared by "
            f"{result.settings.folds}-fold cross-validation, and the choice was judged "
            "on folds that had no part in it."
        )
    else:
        yield (
            "Following Lugo-Martinez and Radivojac (2017), the shares of missing and false "
            "interactions were estimated from these scores, out of fold, with AlphaMax and a "
            "best-bin estimator, with 95% bootstrap intervals."
        )
        if "rewiring" in result.false_share:
            yield (
                "The share of known interactions that resemble chance pairings was estimated with "
                "gradient-boosted trees, against decoys planted by degree-preserving rewiring."
            )


def _protocol(network: Network, evaluation: Evaluation) -> str:
    settings, protocol = evaluation.settings, evaluation.protocol
    folds = evaluation.counts.get("folds", settings.folds)
    if protocol == "paper" and settings.task != "links":
        return f"Performance was measured by {folds}-fold cross-validation."
    if protocol == "paper":
        return (
            f"Performance was measured by {folds}-fold cross-validation of the known interactions "
            "of the largest component against randomly drawn non-interactions, with features "
            "computed on the whole of it."
        )
    if protocol == "by_date":
        undated = evaluation.counts.get("undated")
        left_out = f"; {counted(undated, 'undated interaction')} had no part" if undated else ""
        return (
            "For evaluation the methods learned from the interactions first reported up to "
            f"{evaluation.cut}, and later ones were ranked among all other candidates{left_out}."
        )
    if protocol == "later":
        return "Performance was measured on the interactions that a later release adds."
    hidden = {"new_drugs": "drugs", "new_proteins": "proteins"}.get(protocol, "interactions")
    rivals = "all other candidates"
    if network.kind == "hypergraph":
        hidden, rivals = "complexes", "near misses, each with one member swapped"
    found = "they" if protocol == "holdout" else "their interactions"
    return (
        f"For evaluation the {hidden} were dealt into {folds} folds; each fold was hidden before "
        f"anything was computed, and {found} were ranked among {rivals}."
    )
