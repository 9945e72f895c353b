"""The side information that `--annotation` names."""

import os
from collections.abc import Mapping
from typing import Any, get_args

from hgcore._cli.console import say
from hgcore._io.read import read_annotation, read_ids
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._network.coverage import coverage_of
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._network.typed_names import split_names
from hgcore._organisms.adding import add_organism, parse_organism, with_parts_for
from hgcore._organisms.catalogue import organism_of
from hgcore._words import listed

ORGANISM = "organism"


def with_side_information(network: Network, given: Mapping[str, Any], *, remarks: bool) -> Network:
    keep, before = given["keep_interaction_terms"], network.annotations
    files: list[Annotation] = []
    for kind, path in map(kind_and_path, given["annotations"] or ()):
        if kind == ORGANISM:
            name, parts = parse_organism(path)
            network = annotate(network, *files) if files else network
            network, files = add_organism(network, name, keep_interaction_terms=keep, **parts), []
        else:
            files.append(read_annotation(path, kind=kind, keep_interaction_terms=keep))
    network = annotate(network, *files) if files else network
    asked = _asked_about(network, given) if organism_of(network) else []
    network, newcomers = with_parts_for(network, asked, keep_interaction_terms=keep)
    if newcomers:
        say(
            f"No interaction of {listed(newcomers)} is in the network, so the organism's sequences "
            "and GO terms are used too, to go by the proteins that are most alike."
        )
    for annotation in network.annotations:
        if remarks and annotation not in before:
            say(_remark(network, annotation))
    return network


def _asked_about(network: Network, given: Mapping[str, Any]) -> list[str]:
    """The names after --for, in its files, or of the pair to explain."""
    texts, names = given.get("partners_of", ()), [*given.get("pair", ())]
    names += [name for text in texts for name in split_names(network, text)]
    # A pipe can be read only once, and the query needs it.
    for file in filter(os.path.isfile, [*texts, given.get("for_file") or ""]):
        names += read_ids(file)
    return list(dict.fromkeys(names))


def kind_and_path(text: str) -> tuple[Any, str]:
    kind, separator, path = text.partition("=")
    is_kind = separator and kind in (*get_args(AnnotationKind), ORGANISM)
    return (kind, path) if is_kind else (None, text)


def _remark(network: Network, annotation: Annotation) -> str:
    coverage = coverage_of(network, annotation)
    sentences = [
        f"{annotation.source} ({annotation.kind}) matches {coverage.matched:,} of "
        f"{len(network.ids):,} nodes.",
        coverage.shortfall,
        f"From {annotation.credit}." if annotation.credit else "",
        *annotation.notes,
    ]
    return " ".join(filter(None, sentences))
