"""NumPy's side of the benchmarks. Each timed task prints its fastest time, in seconds."""
import sys
import time

import numpy as np

RATES = np.array([0.183, 0.150, 0.073, 0.121, 0.135, 0.076, 0.296, 0.206])
rng = np.random.default_rng(1)


def fastest(work):
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    print(min(times))


def poisson(trials):
    # Only the counts: the kernel and its twin also add up hours and cost.
    fastest(lambda: [rng.poisson(rate, trials) for rate in RATES])


globals()[sys.argv[1]](int(sys.argv[2]))
