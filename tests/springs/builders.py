"""The springs tests share these inputs and shorthands."""

from geocore.bearing import BearingInputs, Pile
from geocore.ground import Ground
from geocore.springs import SpringLayer, SpringsInputs, calculate, document
from tests.builders import ground_of

PEAT = SpringLayer(top_level_m=0, soil="peat", qc_low_mpa=1)


BEARING = BearingInputs(piles=(Pile(width_m=0.3),), tip_level_m=-10, service_load_kn=300)


def typed(*layers, **more):
    return calculate(SpringsInputs(layers_from="typed", layers=layers, **more), Ground()).horizontal


def run(*files, water=-1, ground=None, own=None, **bearing):
    inputs = SpringsInputs(bearing="Hall", **own or {})
    result = calculate(inputs, ground or ground_of(files, water), BearingInputs(**bearing))
    return result, document(result)


def values(found):
    return {value.key: value.value for value in found.headline}
