"""The energy of a berthing ship, by PIANC 2002 or the original sheet."""

from geocore.core.errors import InputError
from geocore.core.formula import PI, Expr, Operand, Sheet, asin, clip, cos, radians, sin, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Ship

_SEA_WATER_T_M3 = 1.025


def berthing_energy(ship: Ship, water_depth_m: Operand) -> Sheet:
    """It ends in E_d. The original sheet takes the overall length, a block coefficient of 1 and Vasco Costa's Cm."""
    as_sheet = ship.method == "sheet"
    source = msg("original sheet") if as_sheet else "PIANC 2002"
    if float(ship.length_bp) > float(live(ship).length_overall_m):
        raise InputError(msg("The length between perpendiculars exceeds the overall length."), "ship", "length_bp_m")
    if float(water_depth_m) <= float(live(ship).draught_m):
        raise InputError(
            msg("The ship draws more than the {depth:.2f} m of water at low tide.", depth=float(water_depth_m)),
            "ship",
            "draught_m",
        )
    s = Sheet(msg("Berthing energy"))
    mass, velocity = (
        s.given("m", live(ship).mass_t, "t", msg("displacement")),
        s.given("v", live(ship).velocity_m_s, "m/s", msg("velocity")),
    )
    length = s.given("L", live(ship).length_overall_m if as_sheet else ship.length_bp, "m", msg("length of the ship"))
    beam, draught = (
        s.given("B", live(ship).beam_m, "m", msg("beam")),
        s.given("T", live(ship).draught_m, "m", msg("draught")),
    )
    if as_sheet:
        block = s.given("C_b", 1, "", msg("block coefficient"), source)
    else:
        block = s.step("C_b", _filled_share(mass, length, beam, draught), "", msg("block coefficient"), source)
    from_bow = s.step("x", live(ship).contact_fraction * length, "m", msg("from the bow to the contact"))
    along = s.step("a", length / 2 - from_bow, "m", msg("from the centre of mass, along the ship"))
    arm = s.step("r", sqrt(along**2 + (beam / 2) ** 2), "m", msg("from the centre of mass to the contact"))
    angle = s.step("α", radians(live(ship).angle_deg), "rad", msg("berthing angle"))
    between = s.step("γ", PI / 2 - angle - asin(beam / (2 * arm)), "rad", msg("angle between v and r"))
    gyration = s.step("k", (0.19 * block + 0.11) * length, "m", msg("radius of gyration"), source)
    inertia = gyration**2 + arm**2
    eccentricity = s.step(
        "C_e", (gyration**2 + arm**2 * cos(between) ** 2) / inertia, "", msg("eccentricity factor"), source
    )
    added = s.step(
        "C_m",
        _added_mass(s, "vasco_costa" if as_sheet else ship.added_mass, water_depth_m),
        "",
        msg("added mass factor"),
        source,
    )
    others = s.given("C_s", live(ship).softness, "", msg("softness factor")) * s.given(
        "C_c", live(ship).berth_factor, "", msg("berth factor")
    )
    squared = velocity**2 * eccentricity
    if ship.yaw_rad_s:
        yaw = s.given("ω", live(ship).yaw_rad_s, "rad/s", msg("yaw rate"))
        squared += (2 * velocity * yaw * arm * gyration**2 * sin(between) + (yaw * gyration * arm) ** 2) / inertia
    normal = s.step("E_n", 0.5 * mass * squared * added * others, "kNm", msg("normal berthing energy"), source)
    s.step(
        "E_d",
        s.given("C_ab", live(ship).abnormal_factor, "", msg("abnormal factor")) * normal,
        "kNm",
        msg("design berthing energy"),
    )
    return s


def block_coefficient(ship: Ship) -> float:
    """Returns the share of its box that the hull fills, whatever the energy method."""
    return float(_filled_share(live(ship).mass_t, ship.length_bp, live(ship).beam_m, live(ship).draught_m))


def _filled_share(mass_t: Expr, length_m: Expr, beam_m: Expr, draught_m: Expr) -> Expr:
    return mass_t / (_SEA_WATER_T_M3 * length_m * beam_m * draught_m)


def _added_mass(s: Sheet, rule: str, water_depth_m: Operand) -> Expr:
    if rule == "vasco_costa":
        return 1 + 2 * s["T"] / s["B"]
    if rule == "ueda":
        return 1 + PI * s["T"] / (2 * s["C_b"] * s["B"])
    clearance = s.step("u", water_depth_m - s["T"], "m", msg("keel clearance at low water"))
    return clip(1.875 - 0.75 * clearance / s["T"], 1.5, 1.8)
