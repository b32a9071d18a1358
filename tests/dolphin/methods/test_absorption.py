from geocore.dolphin import Fenders


def test_the_generic_cone_fender():
    assert [[getattr(p, f"{x}_percent") for p in Fenders().curve] for x in ("deflection", "reaction", "energy")] == [
        [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 72],
        [0, 20, 39, 58, 76, 90, 98, 100, 98, 94, 90, 88, 88, 90, 96, 100],
        [0, 1, 4, 8, 15, 22, 31, 40, 50, 59, 67, 75, 82, 89, 96, 100],
    ]
