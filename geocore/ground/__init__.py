"""CPTs, layers and stresses: the ground that every calculation stands on."""

from geocore.ground.cpt import Cpt
from geocore.ground.editing import with_files
from geocore.ground.inputs import GroundInputs, Layer, ProfileInputs
from geocore.ground.model import Ground
from geocore.ground.readers import read_cpts

__all__ = ["Cpt", "Ground", "GroundInputs", "Layer", "ProfileInputs", "read_cpts", "with_files"]
