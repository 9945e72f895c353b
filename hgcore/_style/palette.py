"""Colours that stay apart under colour blindness, on a light page and on a dark one."""

from dataclasses import dataclass

FONT = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif"


@dataclass(frozen=True)
class Palette:
    """`accent` is kept for the candidate or root. `series` are Okabe and Ito's, then Paul Tol's."""

    background: str
    surface: str
    text: str
    muted: str
    line: str
    grid: str
    accent: str
    series: tuple[str, ...]

    def colour(self, number: int) -> str:
        return self.series[number % len(self.series)]


_LIGHT = Palette(
    *("#ffffff", "#f5f7fa", "#1c2430", "#5b6675", "#9aa5b4", "#e2e6ec", "#d55e00"),
    series=(
        *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"),
        *("#882255", "#999933", "#332288", "#44aa99", "#aa4499"),
    ),
)
_DARK = Palette(
    *("#0e1117", "#191e28", "#e9edf3", "#a0aab8", "#667284", "#2a313d", "#ff7f3f"),
    series=(
        *("#3d9be0", "#f0b429", "#1fbf8f", "#e08fbd", "#99ddff"),
        *("#ee99aa", "#bbcc33", "#9d8df1", "#77d4c0", "#c77dd8"),
    ),
)


def palette(dark: bool) -> Palette:
    return _DARK if dark else _LIGHT


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
