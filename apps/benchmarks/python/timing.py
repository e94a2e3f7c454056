import statistics
import time


def median_seconds(work, runs):
    """The median time of `work`, and its last result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result
