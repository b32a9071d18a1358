"""The original study: its hammers, its CUR 166 parameters, and the two sites where it measured."""

from typing import Any

from geocore.core.sheets import original_sheet
from geocore.vibrations.inputs import Cur166, Measurement, VibrationsInputs
from geocore.vibrations.inputs.hammer import Hammer

SHEET_SOIL = Cur166(soil="sheet")


def ijmuiden() -> VibrationsInputs:
    """It holds piles 1 and 2. It is not known which vibrator drove pile 3."""
    given = original_sheet("vibrations", "vib_measured_ijmuiden")["inputs"]
    second = given["runs"]["pile_2_vibrated"]
    # Not a message: the names of the readings are stored in the project.
    peaks = {
        "pile 1": given["runs"]["pile_1_vibrated"]["v_mm_s"],
        "pile 2": [second["first_sensor_after_spike_removal_mm_s"], *second["v_mm_s"][1:]],
    }
    measurements = [
        Measurement(distance_m=distance, velocity_mm_s=peak, name=pile)
        for pile, values in peaks.items()
        for distance, peak in zip(given["nominal_velocity_sensor_distances_m"], values, strict=True)
    ]
    return _example(given, measurements, Hammer(model="IHC S120"))


def caland() -> VibrationsInputs:
    given = original_sheet("vibrations", "vib_measured_caland")["inputs"]
    # Not a message: the names of the readings are stored in the project.
    measurements = [
        Measurement(distance_m=sensor["distance_m"], velocity_mm_s=sensor["v_mm_s"], name=f"sensor {sensor['sensor']}")
        for sensor in given["sensors"]
    ]
    return _example(given, measurements)


def _example(given: dict[str, Any], measurements: list[Measurement], *others: Hammer) -> VibrationsInputs:
    hammers = (Hammer(model=given["vibrator"]["name"]), *others)
    return VibrationsInputs(hammers=hammers, confidence="sheet", cur166=SHEET_SOIL, measurements=tuple(measurements))
