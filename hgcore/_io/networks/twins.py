"""Ids that are one node under two spellings."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence


def stereo_twins(code_of: Mapping[str, int]) -> dict[int, int]:
    """STITCH lists most compounds twice: as CIDs, one stereoisomer, and as CIDm, all of them."""
    twins = {}
    for node, code in code_of.items():
        if found := re.fullmatch(r"CID(?:(s)|0)(\d{8,})", node):
            flat = code_of.get(f"CID{'m' if found[1] else 1}{found[2]}")
            if flat is not None:
                twins[code] = flat
    return twins


def named_twins(stand_ins: Mapping[int, str], names: Mapping[int, str]) -> dict[int, int]:
    """Nodes that go by a name for want of an id, where just one other node has that name."""
    others = {code: name for code, name in names.items() if code not in stand_ins}
    counts = Counter(others.values())
    code_of = {name: code for code, name in others.items() if counts[name] == 1}
    return {code: code_of[name] for code, name in stand_ins.items() if name in code_of}


def bait_twins(
    ids: Sequence[str], baits: Collection[int], preys: Collection[int]
) -> dict[int, int]:
    """Baits that are another node in another case or with a tag, as Lats2 and GFP_LATS2 are."""
    code_of = {ids[code].casefold(): code for code in (*baits, *preys)}
    exact, twins = set(preys), {}
    for bait in (bait for bait in baits if bait not in exact):
        parts = [ids[bait], *re.split(r"[_ +]|-(?=[A-Za-z]{3})", ids[bait])]
        parts = [part.casefold() for part in parts if len(part) > 2 and not _is_tag(part)]
        if len(found := {code_of[part] for part in parts if part in code_of} - {bait}) == 1:
            twins[bait] = found.pop()
    return twins


def _is_tag(part: str) -> bool:
    """Tags and enzymes of the method, which are found among the preys too."""
    return bool(re.fullmatch(r"(?i)bira\*?|e?[gyr]fp|flag|myc|gst|mbp|tap|apex2?|turboid", part))
