# What the pages may use of this package.
from .export.writers import FORMATS as FORMATS
from .export.writers import export_network as export_network
from .export.writers import export_predictions as export_predictions
from .export.writers import export_table as export_table
from .export.writers import formats_for as formats_for
from .networks.column_profile import ColumnProfile as ColumnProfile
from .networks.preview import Preview as Preview
from .networks.sheet_choice import EVERY_SHEET as EVERY_SHEET
from .networks.summary import FORMAT_TITLES as FORMAT_TITLES
from .read import read_candidates as read_candidates
from .read import read_ids as read_ids
from .read import read_weights as read_weights
from .read_options import DELIMITERS as DELIMITERS
from .read_options import ROLES as ROLES
