"""Synthetic CPTs, made up to resemble the west of the Netherlands. They describe no real place."""

from collections.abc import Sequence

import numpy as np

# Bottom level [m NAP], qc [MPa] and friction ratio [%].
Stratum = tuple[float, float, float]
_WESTERN_NETHERLANDS: tuple[Stratum, ...] = (
    (-1.2, 5.0, 0.7),
    (-3.0, 0.5, 3.6),
    (-5.2, 0.35, 8.5),
    (-7.8, 0.8, 2.4),
    (-10.4, 4.0, 1.0),
    (-11.9, 0.7, 2.8),
    (-12.4, 1.2, 7.5),
    (-15.6, 14.0, 0.7),
    (-17.2, 2.2, 2.6),
    (-30.0, 21.0, 0.8),
)
_PLACES = ((0, 0), (22, 3), (41, 1), (19, 24))


def synthetic_gef(
    name: str,
    strata: Sequence[Stratum] = _WESTERN_NETHERLANDS,
    ground_level_m: float = 0.6,
    variation: float = 0.0,
    position: tuple[float, float] = (0, 0),
    step_m: float = 0.02,
) -> bytes:
    """The trace is smooth. `variation` shifts the boundaries and ripples, so that CPTs differ."""
    bottoms, qc, ratio = np.array(strata).T
    depth = np.arange(1, round((ground_level_m - bottoms[-1]) / step_m) + 1) * step_m
    edges = ground_level_m - bottoms[:-1] + 0.35 * np.sin(variation * (1 + np.arange(len(strata) - 1)))
    passed = (1 + np.tanh((depth[:, None] - edges) / 0.08)) / 2
    ripple = sum(
        size * np.sin(depth * rate + variation * rate) for size, rate in ((0.14, 1.7), (0.09, 4.9), (0.05, 13))
    )
    cone = np.exp(np.log(qc[0]) + passed @ np.diff(np.log(qc)) + ripple)
    sleeve = cone * (ratio[0] + passed @ np.diff(ratio)) * np.exp(-ripple / 2) / 100
    # Not a message: this is the content of a file.
    header = [
        "#GEFID= 1, 1, 0",
        "#COMMENT= Synthetic sample made by geocore. Not a measurement.",
        "#REPORTCODE= GEF-CPT-Report, 1, 1, 2",
        f"#TESTID= {name}",
        "#COLUMN= 3",
        "#COLUMNINFO= 1, m, penetration length, 1",
        "#COLUMNINFO= 2, MPa, cone resistance, 2",
        "#COLUMNINFO= 3, MPa, sleeve friction, 3",
        f"#XYID= 00000, {1000 + position[0]}, {2000 + position[1]}",
        f"#ZID= 31000, {ground_level_m:.2f}",
        "#EOH=",
    ]
    rows = [f"{z:.3f} {q:.3f} {f:.4f}" for z, q, f in zip(depth, cone, sleeve, strict=True)]
    return "\n".join([*header, *rows, ""]).encode()


# Not a message: the names are stored.
def sample_files() -> list[tuple[str, bytes]]:
    return [
        (f"synthetic_{n}.gef", synthetic_gef(f"Synthetic {n}", ground_level_m=0.7 - 0.1 * n, variation=n, position=xy))
        for n, xy in enumerate(_PLACES, 1)
    ]
