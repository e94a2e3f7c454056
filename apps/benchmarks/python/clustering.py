"""The NumPy baseline for Monte Carlo clustering: dense samples in batches of 64, triangles by matrix products.

Usage: clustering.py FILE DELTA SAMPLES, where FILE holds the strengths as doubles. Prints JSON.
"""

import json
import sys

import numpy as np
from timing import median_seconds

BATCH = 64


def clustering(strength, delta, samples):
    size, total = len(strength), strength.sum()
    upper = np.triu_indices(size, 1)
    intensity = delta * np.outer(strength, strength)[upper]
    generator = np.random.default_rng(12345)
    sums = np.zeros((2, size))
    for first in range(0, samples, BATCH):
        count = min(BATCH, samples - first)
        weights = generator.gamma(generator.poisson(intensity, (count, len(intensity)))) / (delta * total)
        roots = np.zeros((count, size, size))
        roots[:, upper[0], upper[1]] = np.cbrt(weights / total)
        roots += roots.transpose(0, 2, 1)
        links = (roots > 0).astype(float)
        degree = links.sum(2)
        wedges = np.maximum(degree * (degree - 1), 1)
        for row, matrix in enumerate((links, roots)):
            sums[row] += (np.einsum("sij,sij->si", matrix @ matrix, matrix) / wedges).sum(0)
    return sums / samples


def main(path, delta, samples):
    strength = np.fromfile(path)
    clustering(strength, float(delta), BATCH)
    seconds, (c, cw) = median_seconds(lambda: clustering(strength, float(delta), int(samples)), 5)
    print(json.dumps({"seconds": seconds, "c": c.mean(), "cw": cw.mean()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
