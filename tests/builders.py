"""Small grounds and profiles for tests."""

import re

import numpy as np

from geocore.ground import Ground, GroundInputs, Layer, ProfileInputs
from geocore.ground.editing import with_files
from geocore.ground.profile import Profile
from geocore.ground.trace import Trace
from geocore.project.access import User
from geocore.project.database import FILE_NAME, Database
from geocore.project.store import Store


def layer(top, soil="sand", dry=18, wet=20, **more):
    return Layer(top_level_m=top, soil=soil, unit_weight_kn_m3=dry, saturated_unit_weight_kn_m3=wet, **more)


def ground_of(files, water_level_m=None):
    ground, report = with_files(Ground(GroundInputs(water_level_m=water_level_m)), files)
    assert not report.refused
    return ground


def typed_ground(layers, bottom, water, name="table"):
    profile = ProfileInputs(name=name, layers=layers, bottom_level_m=bottom)
    return Ground(GroundInputs(water_level_m=water, profiles=(profile,)))


def gef(depth, qc, fs=None, name="T", level=0.0):
    columns = [depth, qc] if fs is None else [depth, qc, fs]
    header = ["#GEFID= 1, 1, 0", f"#TESTID= {name}"] + ([] if level is None else [f"#ZID= 31000, {level}"])
    header += [f"#COLUMNINFO= {n}, {'MPa' if n > 1 else 'm'}, x, {n}" for n in range(1, len(columns) + 1)]
    rows = [" ".join(f"{value:.6f}" for value in row) for row in zip(*np.broadcast_arrays(*columns), strict=True)]
    return f"{name}.gef", "\n".join([*header, "#EOH=", *rows]).encode()


def uniform_sand(qc, name="T", depth=25.0, level=0.0):
    return gef(np.arange(0, depth + 0.001, 0.02), qc, 0.006 * qc, name, level)


def oracle_profile(cpt, water_weight):
    """The profile that an oracle file describes, with its own layers."""
    layers = [
        layer(row["top_m"], row["soil"].replace("silt", "loam"), row["gamma"], row["gamma_sat"], phi_deg=row["phi_deg"])
        for row in cpt["layers"]
    ]
    depth, first = np.unique(layers[0].top_level_m - np.array(cpt["level_m"]), return_index=True)
    qc = np.array(cpt["qc_mpa"])[first]
    trace = Trace(depth, qc, qc * np.nan, qc * np.nan, qc)
    return Profile(cpt["name"], tuple(layers), min(cpt["level_m"]), cpt["groundwater_m"], water_weight, trace=trace)


def store_in(folder, name="", tab="", is_admin=False):
    return Store(Database(folder / FILE_NAME), User(name.lower(), name, is_admin), tab or name)


def layered(strata, name="T", level=0.0, place=None, predrilled=None, gap=None, header=(), friction=True):
    """A synthetic CPT with a reading every 0.02 m. "10: 0.5/4, 28: 12/0.6" gives each bottom depth, qc and Rf."""
    bottoms, qc, ratio = np.array([re.split("[:/]", one) for one in strata.split(",")], dtype=float).T
    depth = np.arange(1, round(bottoms[-1] / 0.02) + 1) * 0.02
    depth = depth[depth >= (predrilled or 0) - 1e-9]
    if gap:
        depth = depth[(depth <= gap[0] + 1e-9) | (depth >= gap[1] - 1e-9)]
    index = np.searchsorted(bottoms, depth - 1e-9)
    file_name, content = gef(depth, qc[index], qc[index] * ratio[index] / 100 * friction, name, level)
    lines = [*header, *[f"#MEASUREMENTVAR= 13, {predrilled}, m, pre-drilled"] * bool(predrilled)]
    lines += [f"#XYID= 31000, {100_000 + place[0]}, {400_000 + place[1]}"] if place else []
    return file_name, content.replace(b"#EOH=", "\n".join([*lines, "#EOH="]).encode())
