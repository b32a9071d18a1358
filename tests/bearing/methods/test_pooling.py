import pytest

from tests.bearing.builders import pooled_site


@pytest.mark.parametrize(
    ("cones", "more", "characteristic_qc"),
    [
        ([9, 10, 10, 11], {}, 9 / 1.39),
        ([9, 10, 10, 11], {"stiff_structure": True}, 9 / 1.26),
        ([9, 10, 10, 11], {"pooling": "all"}, 10 / 1.28),
        ([9, 10, 10, 11], {"pooling": "all", "stiff_structure": True}, 10 / 1.17),
        ([9, 10, 11], {"pooling": "all"}, 9 / 1.30),
        ([7.5] + [10] * 9, {"pooling": "all"}, 7.5 / 1.00),
        ([10] * 6, {"pooling": "all"}, 10 / 1.28),
        ([7, 10, 10, 11], {"pooling": "all"}, 7 / 1.39),
        ([9, 10, 9.6], {"pooling": "groups", "per_cpt": [{"cpt": f"T{n}", "group": "west"} for n in (0, 1)]}, 9 / 1.32),
    ],
)
def test_xi3_xi4_and_the_12_percent_rule(cones, more, characteristic_qc):
    assert pooled_site(cones, **more)[0] == pytest.approx(characteristic_qc)
