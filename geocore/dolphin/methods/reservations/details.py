"""What could turn the checks of the steel details."""

from collections.abc import Sequence

from geocore.core.checks import Reservation
from geocore.core.messages import msg
from geocore.dolphin.inputs import FenderMount
from geocore.dolphin.methods.fender_mount import Joint
from geocore.dolphin.methods.findings import Finding
from geocore.dolphin.methods.tube import Tube

_TUBES = ("fender_tube", "bollard", "bollard_cross_tube")


def class_4_reservations(findings: Sequence[Finding]) -> list[Reservation]:
    return [
        Reservation(
            "class_4_detail",
            msg("{part}: its section is of class 4, and its local buckling is not checked.", part=one.check.label),
            msg("It can buckle before it yields, where its unity check is {unity}.", unity=one.check.unity_text),
            msg("Choose a thicker “Tube wall”."),
        )
        for one in findings
        if one.check.kind in _TUBES and float(one.sheet["class"]) == 4
    ]


def joint_reservations(mount: FenderMount | None, tube: Tube, level_m: float) -> list[Reservation]:
    if mount is None:
        return []
    piece, found = tube.piece_at(level_m), []
    joint = Joint(mount.tube_diameter_mm, float(tube.diameter_mm[piece]), float(tube.wall_mm[piece]))
    effect = msg("The pile's wall may be weaker there than its check says.")
    if not mount.stiffener_mm and not joint.slenderness_fits:
        unchecked = msg(
            "The pile's D/t at the fender is {ratio:.0f}, but the joint's rule holds from 10 to 50.",
            ratio=joint.slenderness,
        )
        found.append(
            Reservation("joint_slenderness", unchecked, effect, msg("It needs stiffeners: give “Stiffener length”."))
        )
    if not joint.diameter_fits:
        unchecked = msg(
            "The fender tube is {ratio:.2f} times as wide as the pile, but the joint's rule holds from 0.2 to 1.",
            ratio=joint.diameter_ratio,
        )
        found.append(Reservation("joint_diameter", unchecked, effect, msg("Choose another “Tube diameter”.")))
    return found
