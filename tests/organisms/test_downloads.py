import gzip
import threading

import pytest

from hgcore import Cancelled, HgcoreError, running
from hgcore._examples.download import Remote, fetch

BODY = gzip.compress(bytes(range(256)) * 40)
FAULTS = {
    "busy": (503, {}, b""),
    "too many requests": (429, {"Retry-After": 0}, b""),
    "shorter than its length": (200, {"Content-Length": len(BODY)}, BODY[:50]),
    "cut, without a length": (200, {"Content-Length": None}, BODY[:50]),
    "damaged": (200, {}, BODY[:-6] + bytes(6)),
    "empty": (200, {}, b""),
    "broken off": (200, {}, b"Entry\n\nError encountered when streaming data. Please try again."),
}


@pytest.fixture
def remote(mirror):
    mirror.files["genes.gz"] = BODY
    return Remote("genes.gz", f"{mirror.url}/elsewhere")


def test_a_file_is_downloaded_once_with_progress(mirror, remote):
    heard = []
    with running(progress=heard.append):
        assert fetch(remote).read_bytes() == fetch(remote).read_bytes() == BODY
    assert mirror.requests == ["genes.gz"] and "genes.gz" in heard[0].stage


def test_without_a_mirror_the_files_own_address_is_used(mirror, remote, monkeypatch):
    monkeypatch.setenv("HGCORE_DATA", "")
    mirror.files["elsewhere"] = b"own"
    assert fetch(remote).read_bytes() == b"own"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_passing_fault_is_retried_and_a_lasting_one_leaves_nothing(mirror, remote, fault):
    mirror.replies["genes.gz"] = [FAULTS[fault]] * 5
    with pytest.raises(HgcoreError, match=r"could not be downloaded.*HGCORE_DATA"):
        fetch(remote)
    assert not list(mirror.cache.iterdir())
    assert fetch(remote).read_bytes() == BODY and len(mirror.requests) == 6


@pytest.mark.parametrize(
    ("reply", "cause"), [((404, {}, b""), "404"), ((200, {}, b"<html>Log in</html>"), "web page")]
)
def test_a_final_answer_is_not_asked_for_again(mirror, remote, reply, cause):
    mirror.replies["genes.gz"] = [reply]
    with pytest.raises(HgcoreError, match=cause):
        fetch(remote)
    assert len(mirror.requests) == 1


def test_pages_are_joined_and_retried_one_by_one(mirror, remote):
    mirror.replies["genes.gz"] = [(200, {"Link": f'<{mirror.url}/2>; rel="next"'}, b"one\n")]
    mirror.replies["2"] = [FAULTS["busy"], (200, {}, b"two\n")]
    assert fetch(remote).read_bytes() == b"one\ntwo\n"
    assert mirror.requests == ["genes.gz", "2", "2"]


def test_a_page_that_links_to_itself_ends(mirror, remote):
    mirror.replies["genes.gz"] = [(200, {"Link": f'<{mirror.url}/genes.gz>; rel="next"'}, b"one")]
    with pytest.raises(HgcoreError, match="next page"):
        fetch(remote)


def test_cancel_ends_the_wait_for_a_retry_and_leaves_nothing(mirror, remote):
    mirror.replies["genes.gz"] = [(429, {"Retry-After": 30}, b"")]
    cancel = threading.Event()

    def hear(progress):
        if progress.stage.startswith("Trying again"):
            cancel.set()

    with pytest.raises(Cancelled), running(progress=hear, cancel=cancel):
        fetch(remote)
    assert len(mirror.requests) == 1 and not list(mirror.cache.iterdir())


def test_a_cache_that_cannot_be_written_is_named(mirror, remote):
    mirror.cache.write_text("a file, not a folder")
    with pytest.raises(HgcoreError, match="HGCORE_CACHE"):
        fetch(remote)
