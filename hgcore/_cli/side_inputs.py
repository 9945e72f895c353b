"""The side information that `--annotation` names."""

from collections.abc import Mapping
from typing import Any, get_args

from hgcore._cli.console import say
from hgcore._io.read import read_annotation
from hgcore._network.annotation import AnnotationKind
from hgcore._network.joining import annotate, match
from hgcore._network.network import Network


def with_side_information(network: Network, given: Mapping[str, Any], *, remarks: bool) -> Network:
    if not given["annotations"]:
        return network
    keep = given["keep_interaction_terms"]
    added = [
        read_annotation(path, kind=kind, keep_interaction_terms=keep)
        for kind, path in map(kind_and_path, given["annotations"])
    ]
    network = annotate(network, *added)
    for annotation in added if remarks else ():
        matched = int((match(network, annotation) >= 0).sum())
        say(
            f"{annotation.source} ({annotation.kind}) matches {matched:,} of "
            f"{len(network.ids):,} nodes. {' '.join(annotation.notes)}".strip()
        )
    return network


def kind_and_path(text: str) -> tuple[Any, str]:
    kind, separator, path = text.partition("=")
    return (kind, path) if separator and kind in get_args(AnnotationKind) else (None, text)
