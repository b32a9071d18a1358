import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geocore.bearing.methods import koppejan
from geocore.bearing.methods.koppejan import averages, lowest_path


def by_the_book(depth, qc, tip, d_eq, search, cap):
    """The procedure step by step, one candidate at a time."""

    def stretch(top, bottom):
        z = np.concatenate([[top], depth[(depth > top) & (depth < bottom)], [bottom]])
        return z, np.interp(z, depth, qc)

    ends = [*depth[(depth >= tip + 0.7 * d_eq) & (depth < tip + 4 * d_eq)], tip + 4 * d_eq]
    candidates = []
    for end in ends + [tip + 0.7 * d_eq] * (search == "lowest_total"):
        z, q = stretch(tip, end)
        path = np.minimum.accumulate(q[::-1])[::-1]
        z_up, q_up = stretch(tip - 8 * d_eq, tip)
        path_up = np.minimum.accumulate(np.minimum(q_up[::-1], min(path[0], cap)))[::-1]
        means = (
            np.trapezoid(q, z) / (end - tip),
            np.trapezoid(path, z) / (end - tip),
            np.trapezoid(path_up, z_up) / (8 * d_eq),
        )
        candidates.append(((means[0] + means[1]) / 2 + means[2] * (search == "lowest_total"), means))
    return min(candidates)[1]


@settings(max_examples=60)
@given(
    st.integers(0, 10**6),
    st.floats(0.1, 0.6),
    st.sampled_from(["lowest_total", "as_dfoundations"]),
    st.sampled_from([2, np.inf]),
)
def test_all_tips_at_once_equal_the_procedure_step_by_step(seed, d_eq, search, cap):
    random = np.random.default_rng(seed)
    depth = np.cumsum(random.uniform(0.01, 0.06, 400))
    qc = np.abs(8 + np.cumsum(random.normal(0, 1, 400)))
    tips = np.append(random.uniform(5, 10, 3), depth[200])
    found = averages(depth, qc, tips, d_eq, search, cap)
    expected = [by_the_book(depth, qc, tip, d_eq, search, cap) for tip in tips]
    np.testing.assert_allclose(np.array([found.qc_i_mpa, found.qc_ii_mpa, found.qc_iii_mpa]).T, expected, atol=1e-8)
    z, path = lowest_path(depth, qc, tips[0], d_eq, found.zone_length_m[0], cap)
    drawn = -np.trapezoid(path, z)
    assert drawn == pytest.approx(found.qc_ii_mpa[0] * found.zone_length_m[0] + found.qc_iii_mpa[0] * 8 * d_eq)


@pytest.mark.parametrize(("weak_mpa", "length_m"), [(5.9, 3.1), (6.25, 0.75)])
def test_the_search_weighs_zones_one_and_two_by_half(weak_mpa, length_m):
    """A short zone totals 6.9 + 6.9. Down to the weak reading it is (9.1 + weak) / 2 + weak: less under 6.17."""
    depth = np.arange(0, 20.01, 0.1)
    qc = np.select([depth < 10.85, np.isclose(depth, 13.1)], [6.9, weak_mpa], 10)
    found = koppejan.averages(depth, qc, np.array([10.0]), 1.0, "lowest_total")
    assert found.zone_length_m[0] == pytest.approx(length_m, abs=0.06)
