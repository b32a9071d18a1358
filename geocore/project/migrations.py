"""Stored inputs of an earlier format, brought up to date. A stored calculation keeps its method."""

from collections.abc import Callable
from typing import Any

Stored = dict[str, Any]


def _bearing_3(inputs: Stored) -> Stored:
    """Format 2 knew one rule for the friction zones."""
    return {"zone_rule": "deepest_soft_layer", **inputs}


_STEPS: dict[tuple[int, str], Callable[[Stored], Stored]] = {
    (3, "bearing"): _bearing_3,
}
"""By the format that a step leads to, and its topic."""


def upgraded(topic: str, inputs: Stored, stored_format: int) -> Stored:
    for (target, of_topic), step in sorted(_STEPS.items()):
        if of_topic == topic and target > stored_format:
            inputs = step(inputs)
    return inputs
