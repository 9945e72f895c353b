"""Old names of what is now in `hgcore._scoring.score_bands`."""

from hgcore._scoring.score_bands import HIDDEN_PER_KNOWN as HIDDEN_PER_KNOWN
from hgcore._scoring.score_bands import HitRates

Calibration = HitRates
