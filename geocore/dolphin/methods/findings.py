"""The kinds of check on a dolphin, and a check together with the place where it governs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from geocore.core.checks import Check
from geocore.core.formula import Expr, Sheet
from geocore.core.live import highest
from geocore.core.messages import msg
from geocore.dolphin.methods.load_cases import LoadCase

Kind = Literal[
    "berthing_energy",
    "pile_strength",
    "local_buckling",
    "soil_collapse",
    "top_displacement",
    "tip_displacement",
    "equilibrium",
    "wind_on_fenders",
    "fender_tube",
    "plate",
    "pile_wall",
    "weld_plate",
    "weld_tube",
    "stiffener_weld",
    "bollard",
    "bollard_cross_tube",
    "weld_cross_tube",
    "top_plate",
    "weld_top_plate",
    "room_for_bollard",
]
LABELS: dict[str, str] = {
    "berthing_energy": msg("Berthing energy"),
    "pile_strength": msg("Pile strength"),
    "local_buckling": msg("Local buckling"),
    "soil_collapse": msg("Soil collapse"),
    "top_displacement": msg("Top displacement"),
    "tip_displacement": msg("Tip displacement"),
    "equilibrium": msg("Equilibrium"),
    "wind_on_fenders": msg("Wind on the fenders"),
    "fender_tube": msg("Fender tube"),
    "plate": msg("Plate between fender and tube"),
    "pile_wall": msg("Pile wall at the fender tube"),
    "weld_plate": msg("Weld of plate to tube"),
    "weld_tube": msg("Weld of tube to back wall"),
    "stiffener_weld": msg("Stiffener weld"),
    "bollard": msg("Bollard"),
    "bollard_cross_tube": msg("Bollard's cross tube"),
    "weld_cross_tube": msg("Weld of cross tube to pile"),
    "top_plate": msg("Top plate"),
    "weld_top_plate": msg("Weld of the top plate"),
    "room_for_bollard": msg("Room for the bollard"),
}


def check_of(kind: str, demand: float, resistance: float = 1.0, unit: str = "", formula: Expr | None = None) -> Check:
    return Check(LABELS[kind], demand, resistance, unit, formula, kind=kind)


@dataclass(frozen=True, eq=False)
class Finding:
    check: Check
    write_sheet: Callable[[], Sheet]
    """Most findings govern nowhere, so their sheet is written only when it is asked for."""
    case: LoadCase | None = None
    point: int | None = None
    """This element end governs, if the sheet runs along the pile."""
    profile: str | None = None
    """It holds for this CPT or layer table. There is none if the soil is typed here, or plays no part."""

    @cached_property
    def sheet(self) -> Sheet:
        return self.write_sheet()

    @property
    def live_check(self) -> Check:
        """A workbook computes this check from its sheet."""
        if self.check.formula is not None or self.point is not None or self.check.unity is None:
            return self.check
        return replace(self.check, formula=self.sheet["UC"])


def detail_finding(kind: Kind, cases: Sequence[Sheet]) -> Finding:
    """A steel detail has a sheet for each of its cases, and each sheet ends in UC."""
    worst = max(cases, key=lambda sheet: float(sheet["UC"]))
    return Finding(check_of(kind, float(worst["UC"]), formula=highest([case["UC"] for case in cases])), lambda: worst)


def worst_findings(findings: Iterable[Finding]) -> list[Finding]:
    """Returns one of each kind, the governing one first. A case without a value undoes a pass, but not a failure."""
    worst: dict[str, Finding] = {}
    for finding in sorted(findings, key=_worst_first):
        worst.setdefault(finding.check.kind, finding)
    return sorted(worst.values(), key=lambda one: (-one.check.severity, one.check.kind))


def _worst_first(finding: Finding) -> tuple[bool, float, str]:
    return finding.check.passes, -finding.check.severity, finding.profile or ""
