"""Bringing data into a workspace. Each is a job, and a failure leaves the earlier data in place."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from hgcore._errors import HgcoreError
from hgcore._examples.example_list import load_example
from hgcore._io.read import read_network
from hgcore._io.read_options import ReadOptions
from hgcore._network.doubts import Doubt
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._results import Result
from hgcore._saved.archive import Analysis, is_analysis, load_analysis
from hgcore._saved.container import pack
from hgcore._scoring.methods import methods_for
from hgcore._settings import Settings
from hgcore._workspace.shortlist import merged
from hgcore._workspace.workspace import Reading, Workspace

DATA = "data"
ACCEPTED = "accepted_doubts"

_BYTES_READ_UNASKED = 40_000_000  # A larger file waits, so that it can be filtered as it is read.
_LABEL_FILES = (".nlabels", ".elabels")
_LASTING_SETTINGS = ("max_order", "tau", "subclass", "alphabet_size", "folds", "seed")
_LASTING_CHOICES = ("scheduler",)


def open_files(workspace: Workspace, files: Sequence[tuple[str, BinaryIO]]) -> None:
    """Open a saved analysis, or one network from one or more files and a .hypergraph's labels."""
    main = [file for file in files if not file[0].endswith(_LABEL_FILES)]
    if not main or 1 < len(main) < len(files):
        raise HgcoreError("Label files go with one .hypergraph file: open just those together.")
    with workspace.lock:
        upload = workspace.folder.keep_upload(*main[0])
        for name, content in main[1:]:
            _keep_beside(workspace, upload, name, content)
        labels = {
            Path(name).suffix: _keep_beside(workspace, upload, name, content).name
            for name, content in files
            if name.endswith(_LABEL_FILES)
        }
        paths = upload_paths(workspace, Reading(upload))
        if len(paths) == 1 and is_analysis(paths[0]):
            workspace.choose(pending=None, draft=None)
            workspace.start(DATA, "Opening the analysis", lambda: _adopt(workspace, paths[0]))
            return
        nodes, edges = (labels.get(suffix) for suffix in _LABEL_FILES)
        workspace.choose(pending=upload, draft=ReadOptions(node_labels=nodes, edge_labels=edges))
        if sum(path.stat().st_size for path in paths) > _BYTES_READ_UNASKED:
            workspace.dismiss(DATA)
        else:
            read_draft(workspace)


def add_files(workspace: Workspace, files: Sequence[tuple[str, BinaryIO]]) -> None:
    """Join more files to the open network, which keeps its options and side information."""
    reading, before = workspace.reading, workspace.require_network()
    assert reading.upload is not None
    added = [_keep_beside(workspace, reading.upload, *file) for file in files]

    def work() -> None:
        try:
            network = annotate(read_upload(workspace, reading), *before.annotations)
            replace_network(workspace, before, network)
        except BaseException:
            for path in added:
                path.unlink(missing_ok=True)
            raise

    workspace.start(DATA, "Adding the files", work)


def _keep_beside(workspace: Workspace, upload: str, name: str, content: BinaryIO) -> Path:
    """Store a file in the folder of an upload, without replacing one of the same name."""
    stored = workspace.folder.upload(workspace.folder.keep_upload(name, content))
    path, copies = workspace.folder.upload(upload).with_name(stored.name), 1
    while path.exists():
        copies += 1
        path = path.with_name(f"{copies}-{stored.name}")
    stored.rename(path)
    stored.parent.rmdir()
    return path


def upload_paths(workspace: Workspace, reading: Reading) -> tuple[Path, ...]:
    """The files that make the network: the upload, and then those stored beside it."""
    if reading.upload is None:
        return ()
    first = workspace.folder.upload(reading.upload)
    beside = (path for path in first.parent.glob("*") if path.suffix not in _LABEL_FILES)
    return (first, *sorted(path for path in beside if path != first))


def read_paths(paths: Sequence[Path], options: ReadOptions) -> Network:
    return read_network([load_analysis(p).network if is_analysis(p) else p for p in paths], options)


def read_with(workspace: Workspace, options: ReadOptions) -> None:
    """Read the file in hand under other options. If that fails, nothing changes."""
    _read(workspace, replace(draft_reading(workspace), options=options))


def open_doubts(workspace: Workspace) -> list[Doubt]:
    """The reader's doubts that the user has not accepted."""
    doubts = workspace.network.origin.doubts if workspace.network else ()
    return [doubt for doubt in doubts if doubt.sentence not in workspace.choices.get(ACCEPTED, ())]


