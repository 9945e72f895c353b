"""Adding side information to a workspace's network, and removing it."""

from collections.abc import Sequence
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._examples.example_list import EXAMPLE_PREFIX, load_example
from hgcore._io.read import read_annotation
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._organisms.adding import add_organism
from hgcore._organisms.catalogue import find_organism
from hgcore._workspace.loading import read_upload, replace_network
from hgcore._workspace.workspace import Workspace

ANNOTATION = "annotation"
ORGANISM = "organism"


def add_annotations(
    workspace: Workspace,
    files: Sequence[tuple[str, bytes]],
    kind: AnnotationKind | None = None,
    keep_interaction_terms: bool = False,
) -> None:
    def work() -> None:
        errors = []
        for name, content in files:
            try:
                annotation = read_annotation(
                    content, kind=kind, name=name, keep_interaction_terms=keep_interaction_terms
                )
            except HgcoreError as error:
                errors.append(str(error))
            else:
                before = workspace.require_network()
                replace_network(workspace, before, annotate(before, annotation))
        if errors:
            raise HgcoreError(" ".join(errors))

    workspace.start(ANNOTATION, "Adding side information", work)


def choose_organism(workspace: Workspace, name: str, **parts: bool) -> None:
    """`parts` are the keywords of `add_organism`."""
    organism = find_organism(name)

    def work() -> None:
        before = workspace.require_network()
        replace_network(workspace, before, add_organism(before, organism.name, **parts))

    workspace.start(ORGANISM, f"Adding the organism ({organism.title})", work)


def remove_annotation(workspace: Workspace, annotation: Annotation) -> None:
    """An organism's sequences and GO terms go with its names, through which they were joined."""
    organism = annotation.taxon if annotation.kind == "names" else 0

    def work() -> None:
        before = workspace.require_network()
        kept = [
            other
            for other in before.annotations
            if other is not annotation and not (organism and other.taxon == organism)
        ]
        replace_network(workspace, before, annotate(_as_read(workspace, before), *kept))

    workspace.start(ANNOTATION, "Removing side information", work)


def _as_read(workspace: Workspace, network: Network) -> Network:
    """Without side information. Only the file itself can tell which names were its own."""
    if workspace.reading.upload:
        return read_upload(workspace, workspace.reading)
    source, names = network.origin.source, network.names
    if source.startswith(EXAMPLE_PREFIX) and not network.origin.simulated:
        example = load_example(source.removeprefix(EXAMPLE_PREFIX))
        names = example.names if example.ids == network.ids else names
    return replace(network, names=names, annotations=())
