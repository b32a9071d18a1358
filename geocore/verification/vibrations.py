"""The vibration sheets and measurements."""

from typing import Any

import numpy as np

from geocore.core.formula import Sheet
from geocore.core.messages import msg
from geocore.verification.comparison import Excused, Recompute
from geocore.vibrations import Hammer, OtherLaws, VibrationsInputs, calculate
from geocore.vibrations.original import SHEET_SOIL

_OTHER_UNIT = Excused("left_out", msg("It is the same velocity in m/s. geocore gives it in mm/s only."))
_MEASURED = Excused("left_out", msg("It is a measurement. geocore takes it as an input, and does not compute it."))
_DIFFERENCE = Excused("left_out", msg("geocore shows the measured over the predicted velocity, and no difference."))


def _predicted(inputs: VibrationsInputs, distances_m: list[float]) -> Sheet:
    return calculate(inputs.replace(confidence="sheet")).predictions[0].sheet(np.array(distances_m, dtype=float))


def _attewell_farmer(sheet: dict[str, Any]) -> dict[str, Any]:
    given = sheet["inputs"]
    hammer = Hammer(model="vibrator", power_kw=given["power_kW"], speed_rpm=60 * given["frequency_Hz"])
    inputs = VibrationsInputs(hammers=(hammer,), law="attewell_farmer", other_laws=OtherLaws(attewell_c=given["C"]))
    s = _predicted(inputs, given["distances_m"])
    return {"energy_per_cycle_J": float(s["W"]), "v_mm_s": s["v"].array}


def _cur166(sheet: dict[str, Any]) -> dict[str, Any]:
    given = sheet["inputs"]
    s = _predicted(
        VibrationsInputs(hammers=(Hammer(model=given["source"]["name"]),), cur166=SHEET_SOIL), given["distances_m"]
    )
    return {
        "frequency_Hz": float(s["f"]),
        "v0_corr_mm_s": float(s["v_5"]),
        "v0_corr_m_s": _OTHER_UNIT,
        "v_mm_s": s["v"].array,
        "a_max_m_s2": s["a"].array,
        "a_max_long_m_s2": s["a"].array,
    }


def _against_measurements(sheet: dict[str, Any]) -> dict[str, Any]:
    return {"v_computed_mm_s": _cur166(sheet)["v_mm_s"], "v_measured_mm_s": _MEASURED, "difference_mm_s": _DIFFERENCE}


def _pore_pressures(sheet: dict[str, Any]) -> Excused:
    return Excused(
        "left_out",
        msg(
            "It describes the trial's pore pressure sensors, which no page uses. The largest excess that was "
            "measured is 41.5 kPa, at pile 2; the sheet's summary overlooks it."
        ),
    )


def nothing_printed(sheet: dict[str, Any]) -> dict[str, Any]:
    return {}


SHEETS: dict[str, Recompute] = {
    "vib_cur166_vibrator": _cur166,
    "vib_cur166_impact_hammer": _cur166,
    **{f"vib_attewell_farmer_situation_{number}": _attewell_farmer for number in range(1, 6)},
    "vib_attewell_1992": nothing_printed,
    "vib_measured_vs_computed": _against_measurements,
    "vib_measured_ijmuiden": _pore_pressures,
    "vib_measured_caland": nothing_printed,
}
