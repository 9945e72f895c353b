"""The HTML templates in assets/, which escape all that they are given."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from hgcore._io.export.spreadsheets import printable
from hgcore._locations import ASSETS
from hgcore._style.palette import FONT, palette


def render(template: str, *, dark: bool = False, **values: object) -> str:
    page = _environment().get_template(template)
    return page.render(values, colours=palette(dark), dark=dark, font=FONT)


@cache
def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
