"""A methods paragraph, written from the settings and the results."""

from collections.abc import Iterator, Sequence

from hgcore._network.network import Network
from hgcore._results import Completeness, Evaluation, GridSearch, Predictions, Result
from hgcore._results.method_results import method_title
from hgcore._scoring.methods import COUNTING_METHODS, KERNEL_METHODS, predicts_pairs, resolve_method
from hgcore._settings import Settings
from hgcore._version import __version__
from hgcore._words import joined

CITATION = (
    "Jose Lugo-Martinez and Predrag Radivojac (2017). Classification in biological networks with "
    "hypergraphlet kernels. arXiv:1703.04823."
)

_SVM = "a support vector machine (C = 1, Platt-scaled) with "
_METHODS = {
    "ranker": "the hgcore ranker, a model of hypergraphlet counts of up to {s.max_order} vertices "
    "and their degree-weighted forms, trained to recover known interactions that were masked",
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
    "auto": "the best source at hand",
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
    for method in dict.fromkeys(_own_method(network, result) for result in results):
        if method:
            sentences += _model(network, settings, method)
    for result in results:
        sentences += _procedure(network, result)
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
    return f"The {'simulated ' * network.origin.simulated}network held {content}."


def _own_method(network: Network, result: Result) -> str | None:
    if isinstance(result, GridSearch | Completeness):
        return None
    method = resolve_method(network, result.settings)
    if isinstance(result, Evaluation) and method not in result.methods:
        return next(iter(result.methods))
    return method


def _model(network: Network, settings: Settings, method: str) -> Iterator[str]:
    if settings.task == "links":
        pairs = predicts_pairs(network, settings)
        subject = "Candidate pairs were scored" if pairs else "Candidate complexes were scored"
    else:
        subject = f"{'Nodes' if settings.task == 'vertices' else 'Interactions'} were classified"
        if settings.class_column:
            sought = f" = {settings.positive_class}" if settings.positive_class else ""
            subject += f" ({settings.class_column}{sought})"
        elif settings.positives:
            rest = f"{len(settings.negatives):,} negatives" if settings.negatives else "the rest"
            subject += f" ({len(settings.positives):,} known positives against {rest})"
    yield f"{subject} by {_METHODS[method].format(s=settings)}."
    if method in COUNTING_METHODS and settings.tau:
        weighted = ", with the given substitution weights" * bool(settings.substitution_weights)
        yield (
            f"Hypergraphlets matched within an edit distance of {settings.tau} "
            f"({_EDITS[settings.subclass]}{weighted})."
        )
    if method == "ranker" or (method in KERNEL_METHODS and method != "spectrum"):
        yield from _alphabets(network, settings)
    kinds = dict.fromkeys(_SIDE_INFORMATION.get(entry.kind) for entry in network.annotations)
    if method == "ranker" and (used := [kind for kind in kinds if kind]):
        yield f"Similarities from {joined(used)} contributed similarity-weighted paths."


def _alphabets(network: Network, settings: Settings) -> Iterator[str]:
    sides = {"Proteins": settings.alphabet}
    if network.kind == "dti":
        sides = {"Targets": settings.alphabet, "Drugs": settings.drug_alphabet}
    for nodes, source in sides.items():
        if source == "labels":
            yield f"{nodes} carried the labels supplied."
        elif source != "none" and settings.alphabet_size > 1:
            yield (
                f"{nodes} were labelled by clustering on {_SOURCES[source]} into at most "
                f"{settings.alphabet_size} groups."
            )


def _procedure(network: Network, result: Result) -> Iterator[str]:
    if isinstance(result, Evaluation):
        yield _protocol(network, result)
        own = _own_method(network, result)
        if others := [method_title(method) for method in result.methods if method != own]:
            yield f"The methods compared on the same data were: {joined(others)}."
    elif isinstance(result, Predictions):
        if result.query.least_supported:
            yield "Each known interaction was scored as if it were absent, and the lowest listed."
        elif "hit_rate" in result.table and result.table["hit_rate"].notna().any():
            yield (
                "A pair's hit rate is the share of candidates at its score expected to interact "
                "if the network lacks a random tenth of its interactions."
            )
    elif isinstance(result, GridSearch):
        yield (
            f"A grid of {len(result.table)} kernel settings was compared by "
            f"{result.settings.folds}-fold cross-validation, and the choice among them was judged "
            "on folds that had no part in it."
        )
    else:
        yield (
            "The shares of missing and false interactions were estimated from out-of-fold scores "
            "with AlphaMax and a best-bin estimator, with 95% bootstrap intervals."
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
        return f"Methods were trained on the interactions first reported up to {evaluation.cut}."
    if protocol == "later":
        return "Performance was measured on the interactions that a later release adds."
    hidden = {"new_drugs": "drugs", "new_proteins": "proteins"}.get(protocol, "interactions")
    rivals = "all other candidates"
    if network.kind == "hypergraph":
        hidden, rivals = "complexes", "sampled sets of proteins"
    found = "they" if protocol == "holdout" else "their interactions"
    return (
        f"For evaluation the {hidden} were dealt into {folds} folds; each fold was hidden before "
        f"anything was computed, and {found} were ranked among {rivals}."
    )