def accept_doubt(workspace: Workspace, doubt: Doubt) -> None:
    """The page stops asking. The doubt stays with the network, and so reaches the report."""
    workspace.choose(**{ACCEPTED: [*workspace.choices.get(ACCEPTED, ()), doubt.sentence]})


def draft_reading(workspace: Workspace) -> Reading:
    """The file being worked on, which may have failed to open, with the corrections so far."""
    choices, reading = workspace.choices, workspace.reading
    return Reading(choices.get("pending", reading.upload), choices.get("draft", reading.options))


def read_draft(workspace: Workspace) -> None:
    """Read the file with the corrections so far. Read again, it keeps its side information."""
    _read(workspace, draft_reading(workspace))


def discard_draft(workspace: Workspace) -> None:
    with workspace.lock:
        workspace.dismiss(DATA)
        workspace.choose(pending=None, draft=None)
        _tidy(workspace)


def open_example(workspace: Workspace, name: str) -> None:
    discard_draft(workspace)
    workspace.start(
        DATA, "Opening the example", lambda: _begin(workspace, load_example(name), Reading())
    )


def choose_class_column(workspace: Workspace, column: str | None) -> None:
    """A column that the reader set aside, or took for "does not interact", is read again."""
    workspace.change(class_column=column, positive_class=None)
    reading = workspace.reading
    if column and reading.upload and column not in workspace.require_network().edge_columns:
        _read(workspace, replace(reading, options=replace(reading.options, class_column=column)))


def keep_later_release(workspace: Workspace, name: str, content: BinaryIO) -> None:
    with workspace.lock:
        workspace.choose(later=workspace.folder.keep_upload(name, content))
        _tidy(workspace)


def later_release(workspace: Workspace) -> Network:
    """The newer file, read as the older one was."""
    if "later" not in workspace.choices:
        raise HgcoreError("This test compares two releases: upload the newer file too.")
    path = workspace.folder.upload(workspace.choices["later"])
    if is_analysis(path):
        return load_analysis(path).network
    options = replace(workspace.reading.options, member=None, node_labels=None, edge_labels=None)
    return read_network(path, options)


def read_upload(workspace: Workspace, reading: Reading) -> Network:
    return read_paths(upload_paths(workspace, reading), reading.options)


def _read(workspace: Workspace, reading: Reading) -> None:
    def work() -> None:
        network, before = read_upload(workspace, reading), workspace.network
        if before is None or reading.upload != workspace.reading.upload:
            _begin(workspace, network, reading)
        else:
            replace_network(workspace, before, annotate(network, *before.annotations), reading)
            workspace.choose(pending=None, draft=None)

    workspace.start(DATA, "Reading the file", work)


def replace_network(
    workspace: Workspace, before: Network, network: Network, reading: Reading | None = None
) -> None:
    with workspace.lock:
        if workspace.network is not before:
            raise HgcoreError("The data changed while this was under way: try it again.")
        workspace.set_network(network, reading or workspace.reading)
        if workspace.settings.method not in methods_for(network, workspace.settings):
            workspace.change(method="auto")


def _begin(workspace: Workspace, network: Network, reading: Reading) -> None:
    """Turn to other data, and forget the choices that were about the old."""
    with workspace.lock:
        workspace.set_network(network, reading)
        workspace.set_references(())
        lasting = {name: getattr(workspace.settings, name) for name in _LASTING_SETTINGS}
        workspace.set_settings(Settings(**lasting))
        workspace.choose(**dict.fromkeys(workspace.choices.keys() - _LASTING_CHOICES))
        for kind, job in list(workspace.jobs.items()):
            if not job.is_running:
                workspace.dismiss(kind)
        _tidy(workspace)


def _adopt(workspace: Workspace, path: Path) -> None:
    analysis: Analysis = load_analysis(path)
    with workspace.lock:
        _begin(workspace, analysis.network, Reading(None, analysis.read_options))
        workspace.set_settings(analysis.settings)
        present = {_content(run.result) for run in workspace.runs}
        for result in analysis.results:
            if _content(result) not in present:
                workspace.add_run(result, analysis.network.origin.source)
        workspace.set_shortlist(merged(workspace.shortlist, analysis.shortlist))
        workspace.add_to_bench(*analysis.bench)
        workspace.set_references(analysis.references)


def _content(result: Result) -> int:
    return hash(pack({"result": result}))


def _tidy(workspace: Workspace) -> None:
    in_use = [workspace.reading.upload, *map(workspace.choices.get, ("pending", "later"))]
    workspace.folder.drop_uploads(but=in_use)
