import numpy as np

from geocore.core import caching
from geocore.core.caching import Shared, bytes_held, bytes_in_use, cached, forget

MEGABYTE = 2**20


def test_a_result_is_computed_once_until_it_is_forgotten():
    calls = []
    double = cached(lambda number: calls.append(number) or 2 * number)
    assert [double(1), double(1), double(2)] == [2, 2, 4]
    forget()
    assert (double(1), calls) == (2, [1, 2, 1])


def test_the_cache_never_holds_more_bytes_than_its_bound():
    calls, size = [], caching.MOST_BYTES // 3
    # An empty array takes no memory until it is written to.
    large = cached(lambda number: calls.append(number) or np.empty(size, dtype=np.uint8))
    for number in (1, 2, 1, 3, 1, 2):
        large(number)
        assert bytes_in_use() <= caching.MOST_BYTES
    forget()
    assert calls == [1, 2, 3, 2]


def test_a_result_weighs_its_arrays_and_their_bases_but_nothing_shared():
    class Holder(Shared):
        def __init__(self):
            self.readings = np.zeros(MEGABYTE, dtype=np.uint8)

    holder = Holder()
    assert MEGABYTE < bytes_held({"slice": holder.readings[:10], "again": [holder.readings]}) < 1.01 * MEGABYTE
    assert bytes_held([holder]) < 1000 < MEGABYTE < bytes_held(holder)
