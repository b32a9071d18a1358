"""A variant of the dolphin or its soil gives a reservation its size."""

from collections.abc import Iterable

from geocore.core.checks import Check
from geocore.core.messages import joined, msg


def worst_of(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: (check.severity, check.kind))


def effect_of(supposition: str, worst: Check | None) -> str:
    """The supposition is followed by the worst check under it, if there is one."""
    if worst is None:
        return supposition
    if worst.unity is None:
        return joined([supposition, msg("The pile then has no equilibrium.")])
    return joined([supposition, msg("{check} is then {unity}.", check=worst.label, unity=worst.unity_text)])
