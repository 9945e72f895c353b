"""A real server and a real browser, for the tests and the dashboard benchmark."""

import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

PATIENCE_SECONDS = int(
    os.environ.get("HGCORE_TEST_PATIENCE", 300)
)  # Room for compiling the kernels on a busy machine.

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
]


def find_chromium():
    names = [os.environ["HGCORE_CHROMIUM"]] if os.environ.get("HGCORE_CHROMIUM") else _BROWSERS
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=_QUIET)


class Server:
    """`hgcore app` on a free port, with its workspaces under `home`."""

    def __init__(self, home, **environment):
        with socket.socket() as probe:
            probe.bind(("localhost", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://localhost:{self.port}"
        self.home = Path(home)
        self.log = self.home / "server.log"
        self._environment = os.environ | {"HGCORE_HOME": str(home)} | environment
        self._process = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        program = shutil.which("hgcore", path=Path(sys.executable).parent) or "hgcore"
        with self.log.open("a") as log:
            self._process = subprocess.Popen(
                [program, "app", "--port", str(self.port), "--no-browser"],
                cwd=self.home,
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self._answers():
            if self._process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The server did not start:\n{self.log.read_text()}")
            time.sleep(0.05)

    def stop(self):
        self._process.terminate()
        try:
            self._process.wait(20)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _answers(self):
        try:
            socket.create_connection(("localhost", self.port), timeout=1).close()
        except OSError:
            return False
        return True
