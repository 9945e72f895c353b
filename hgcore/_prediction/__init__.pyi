# What the pages may use of this package.
from .listing.crowding import SUGGESTED_CAP as SUGGESTED_CAP
from .listing.crowding import find_crowds as find_crowds
from .listing.filters import UNMATCHED as UNMATCHED
from .listing.filters import filter_phrases as filter_phrases
from .listing.references import overlap_sentence as overlap_sentence
from .listing.references import reference_name as reference_name
from .meaning import HIT_RATE_MEANING as HIT_RATE_MEANING
from .meaning import L3_RANK_MEANING as L3_RANK_MEANING
from .meaning import SUPPORT_MEANING as SUPPORT_MEANING
from .meaning import has_track_record as has_track_record
from .meaning import what_would_help as what_would_help
from .query_checks import refused_filters as refused_filters
from .track_record import track_record_sentence as track_record_sentence
