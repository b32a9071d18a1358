"""Stored inputs of an earlier format, brought up to date. A stored calculation keeps its method."""

from collections.abc import Callable
from typing import Any

from geocore.vibrations.inputs.classes import COMBINED

Stored = dict[str, Any]


def _bearing_3(inputs: Stored) -> Stored:
    """Format 2 knew one rule for the friction zones."""
    return {"zone_rule": "deepest_soft_layer", **inputs}


def _vibrations_3(inputs: Stored) -> Stored:
    """Format 2 had one class for SBR-A's category, sensitivity and settlement together."""

    def split(target: Any) -> Any:
        name = target.get("limit_class") if isinstance(target, dict) else None
        return target | COMBINED[name]._asdict() if isinstance(name, str) and name in COMBINED else target

    if isinstance(buildings := inputs.get("buildings"), list):
        inputs = inputs | {"buildings": [split(building) for building in buildings]}
    return dict(split(inputs))


_STEPS: dict[tuple[int, str], Callable[[Stored], Stored]] = {
    (3, "bearing"): _bearing_3,
    (3, "vibrations"): _vibrations_3,
}
"""A step is found by the format that it leads to, and by its topic."""


def upgraded(topic: str, inputs: Stored, stored_format: int) -> Stored:
    for (target, of_topic), step in sorted(_STEPS.items()):
        if of_topic == topic and target > stored_format:
            inputs = step(inputs)
    return inputs
