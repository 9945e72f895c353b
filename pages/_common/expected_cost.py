"""What a run is expected to take, said before it starts."""

from functools import lru_cache
from typing import Any

from hgcore import Cost, Network, Settings, estimate_cost
from hgcore._planning import has_compiled


def first_run_notice() -> str:
    if has_compiled():
        return ""
    return "The first run after installing takes up to a minute longer, to compile."


@lru_cache(maxsize=16)
def expected(network: Network, settings: Settings, **work: Any) -> Cost:
    return estimate_cost(network, settings, **work)
