"""The vibration sheets and measurements."""

from typing import Any

import numpy as np

from geocore.core.formula import Sheet
from geocore.verification.comparison import Excused, Recompute
from geocore.vibrations import Hammer, OtherLaws, VibrationsInputs, calculate
from geocore.vibrations.original import SHEET_SOIL, ijmuiden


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
        "v0_corr_m_s": float(s["v_5"]) / 1000,
        "v_mm_s": s["v"].array,
        "a_max_m_s2": s["a"].array,
        "a_max_long_m_s2": s["a"].array,
    }


def _against_measurements(sheet: dict[str, Any]) -> dict[str, Any]:
    computed = _cur166(sheet)["v_mm_s"]
    measured = np.array([reading.velocity_mm_s for reading in ijmuiden().measurements if reading.name == "pile 2"])
    return {"v_computed_mm_s": computed, "v_measured_mm_s": measured, "difference_mm_s": measured - computed}


def _pore_pressures(sheet: dict[str, Any]) -> Excused:
    return Excused(
        "left_out",
        "It describes the trial's pore pressure sensors, which no page uses. "
        "The largest excess that was measured is 41.5 kPa, at pile 2; the sheet's summary overlooks it.",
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
