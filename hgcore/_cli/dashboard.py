"""Starting the dashboard."""

import os
import socket

import click

from hgcore._cli.console import say
from hgcore._errors import HgcoreError
from hgcore._locations import DASHBOARD

_EVERY_ADDRESS = ("0.0.0.0", "::")


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), help="[default: the first free from 8501]")
@click.option(
    "--host",
    default="localhost",
    show_default=True,
    help="The address to listen on. Whoever can reach it can use the dashboard.",
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option("--scheduler", metavar="ADDRESS", help="Run long work on this Dask cluster.")
def app(port: int | None, host: str, no_browser: bool, scheduler: str | None) -> None:
    """Open the dashboard."""
    _require_free(host, port or 0)
    if scheduler:
        os.environ["HGCORE_SCHEDULER"] = scheduler
    flags = [
        f"--server.address={host}",
        "--browser.gatherUsageStats=false",
        "--server.showEmailPrompt=false",
        "--server.fileWatcherType=none",
    ]
    if port is not None:
        flags.append(f"--server.port={port}")
    if no_browser:
        flags.append("--server.headless=true")
    if host in _EVERY_ADDRESS:
        say(
            f"Others can reach this computer by its name, {socket.gethostname()}, on the same port."
        )
    from streamlit import net_util
    from streamlit.web.cli import main as streamlit

    # Streamlit asks an outside service for this machine's public address, to print it and to vet
    # a connection from another origin. No setting turns off both.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    streamlit.main(["run", str(DASHBOARD / "app.py"), *flags], "streamlit", standalone_mode=False)


def _require_free(host: str, port: int) -> None:
    if not host.strip():
        raise HgcoreError("The host is empty: give an address, or leave --host out for localhost.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0].lower()
        place = f"{host}:{port}" if port else host
        raise HgcoreError(
            f"The dashboard cannot listen on {place} ({cause}): choose another --port or --host."
        ) from None
