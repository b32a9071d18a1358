"""The limiting soil pressure on a pile: Brinch Hansen (1961), and the API's coefficients for sand."""

import numpy as np

from geocore.core.arrays import Floats


def brinch_hansen(phi_deg: Floats, depth_over_diameter: Floats) -> tuple[Floats, Floats]:
    """Returns Kq and Kc."""
    phi = np.radians(np.maximum(phi_deg, 1e-6))  # The formulas tend to the right limits at zero.
    tan, half = np.tan(phi), np.pi / 4 + phi / 2
    front = np.exp((np.pi / 2 + phi) * tan) * np.cos(phi) * np.tan(half)
    back = np.exp(-(np.pi / 2 - phi) * tan) * np.cos(phi) * np.tan(np.pi / 4 - phi / 2)
    kq_top, kc_top, at_rest = front - back, (front - 1) / tan, 1 - np.sin(phi)
    kc_deep = (np.exp(np.pi * tan) * np.tan(half) ** 2 - 1) / tan * (1.58 + 4.09 * tan**4)
    kq_deep = kc_deep * at_rest * tan
    along_q = kq_top / (kq_deep - kq_top) * at_rest * np.sin(phi) / np.sin(half) * depth_over_diameter
    along_c = kc_top / (kc_deep - kc_top) * 2 * np.sin(half) * depth_over_diameter
    return (kq_top + kq_deep * along_q) / (1 + along_q), (kc_top + kc_deep * along_c) / (1 + along_c)


def api_sand(phi_deg: Floats) -> tuple[Floats, Floats, Floats]:
    """Returns C1, C2 and C3."""
    phi = np.radians(phi_deg)
    a, b = phi / 2, np.pi / 4 + phi / 2
    active, wedge = np.tan(np.pi / 4 - a) ** 2, np.tan(b - phi)
    sides = np.tan(phi) * np.sin(b) / (np.cos(a) * wedge) + np.tan(b) * (np.tan(phi) * np.sin(b) - np.tan(a))
    c1 = np.tan(b) ** 2 * np.tan(a) / wedge + 0.4 * sides
    return c1, np.tan(b) / wedge - active, active * (np.tan(b) ** 8 - 1) + 0.4 * np.tan(phi) * np.tan(b) ** 4
