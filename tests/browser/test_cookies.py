"""Behind a proxy that drops cookies, a visitor is told that their work will not be kept."""

import re
import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from types import SimpleNamespace

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect

from tests.browser import steps  # noqa: E402

WARNING = "Your work will not be kept."


@contextmanager
def without_cookies(server):
    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection(("localhost", server.port)) as far, suppress(OSError):
                while True:
                    ready = select.select([self.request, far], [], [])[0][0]
                    if not (data := ready.recv(1 << 16)):
                        return
                    if ready is far:
                        self.request.sendall(data)
                    else:
                        far.sendall(re.sub(rb"\r\nCookie: [^\r]*", b"", data))

    with socketserver.ThreadingTCPServer(("localhost", 0), Relay) as proxy:
        proxy.daemon_threads = True
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield SimpleNamespace(url=f"http://localhost:{proxy.server_address[1]}")
        proxy.shutdown()


def token(page):
    page.wait_for_function("document.cookie.includes('hgcore_visitor')")
    return next(c["value"] for c in page.context.cookies() if c["name"] == "hgcore_visitor")


def test_lost_cookies_are_announced_and_do_not_cost_the_way_to_earlier_work(new_page, server):
    known, stranger = new_page(), new_page()
    steps.visit(known, server)
    before = token(known)
    steps.go(known, "Model")
    expect(known.get_by_text(WARNING)).to_have_count(0)
    with without_cookies(server) as proxy:
        for page in (stranger, known):
            steps.visit(page, proxy)
            expect(page.get_by_text(WARNING)).to_be_visible()
        assert token(known) == before
        for page in (stranger, known):
            page.goto("about:blank")
