"""The dashboard: navigation and nothing else."""

from pages._common.frame import frame
from pages._common.navigation import navigate

page = navigate()
with frame(needs_library=page.title != "Data"):
    page.run()
