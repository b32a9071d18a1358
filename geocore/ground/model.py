"""The ground of a project: its inputs and CPT files, turned into profiles when a calculation asks."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from geocore.core.errors import InputError
from geocore.core.numbers import nap
from geocore.ground.cpt import Cpt
from geocore.ground.inputs import ASSUMED_WATER_DEPTH_M, GroundInputs, Layer, ProfileInputs
from geocore.ground.layering import UNMEASURED, proposed_layers
from geocore.ground.profile import Profile
from geocore.ground.readers import read_cpts
from geocore.ground.trace import cleaned

_cleaned = lru_cache(maxsize=512)(cleaned)


@dataclass(frozen=True)
class Ground:
    inputs: GroundInputs = field(default_factory=GroundInputs)
    files: Mapping[str, bytes] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        return [profile.name for profile in self.inputs.profiles]

    @property
    def cpt_names(self) -> list[str]:
        return [profile.name for profile in self.inputs.profiles if profile.file is not None]

    def profile_inputs(self, name: str) -> ProfileInputs:
        for profile in self.inputs.profiles:
            if profile.name == name:
                return profile
        raise InputError(f"The project has no CPT or layer table called “{name}”.")

    def cpt(self, name: str) -> Cpt | None:
        profile = self.profile_inputs(name)
        return _cpt(profile, self._content(profile))

    def profile(self, name: str | None, *field: str | int) -> Profile:
        """The named profile. `field` is the input that named it, to which any error then points."""
        try:
            if name is None:
                raise InputError("Choose a CPT or a layer table. The Ground page adds them.")
            profile = self.profile_inputs(name)
            site = self.inputs
            return _profile(profile, self._content(profile), site.water_level_m, site.water_unit_weight_kn_m3)
        except InputError as error:
            raise (InputError(str(error), *field) if field else error) from None

    def _content(self, profile: ProfileInputs) -> bytes | None:
        if profile.file is not None and profile.file not in self.files:
            raise InputError(f"The file {profile.file} of {profile.name} is not in the project.")
        return None if profile.file is None else self.files[profile.file]


@lru_cache(maxsize=1024)
def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _cpt(profile: ProfileInputs, content: bytes | None) -> Cpt | None:
    if content is None:
        return None
    cpts = read_cpts(content, profile.file or "", profile.layout)
    if profile.index_in_file >= len(cpts):
        raise InputError(f"The file {profile.file} does not hold CPT number {profile.index_in_file + 1}.")
    return cpts[profile.index_in_file]


@lru_cache(maxsize=1024)
def _profile(inputs: ProfileInputs, content: bytes | None, site_water_m: float | None, water_weight: float) -> Profile:
    cpt = _cpt(inputs, content)
    ground_m = _ground_level(inputs, cpt)
    water_m = site_water_m if inputs.water_level_m is None else inputs.water_level_m
    assumed = water_m is None
    if water_m is None:
        water_m = round(ground_m - ASSUMED_WATER_DEPTH_M, 2)
    if cpt is None or content is None:
        if inputs.bottom_level_m is None:
            raise InputError(f"{inputs.name} needs the bottom of its last layer.", "bottom_level_m")
        _check_layers(inputs.name, inputs.layers, ground_m)
        if inputs.bottom_level_m >= inputs.layers[-1].top_level_m:
            raise InputError(
                f"In {inputs.name}, the bottom must lie below the last top, {nap(inputs.layers[-1].top_level_m)}.",
                "bottom_level_m",
            )
        return Profile(inputs.name, inputs.layers, inputs.bottom_level_m, water_m, water_weight, assumed)

    try:
        trace = _cleaned(cpt)
    except InputError as error:
        raise InputError(f"{inputs.name}: {error}") from None
    layers = inputs.layers or tuple(proposed_layers(trace, ground_m, water_m, water_weight))
    _check_layers(inputs.name, layers, ground_m)
    notes = [*cpt.warnings, *trace.notes]
    if layers[0].name == UNMEASURED:
        soil = layers[0].soil if inputs.layers else "loose sand"
        notes.append(f"The top {trace.depth_m[0]:.2f} m was not measured. It is taken as {soil}.")
    if not inputs.layers and "The file has no sleeve friction." in notes:
        notes.append(
            "Without sleeve friction, the layers rest on qc alone and cannot tell peat or loose sand from clay."
        )
    end_m = ground_m - float(trace.depth_m[-1])
    return Profile(
        inputs.name,
        (layers[0].replace(top_level_m=ground_m), *(layer for layer in layers[1:] if layer.top_level_m > end_m)),
        end_m,
        water_m,
        water_weight,
        assumed,
        trace,
        None if cpt.x is None or cpt.y is None else (cpt.x, cpt.y),
        not inputs.layers,
        f"{inputs.file} (SHA-256 {checksum(content)[:16]})",
        tuple(notes),
    )


def _ground_level(inputs: ProfileInputs, cpt: Cpt | None) -> float:
    if cpt is None:
        if not inputs.layers:
            raise InputError(f"{inputs.name} has no layers yet.", "layers")
        return inputs.layers[0].top_level_m
    level_m = cpt.ground_level_m if inputs.ground_level_m is None else inputs.ground_level_m
    if level_m is None:
        raise InputError(f"{inputs.name} needs a ground level in m NAP. {cpt.level_problem}", "ground_level_m")
    return level_m


def _check_layers(name: str, layers: tuple[Layer, ...], ground_level_m: float) -> None:
    if abs(layers[0].top_level_m - ground_level_m) > 0.0051:
        raise InputError(f"In {name}, the first layer must start at the ground level, {nap(ground_level_m)}.", "layers")
    for number, (upper, lower) in enumerate(pairwise(layers), 2):
        if lower.top_level_m >= upper.top_level_m:
            raise InputError(
                f"In {name}, layer {number} starts at {nap(lower.top_level_m)}, not below the layer above it. "
                "Tops are levels in m NAP, from high to low.",
                "layers",
            )
