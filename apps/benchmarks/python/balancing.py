"""Times ipfn on node totals and a table between equal, consecutive groups, and prints JSON with some of the flows.

Usage: balancing.py FILE GROUPS DECAY
"""

import json
import sys

import numpy as np
from ipfn.ipfn import ipfn
from scipy.spatial.distance import cdist
from timing import median_seconds

# Regrain's own.
TOLERANCE = 1e-10
REPORTED_FLOWS = 5000


def deterrence(lat, lon, decay):
    lat, lon = np.radians(lat), np.radians(lon)
    points = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    arcs = 2 * np.arcsin(cdist(points, points) / 2)
    offset = np.median(np.where(arcs > 0, arcs, np.inf).min(axis=1))
    return (1 + arcs / offset) ** -decay


def balance(given, groups, decay):
    size = len(given["out"])
    seed = deterrence(given["lat"], given["lon"], decay) if decay > 0 else np.ones((size, size))
    np.fill_diagonal(seed, 0)
    table = np.zeros((groups, groups))
    table[given["source"], given["target"]] = given["weight"]
    out, into = (np.array(given[side], dtype=float).reshape(groups, -1) for side in ("out", "in"))
    problem = ipfn(
        seed.reshape(out.shape + into.shape),
        [out, table, into],
        [[0, 1], [0, 2], [2, 3]],
        convergence_rate=TOLERANCE,
        rate_tolerance=0,
    )
    # Its test of convergence divides by the empty cells, and then passes over them.
    with np.errstate(invalid="ignore"):
        return problem.iteration().reshape(size, size)


def main(path, groups, decay):
    with open(path) as file:
        given = json.load(file)
    seconds, flows = median_seconds(lambda: balance(given, int(groups), float(decay)), 3)
    pairs = np.argwhere(flows > 0)
    some = pairs[:: max(1, len(pairs) // REPORTED_FLOWS)].tolist()
    print(json.dumps({"seconds": seconds, "flows": [[i, j, flows[i, j]] for i, j in some]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
