"""What a zip archive holds, and which of its files is the data."""

import zipfile
from pathlib import PurePosixPath
from typing import IO

from hgcore._errors import HgcoreError

_SIDE_FILES = (".nlabels", ".elabels", ".pos", ".neg", ".md", ".pdf", ".html")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}


def open_zip(stream: IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(stream)
    except ValueError as error:
        raise zipfile.BadZipFile(error) from None


def members_of(archive: zipfile.ZipFile, name: str) -> tuple[str, ...]:
    members = tuple(
        member
        for member in dict.fromkeys(archive.namelist())
        if not member.endswith("/")
        and not PurePosixPath(member).name.startswith(".")
        and not member.startswith("__MACOSX")
    )
    if "content.xml" in members or "[Content_Types].xml" in members:
        raise HgcoreError(f"{name} is an office document: save the table as xlsx or CSV.")
    if any(m.endswith(".version") for m in members) and any("/networks/" in m for m in members):
        raise HgcoreError(
            f"{name} is a Cytoscape session: export the network from it as CX, XGMML or a table."
        )
    if not members:
        raise HgcoreError(f"The archive {name} is empty: pack the file again.")
    return members


def choose_member(members: tuple[str, ...], wanted: str | None, name: str) -> str:
    named = [member for member in members if wanted in (member, PurePosixPath(member).name)]
    data = named if wanted else _data_files(members)
    if len(data) != 1:
        cause = f"has no one file called {wanted}" if wanted else "holds several files"
        shown = ", ".join(members[:8]) + (", ..." if len(members) > 8 else "")
        raise HgcoreError(f"{name} {cause}: choose the member to read among {shown}.")
    return data[0]


def is_workbook(archive: zipfile.ZipFile) -> bool:
    if "mimetype" in archive.namelist():
        with archive.open("mimetype") as declared:
            return b"opendocument.spreadsheet" in declared.read(100)
    return not _WORKBOOK_PARTS.isdisjoint(archive.namelist())


def _data_files(members: tuple[str, ...]) -> list[str]:
    data = [
        name
        for name in members
        if not name.lower().endswith(_SIDE_FILES)
        and not PurePosixPath(name).name.lower().startswith(("readme", "licen"))
    ]
    # IntAct's archive has the negative results in a second file.
    return [name for name in data if "_negative." not in name] or data or list(members)
