"""Timing, and a measured figure beside its target."""

import time
from typing import NamedTuple


class Figure(NamedTuple):
    name: str
    measured: float
    limit: float
    unit: str


def best_time(action, repeats=7, calls=1):
    """Seconds per call: the least of the repeats, since noise only ever adds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        for _ in range(calls):
            result = action()
        times.append((time.perf_counter() - start) / calls)
        del result  # freed outside the timing
    return min(times)
