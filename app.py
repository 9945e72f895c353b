"""The dashboard: navigation and nothing else."""

from pages.shared.frame import frame
from pages.shared.navigation import navigate

page = navigate()
with frame(needs_library=page.title != "Data"):
    page.run()
