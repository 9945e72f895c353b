"""The report's section on the bench."""

from collections.abc import Callable, Sequence
from typing import Any

import plotly.graph_objects as go

from hgcore._campaign.rounds import summarise_campaign
from hgcore._results import Predictions, Result
from hgcore._results.outcome_records import BenchResults
from hgcore._views.campaign.campaign_views import (
    HOW_TO_READ,
    campaign_chart,
    campaign_table,
    has_outcomes,
    outlook,
)
from hgcore._views.report.report_tables import plain_table


def campaign_sections(
    bench: BenchResults | None, results: Sequence[Result], image: Callable[[go.Figure], object]
) -> list[dict[str, Any]]:
    """None if nothing has gone to the bench. The forecast comes from a list that is up to date."""
    if bench is None or bench.table.empty:
        return []
    lists = [result for result in results if isinstance(result, Predictions)]
    current = [each for each in lists if each.results_fingerprint == bench.fingerprint]
    campaign = summarise_campaign(bench, current[-1] if current else None)
    return [
        {
            "title": "At the bench",
            "is_stale": False,
            "lead": f"{campaign.verdict} {outlook(campaign)}".strip(),
            "detail": HOW_TO_READ,
            "table": plain_table(campaign_table(campaign)),
            "figures": [image(campaign_chart(campaign))] if has_outcomes(campaign) else [],
            "notes": bench.notes,
        }
    ]
