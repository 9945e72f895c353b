# What the pages may use of this package.
from .batches import SHEET_FORMATS as SHEET_FORMATS
from .batches import export_batch as export_batch
from .learner import FEWEST_FOR_A_RATE as FEWEST_FOR_A_RATE
from .success import expected_yield as expected_yield
from .verdicts import node_pairs as node_pairs
from .verdicts import pair_verdicts as pair_verdicts
