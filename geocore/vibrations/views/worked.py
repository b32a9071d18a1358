"""The worked calculation: each limit, and the prediction at the safe distance."""

import math

from geocore.core.formula import Sheet
from geocore.vibrations.methods.cur166 import REFERENCE_M
from geocore.vibrations.result import VibrationsResult


def sheets(result: VibrationsResult) -> list[Sheet]:
    main = result.chosen
    limits = {one.limit.sheet.title: one.limit.sheet for one in (*(one.clearance for one in result.objects), main)}
    at_m = main.safe_distance if 0 < main.safe_distance_m < math.inf else REFERENCE_M
    return [*limits.values(), main.prediction.sheet(at_m)]
