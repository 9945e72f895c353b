"""Progress and remarks, which go to standard error so that results can be piped."""

import io
import re
import sys
import time

import click

from hgcore._runtime import Progress

_CLEAR_LINE = "\r\x1b[K"
_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_SECONDS_BETWEEN_LINES = 5


def accept_any_character() -> None:
    """Redirected output is UTF-8, like every file written. Windows would use a legacy code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(text: str) -> None:
    start = _CLEAR_LINE if sys.stderr.isatty() else ""
    click.echo(start + _printable(text), err=True)


def show(text: str) -> None:
    """Print a result."""
    click.echo(_printable(text))


def _printable(text: str) -> str:
    """An id from a file must not be able to steer the terminal."""
    return _CONTROL_CODES.sub("\N{REPLACEMENT CHARACTER}", text)


class ProgressPrinter:
    """One line that is rewritten on a terminal; in a log, a line every few seconds."""

    def __init__(self) -> None:
        self._stage, self._printed_at = "", 0.0

    def __call__(self, step: Progress) -> None:
        text = f"{step.stage}: {step.done:,} of {step.total:,}" if step.done else step.stage
        if text.endswith("."):  # A sentence is there to be read, and stays.
            say(text)
        elif sys.stderr.isatty():
            click.echo(_CLEAR_LINE + _printable(text), err=True, nl=False)
        elif (
            step.stage != self._stage
            or time.monotonic() - self._printed_at > _SECONDS_BETWEEN_LINES
        ):
            say(text)
            self._stage, self._printed_at = step.stage, time.monotonic()

    def finish(self) -> None:
        if sys.stderr.isatty():
            click.echo(_CLEAR_LINE, err=True, nl=False)
