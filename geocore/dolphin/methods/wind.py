"""The wind on the moored ship, by EAU 2012 or OCIMF."""

from geocore.core.formula import Sheet, ln, radians, sin, sqrt
from geocore.core.live import live
from geocore.core.messages import msg
from geocore.dolphin.inputs import Mooring, Ship

_AIR_KG_M3 = 1.223


def wind_force(mooring: Mooring, ship: Ship) -> Sheet:
    """The sheet ends in F_w, the characteristic force across the berth on this dolphin."""
    s = Sheet(msg("Wind on the moored ship"))
    chance = s.step(
        "P",
        1 / s.given("T_r", live(mooring).return_period_yr, msg("years"), msg("return period")),
        "",
        msg("yearly chance"),
    )
    factor = sqrt((1 - 0.234 * ln(-ln(1 - chance))) / (1 - 0.234 * ln(-ln(0.98))))
    factor = s.step("c_prob", factor, "", msg("factor for the return period"))
    speed = (
        s.given("v_0", live(mooring).wind_speed_m_s, "m/s", msg("basic wind speed"))
        * factor
        * live(mooring).gust_factor
    )
    speed = s.step("v_w", speed, "m/s", msg("wind speed, as a short mean"))
    area = s.given("H", live(mooring).exposed_height_m, "m", msg("exposed height"))
    area *= s.given("L", live(mooring).exposed_length_m or live(ship).length_overall_m, "m", msg("exposed length"))
    if mooring.wind_method == "ocimf":
        drag = s.given("C_y", live(mooring).drag, "", msg("drag coefficient"))
        across = s.step(
            "W_t", 0.5 * _AIR_KG_M3 * drag * speed**2 * area / 1000, "kN", msg("force across the ship"), "OCIMF"
        )
    else:
        shape = 1 + 3.1 * sin(s.step("α_w", radians(live(mooring).wind_angle_deg), "rad", msg("wind angle")))
        rest = area * speed**2 * s.given("φ", live(mooring).dynamic_factor, "", msg("dynamic factor"))
        s.step(
            "W_l",
            shape * s.given("k_l", live(mooring).along, "kN s²/m⁴", msg("coefficient")) * rest,
            "kN",
            msg("force along the ship, not put on the pile"),
        )
        across = shape * s.given("k_t", live(mooring).across, "kN s²/m⁴", msg("coefficient")) * rest
        across = s.step("W_t", across, "kN", msg("force across the ship"), "EAU 2012")
    s.step(
        "F_w",
        across * (0.5 + s.given("k_e", live(mooring).eccentricity, "", msg("eccentricity"))),
        "kN",
        msg("on this dolphin"),
    )
    return s
