"""The options that commands share. An option that is left out is None or empty."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from hgcore._errors import HgcoreError
from hgcore._writable import try_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Command(click.Command):
    """Lists its options under headings, as there are many."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                sections.setdefault(getattr(parameter, "section", "Options"), []).append(record)
        for title, records in sections.items():
            with formatter.section(title):
                formatter.write_dl(records)


class SharedOption(click.Option):
    def __init__(self, *names: Any, section: str, **details: Any) -> None:
        super().__init__(*names, **details)
        self.section = section


class CommaList(click.ParamType):
    """Values of one type, separated by commas."""

    name = "list"

    def __init__(self, item: click.ParamType) -> None:
        self.item = item

    def convert(self, value: Any, param: Any, ctx: Any) -> tuple[Any, ...]:
        if isinstance(value, tuple):
            return value
        return tuple(self.item.convert(part.strip(), param, ctx) for part in value.split(","))


class Output(click.ParamType):
    """A file to write, or a folder to write in. It is tried now, not after the work."""

    def __init__(self, *, folder: bool = False) -> None:
        self.name, self.folder = "folder" if folder else "file", folder

    def convert(self, value: Any, param: Any, ctx: Any) -> Path:
        path = Path(value)
        try:
            if path.exists() and path.is_dir() != self.folder:
                problem = "it is a folder" if path.is_dir() else "it is not a folder"
            elif path.exists() and not os.access(path, os.W_OK):
                problem = "it is read-only"
            else:
                if path.is_file() or not path.exists():
                    try_folder(path.resolve().parent)
                if path.is_file():
                    _require_closed(path)
                return path
        except FileNotFoundError:
            problem = f"there is no folder {path.parent}"
        except OSError as error:
            problem = str(error.strerror).lower()
        raise HgcoreError(f"Cannot write {value}, as {problem}: choose another place.")


def _require_closed(path: Path) -> None:
    """Windows lets nobody else write to a file that Excel has open."""
    try:
        path.open("r+b").close()
    except PermissionError:
        raise HgcoreError(
            f"Cannot write {path}, as another program has it open: close it there, or choose "
            "another name."
        ) from None


def together(*decorators: Callable[[Any], Any]) -> Callable[[_Function], _Function]:
    def decorate(function: _Function) -> _Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def _running(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=SharedOption, section="Running", **details)


threads = _running("--threads", type=click.IntRange(min=1), help="[default: every core]")
scheduler = _running("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
save = _running("--save", type=Output(), help="Save the data, settings and results in one file.")
running = together(threads, scheduler, save)

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
figures = click.option(
    "--figures", type=Output(folder=True), help="Write the charts here, as SVG and PNG."
)


def out(help: str, *, required: bool = False) -> Callable[[_Function], _Function]:
    return click.option("-o", "--out", type=Output(), required=required, help=help)
