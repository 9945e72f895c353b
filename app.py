"""The dashboard: navigation and nothing else."""

from pages._common.frame import frame
from pages._common.navigation import navigate
from pages._common.warm_up import load_library

page = navigate()
with frame():
    if page.title != "Data":
        load_library()
    page.run()
