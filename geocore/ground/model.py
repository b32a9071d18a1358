"""The ground of a project: its inputs and CPT files, turned into profiles when a calculation asks."""

import hashlib
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from cachetools import LRUCache

from geocore.core.caching import cached
from geocore.core.errors import InputError
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import nap
from geocore.ground.cpt import GAP_M, Cpt, Doubt
from geocore.ground.inputs import ASSUMED_WATER_DEPTH_M, SOIL_NAMES, GroundInputs, Layer, ProfileInputs
from geocore.ground.layering import proposed_layers, split_at_gaps
from geocore.ground.profile import Profile
from geocore.ground.readers import layout_in_use, read_with_doubts
from geocore.ground.readers.bed import BED_UNKNOWN
from geocore.ground.readers.layout import TableLayout
from geocore.ground.trace import cleaned

_cleaned = cached(cleaned)
_checksums: LRUCache[tuple[int, int, int], str] = LRUCache(8192)
_checksums_lock = threading.Lock()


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
        raise InputError(msg("The project has no CPT or layer table called “{name}”.", name=name))

    def cpt(self, name: str) -> Cpt | None:
        profile = self.profile_inputs(name)
        return _cpt(profile, self._content(profile))

    def layout(self, name: str) -> TableLayout | None:
        """A table is read by this layout."""
        profile = self.profile_inputs(name)
        return profile.layout and layout_in_use(self._content(profile) or b"", profile.layout)

    def profile(self, name: str | None, *field: str | int) -> Profile:
        """`field` is the input that named the profile, to which any error then points."""
        try:
            if name is None:
                raise InputError(msg("Choose a CPT or a layer table. The Ground page adds them."))
            profile = self.profile_inputs(name)
            site = self.inputs
            content = self._content(profile)
            digest = "" if content is None else checksum(content)
            return _profile(profile, _cpt(profile, content), digest, site.water_level_m, site.water_unit_weight_kn_m3)
        except InputError as error:
            raise (InputError(str(error), *field) if field else error) from None

    def _content(self, profile: ProfileInputs) -> bytes | None:
        if profile.file is not None and profile.file not in self.files:
            raise InputError(
                msg("The file {file} of {name} is not in the project.", file=profile.file, name=profile.name)
            )
        return None if profile.file is None else self.files[profile.file]


def checksum(content: bytes) -> str:
    """A file is known again by its address, size and the hash that Python keeps with it, so it is not held here."""
    key = id(content), len(content), hash(content)
    with _checksums_lock:
        found = _checksums.get(key)
    if found is None:
        found = hashlib.sha256(content).hexdigest()
        with _checksums_lock:
            _checksums[key] = found
    return found


def _cpt(profile: ProfileInputs, content: bytes | None) -> Cpt | None:
    if content is None:
        return None
    layout = profile.layout and layout_in_use(content, profile.layout)
    cpts = read_with_doubts(content, profile.file or "", layout, profile.corrections)
    if profile.index_in_file >= len(cpts):
        raise InputError(
            msg(
                "The file {file} does not hold CPT number {number}.",
                file=profile.file,
                number=profile.index_in_file + 1,
            )
        )
    return cpts[profile.index_in_file]


