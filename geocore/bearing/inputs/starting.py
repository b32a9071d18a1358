"""The app starts a new bearing calculation without a load, since it invents none."""

from geocore.bearing.inputs.calculation import BearingInputs
from geocore.ground.model import Ground


def without_loads() -> BearingInputs:
    return BearingInputs(design_load_kn=None, service_load_kn=None)


def on_own_cpts(ground: Ground) -> BearingInputs | None:
    return without_loads() if ground.cpt_names else None
