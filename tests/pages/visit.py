"""A visitor of the dashboard, without a browser."""

import html
import re

from streamlit.testing.v1 import AppTest

from hgcore._locations import DASHBOARD
from hgcore._workspace.server import new_token, open_workspace

PATIENCE = 300


class Visit:
    def __init__(self, token=None):
        self.token = token or new_token()
        self.workspace = open_workspace(self.token)
        self.app = AppTest.from_file(str(DASHBOARD / "app.py"), default_timeout=PATIENCE)
        self.app.session_state["token"] = self.token
        self.tabs = {}
        self.app.run()

    def open(self, page, tab=None):
        self.tabs = {f"{page}_tab": tab} if tab else {}
        self.app.switch_page(f"pages/{page}.py")
        return self.settle()

    def settle(self):
        """Run the page until no job is left running."""
        while True:
            for key, tab in self.tabs.items():
                self.app.session_state[key] = tab
            self.app.run()
            jobs = list(self.workspace.jobs.values())
            assert all(job.wait(PATIENCE) for job in jobs)
            if not self.app.get("progress"):
                assert not self.app.exception, self.app.exception[0].value
                assert "unexpected error" not in self.text, "see the captured log"
                return self

    def widget(self, kind, label):
        (found,) = (w for w in self.app.get(kind) if w.label.strip("*").startswith(label))
        return found

    def click(self, label):
        self.widget("button", label).click()
        return self.settle()

    def set(self, kind, label, value):
        self.widget(kind, label).set_value(value)
        return self.settle()

    def upload(self, label, name, content):
        return self.set("file_uploader", label, (name, content, "text/plain"))

    def load(self, name, content):
        self.open("data", "Open other data" if self.workspace.network else None)
        self.upload("A network", name, content)
        return self.open("data", "Summary")

    @property
    def markup(self):
        return "\n".join(element.proto.body for element in self.app.get("html"))

    @property
    def text(self):
        return html.unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", self.markup, flags=re.S))

    @property
    def table(self):
        return self.app.dataframe[0].value

    @property
    def links(self):
        return [link.proto.label for link in self.app.get("page_link")]

    def count(self, kind):
        return len(self.app.get(kind))
