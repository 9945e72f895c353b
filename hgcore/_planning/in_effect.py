"""The model in a few words, naming only the settings that act on it."""

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._scoring.methods import COUNTING_METHODS, resolve_method
from hgcore._settings import METHOD_TITLES, Settings


def settings_in_effect(network: Network, settings: Settings) -> str:
    """Such as `Ranker · N 4 · tau 0`, or `L3 index` alone."""
    try:
        method = resolve_method(network, settings)
    except HgcoreError:
        return f"{METHOD_TITLES[settings.method]} (does not fit this data)"
    parts = {}
    if method in ("ranker", *COUNTING_METHODS):
        parts = {"max_order": f"N {settings.max_order}", "tau": f"tau {settings.tau}"}
    if settings.tau:
        parts["subclass"] = f"subclass {settings.subclass}"
    if settings.alphabet == "labels":
        parts["alphabet"] = "own labels"
    if settings.alphabet_size > 1:
        parts["alphabet_size"] = f"alphabet size {settings.alphabet_size}"
    if parts.keys() - {"max_order", "tau"}:
        # This loads the counters, which a page with the default settings need not wait for.
        from hgcore._planning.idle import idle_settings

        idle = idle_settings(network, settings)
        parts = {name: text for name, text in parts.items() if name not in idle}
    return " · ".join([METHOD_TITLES[method], *parts.values()])
