"""Berthing energy, wind force and line force."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Operand, Sheet, asin, clip, cos, either, ln, radians, sin, sqrt
from geocore.core.live import live
from geocore.dolphin.inputs_ship import Mooring, Ship

# Below each displacement [MN]: the characteristic line force [kN].
_LINE_FORCES = ((20, 100), (100, 300), (200, 600), (500, 800), (1000, 1000), (2000, 1500))
_LARGEST_LINE_FORCE_KN = 2000
_SEA_WATER_T_M3, _AIR_KG_M3 = 1.025, 1.223


def berthing_energy(ship: Ship, water_depth_m: Operand) -> Sheet:
    """Ends in E_d. The original sheet takes the overall length, a block coefficient of 1 and Vasco Costa's Cm."""
    as_sheet = ship.method == "sheet"
    source = "original sheet" if as_sheet else "PIANC 2002"
    if float(ship.length_bp) > float(live(ship).length_overall_m):
        raise InputError("The length between perpendiculars exceeds the overall length.", "ship", "length_bp_m")
    if float(water_depth_m) <= float(live(ship).draught_m):
        raise InputError(
            f"The ship draws more than the {float(water_depth_m):.2f} m of water at low tide.", "ship", "draught_m"
        )
    s = Sheet("Berthing energy")
    mass, velocity = (
        s.given("m", live(ship).mass_t, "t", "displacement"),
        s.given("v", live(ship).velocity_m_s, "m/s", "velocity"),
    )
    length = s.given("L", live(ship).length_overall_m if as_sheet else ship.length_bp, "m", "length of the ship")
    beam, draught = s.given("B", live(ship).beam_m, "m", "beam"), s.given("T", live(ship).draught_m, "m", "draught")
    if as_sheet:
        block = s.given("C_b", 1, "", "block coefficient", source)
    else:
        block = s.step("C_b", mass / (_SEA_WATER_T_M3 * length * beam * draught), "", "block coefficient", source)
    from_bow = s.step("x", live(ship).contact_fraction * length, "m", "from the bow to the contact")
    along = s.step("a", length / 2 - from_bow, "m", "from the centre of mass, along the ship")
    arm = s.step("r", sqrt(along**2 + (beam / 2) ** 2), "m", "from the centre of mass to the contact")
    angle = s.step("α", radians(live(ship).angle_deg), "rad", "berthing angle")
    between = s.step("γ", PI / 2 - angle - asin(beam / (2 * arm)), "rad", "angle between v and r")
    gyration = s.step("k", (0.19 * block + 0.11) * length, "m", "radius of gyration", source)
    inertia = gyration**2 + arm**2
    eccentricity = s.step(
        "C_e", (gyration**2 + arm**2 * cos(between) ** 2) / inertia, "", "eccentricity factor", source
    )
    added = s.step(
        "C_m",
        _added_mass(s, "vasco_costa" if as_sheet else ship.added_mass, water_depth_m),
        "",
        "added mass factor",
        source,
    )
    others = s.given("C_s", live(ship).softness, "", "softness factor") * s.given(
        "C_c", live(ship).berth_factor, "", "berth factor"
    )
    squared = velocity**2 * eccentricity
    if ship.yaw_rad_s:
        yaw = s.given("ω", live(ship).yaw_rad_s, "rad/s", "yaw rate")
        squared += (2 * velocity * yaw * arm * gyration**2 * sin(between) + (yaw * gyration * arm) ** 2) / inertia
    normal = s.step("E_n", 0.5 * mass * squared * added * others, "kNm", "normal berthing energy", source)
    s.step(
        "E_d",
        s.given("C_ab", live(ship).abnormal_factor, "", "abnormal factor") * normal,
        "kNm",
        "design berthing energy",
    )
    return s


def block_coefficient(ship: Ship) -> float:
    """The share of its box that the hull fills, whatever the energy method."""
    return float(live(ship).mass_t / (_SEA_WATER_T_M3 * ship.length_bp * live(ship).beam_m * live(ship).draught_m))


def _added_mass(s: Sheet, rule: str, water_depth_m: Operand) -> Expr:
    if rule == "vasco_costa":
        return 1 + 2 * s["T"] / s["B"]
    if rule == "ueda":
        return 1 + PI * s["T"] / (2 * s["C_b"] * s["B"])
    clearance = s.step("u", water_depth_m - s["T"], "m", "keel clearance at low water")
    return clip(1.875 - 0.75 * clearance / s["T"], 1.5, 1.8)


def wind_force(mooring: Mooring, ship: Ship) -> Sheet:
    """Ends in F_w, the characteristic force across the berth on this dolphin."""
    s = Sheet("Wind on the moored ship")
    chance = s.step(
        "P", 1 / s.given("T_r", live(mooring).return_period_yr, "years", "return period"), "", "yearly chance"
    )
    factor = sqrt((1 - 0.234 * ln(-ln(1 - chance))) / (1 - 0.234 * ln(-ln(0.98))))
    factor = s.step("c_prob", factor, "", "factor for the return period")
    speed = s.given("v_0", live(mooring).wind_speed_m_s, "m/s", "basic wind speed") * factor * live(mooring).gust_factor
    speed = s.step("v_w", speed, "m/s", "wind speed, as a short mean")
    area = s.given("H", live(mooring).exposed_height_m, "m", "exposed height")
    area *= s.given("L", live(mooring).exposed_length_m or live(ship).length_overall_m, "m", "exposed length")
    if mooring.wind_method == "ocimf":
        drag = s.given("C_y", live(mooring).drag, "", "drag coefficient")
        across = s.step("W_t", 0.5 * _AIR_KG_M3 * drag * speed**2 * area / 1000, "kN", "force across the ship", "OCIMF")
    else:
        shape = 1 + 3.1 * sin(s.step("α_w", radians(live(mooring).wind_angle_deg), "rad", "wind angle"))
        rest = area * speed**2 * s.given("φ", live(mooring).dynamic_factor, "", "dynamic factor")
        s.step(
            "W_l",
            shape * s.given("k_l", live(mooring).along, "kN s²/m⁴", "coefficient") * rest,
            "kN",
            "force along the ship, not put on the pile",
        )
        across = shape * s.given("k_t", live(mooring).across, "kN s²/m⁴", "coefficient") * rest
        across = s.step("W_t", across, "kN", "force across the ship", "EAU 2012")
    s.step(
        "F_w", across * (0.5 + s.given("k_e", live(mooring).eccentricity, "", "eccentricity")), "kN", "on this dolphin"
    )
    return s


def line_force(mooring: Mooring, ship: Ship) -> Sheet:
    """Ends in F_line, characteristic."""
    s = Sheet("Line force")
    if mooring.line_force_kn is None:
        weight = s.step("G", 10 * s.given("m", live(ship).mass_t, "t", "displacement"), "kN", "the ship's weight")
        listed = Expr(_LARGEST_LINE_FORCE_KN)
        for below_mn, force_kn in reversed(_LINE_FORCES):
            listed = either(weight < 1000 * below_mn, Expr(force_kn), listed)
        force = s.solved("F_line", listed, "kN", "line force for that weight", "EAU 2012")
    else:
        force = s.given("F_line", live(mooring).line_force_kn, "kN", "line force", "own value")
    if mooring.strong_current:
        s.step("F_line", 1.25 * force, "kN", "the same in a strong current")
    return s
