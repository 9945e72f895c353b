"""Adding side information to a workspace's network, and removing it."""

from collections.abc import Sequence
from dataclasses import replace

from hgcore._errors import HgcoreError
from hgcore._io.read import read_annotation
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._network.joining import annotate
from hgcore._workspace.loading import read_upload, replace_network
from hgcore._workspace.workspace import Workspace

ANNOTATION = "annotation"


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


def remove_annotation(workspace: Workspace, annotation: Annotation) -> None:
    def work() -> None:
        before, reading = workspace.require_network(), workspace.reading
        # Only the file itself can tell which names were its own.
        bare = (
            read_upload(workspace, reading) if reading.upload else replace(before, annotations=())
        )
        kept = (other for other in before.annotations if other is not annotation)
        replace_network(workspace, before, annotate(bare, *kept))

    workspace.start(ANNOTATION, "Removing side information", work)
