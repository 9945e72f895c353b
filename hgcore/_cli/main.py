"""The `hgcore` command. Commands import the library when they run, so that help is instant."""

import os
import sys
import warnings
from collections.abc import Sequence

import click

from hgcore._cli import (
    dashboard,
    data_commands,
    evaluate_commands,
    predict_commands,
    saved_commands,
)
from hgcore._cli.console import accept_any_character, say
from hgcore._errors import HgcoreError
from hgcore._version import __version__

_FAILED, _MISUSED, _INTERRUPTED = 1, 2, 130


@click.group(
    commands=[
        dashboard.app,
        *data_commands.COMMANDS,
        *evaluate_commands.COMMANDS,
        *predict_commands.COMMANDS,
        *saved_commands.COMMANDS,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="FILE is a network in any format that hgcore reads, a saved analysis, example:NAME, "
    "or - for standard input.",
)
@click.version_option(__version__, message="hgcore %(version)s")
def hgcore() -> None:
    """Predict protein-protein and drug-target interactions with hypergraphlets."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status. Every failure is one line on standard error."""
    accept_any_character()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")
            status = hgcore.main(arguments, prog_name="hgcore", standalone_mode=False)
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        say(error.format_message())
        return _MISUSED
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "hgcore"
        return _fail(f"{error.format_message().rstrip('.')} (see `{command} --help`).", _MISUSED)
    except (click.Abort, KeyboardInterrupt):
        say("Interrupted.")
        return _INTERRUPTED
    except HgcoreError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail(
            "The machine ran out of memory: use fewer --threads, a smaller alphabet or tau, or a "
            "filter on the network."
        )
    except BrokenPipeError:  # Whoever read the output has had enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _FAILED
    except Exception as error:
        if os.environ.get("HGCORE_DEBUG"):
            raise
        if isinstance(error, OSError) and error.strerror:
            return _fail(f"{error.filename or 'Input or output failed'}: {error.strerror}.")
        return _fail(
            f"hgcore has a fault ({type(error).__name__}: {error}): please report it, with the "
            "output of the same command under HGCORE_DEBUG=1."
        )
    return status or 0


def _fail(sentence: str, status: int = _FAILED) -> int:
    say(f"Error: {' '.join(sentence.split())}")
    return status