@cached
def _profile(
    inputs: ProfileInputs, cpt: Cpt | None, digest: str, site_water_m: float | None, water_weight: float
) -> Profile:
    if cpt is not None and (doubts := open_doubts(inputs, cpt)):
        asked = msg("The reading of {name} needs your answer on Ground.", name=inputs.name)
        raise InputError(joined([asked, *(joined([one.text, one.suggestion]) for one in doubts)]), "corrections")
    ground_m = _ground_level(inputs, cpt)
    water_m = site_water_m if inputs.water_level_m is None else inputs.water_level_m
    assumed = water_m is None
    if water_m is None:
        open_water_m = None if cpt is None else cpt.water_depth_m
        water_m = round(ground_m + (open_water_m or -ASSUMED_WATER_DEPTH_M), 6)
    position = _position(inputs, cpt)
    if cpt is None:
        if inputs.bottom_level_m is None:
            raise InputError(msg("{name} needs the bottom of its last layer.", name=inputs.name), "bottom_level_m")
        _check_layers(inputs.name, inputs.layers, ground_m)
        if inputs.bottom_level_m >= inputs.layers[-1].top_level_m:
            raise InputError(
                msg(
                    "In {name}, the bottom must lie below the last top, {level}.",
                    name=inputs.name,
                    level=nap(inputs.layers[-1].top_level_m),
                ),
                "bottom_level_m",
            )
        return Profile(
            inputs.name, inputs.layers, inputs.bottom_level_m, water_m, water_weight, assumed, None, position
        )

    bed_m = _bed_depth(inputs, cpt)
    try:
        trace = _cleaned(cpt, bed_m, inputs.qc_factor or 1.0)
    except InputError as error:
        raise InputError(arranged("{name}: {error}", name=inputs.name, error=error)) from None
    layers = inputs.layers or tuple(proposed_layers(trace, ground_m, water_m, water_weight))
    _check_layers(inputs.name, layers, ground_m)
    notes = [*(note for note in cpt.warnings if note != BED_UNKNOWN), *trace.notes]
    if cpt.doubts:
        notes.append(msg("The readings are confirmed on Ground as they are."))
    if trace.depth_m[0] > GAP_M:
        soil = SOIL_NAMES[layers[0].soil] if inputs.layers else msg("loose sand")
        notes.append(
            msg(
                "The top {depth:.2f} m was not measured. It is taken as {soil}, without a qc.",
                depth=trace.depth_m[0],
                soil=soil,
            )
        )
    if not inputs.layers and trace.without_friction_m:
        notes.append(
            msg("Without sleeve friction, the layers rest on qc alone and cannot tell peat or loose sand from clay.")
        )
    if inputs.qc_factor not in (None, 1):
        notes.append(msg("Every qc is multiplied by {qc_factor:g}.", qc_factor=inputs.qc_factor))
    end_m = ground_m - float(trace.depth_m[-1])
    layers = (layers[0].replace(top_level_m=ground_m), *(layer for layer in layers[1:] if layer.top_level_m > end_m))
    return Profile(
        inputs.name,
        split_at_gaps(layers, trace),
        end_m,
        water_m,
        water_weight,
        assumed,
        trace,
        position,
        not inputs.layers,
        arranged("{file} (SHA-256 {digest})", file=inputs.file, digest=digest[:16]),
        tuple(notes),
        inputs.layers_confirmed,
        cpt.is_mechanical and inputs.qc_factor is None,
    )


def open_doubts(inputs: ProfileInputs, cpt: Cpt) -> list[Doubt]:
    return [doubt for doubt in cpt.doubts if doubt.is_impossible or not inputs.corrections.confirmed]


def _position(inputs: ProfileInputs, cpt: Cpt | None) -> tuple[float, float] | None:
    x, y = (None, None) if cpt is None else (cpt.x, cpt.y)
    x, y = x if inputs.x_m is None else inputs.x_m, y if inputs.y_m is None else inputs.y_m
    return None if x is None or y is None else (x, y)


def _bed_depth(inputs: ProfileInputs, cpt: Cpt) -> float:
    depth_m = cpt.bed_depth_m if inputs.bed_depth_m is None else inputs.bed_depth_m
    if depth_m is None:
        water = cpt.water_depth_m and msg("It states {depth:g} m of water.", depth=cpt.water_depth_m)
        needed = msg("{name} needs the depth at which the soil starts.", name=inputs.name)
        raise InputError(joined([needed, BED_UNKNOWN, water]), "bed_depth_m")
    return depth_m


def ground_level_of(inputs: ProfileInputs, cpt: Cpt) -> float:
    """A typed ground level is that of the soil, also where the readings count from above it."""
    if inputs.ground_level_m is not None:
        return inputs.ground_level_m
    if cpt.zero_level_m is None:
        raise InputError(
            msg(
                "{name} needs a ground level in m NAP. {level_problem}",
                name=inputs.name,
                level_problem=cpt.level_problem,
            ),
            "ground_level_m",
        )
    return round(cpt.zero_level_m - _bed_depth(inputs, cpt), 6)


def _ground_level(inputs: ProfileInputs, cpt: Cpt | None) -> float:
    if cpt is None:
        if not inputs.layers:
            raise InputError(msg("{name} has no layers yet.", name=inputs.name), "layers")
        return inputs.layers[0].top_level_m
    return ground_level_of(inputs, cpt)


def _check_layers(name: str, layers: tuple[Layer, ...], ground_level_m: float) -> None:
    if abs(layers[0].top_level_m - ground_level_m) > 0.0051:
        raise InputError(
            msg(
                "In {name}, the first layer must start at the ground level, {level}.",
                name=name,
                level=nap(ground_level_m),
            ),
            "layers",
        )
    for number, (upper, lower) in enumerate(pairwise(layers), 2):
        if lower.top_level_m >= upper.top_level_m:
            raise InputError(
                msg(
                    "In {name}, layer {number} starts at {level}, not below the layer above it. Tops are levels in m "
                    "NAP, from high to low.",
                    name=name,
                    number=number,
                    level=nap(lower.top_level_m),
                ),
                "layers",
            )
