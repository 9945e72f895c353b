# What the pages may use of this package.
from .adding import NOT_ADDED as NOT_ADDED
from .catalogue import ORGANISMS as ORGANISMS
from .catalogue import Organism as Organism
from .catalogue import find_organism as find_organism
from .catalogue import organism_of as organism_of
from .clues import suggest_organism as suggest_organism
from .interactions import PUBLIC_SOURCE as PUBLIC_SOURCE
