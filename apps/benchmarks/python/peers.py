"""Times one peer on the strengths in a file of doubles (all outgoing, then all incoming), and prints JSON.

Usage: peers.py (wmsm | graph-ensembles) FILE LINKS RUNS
"""

import json
import sys
import warnings

import numpy as np
from timing import median_seconds


def wmsm_steps(s_out, s_in, links):
    from wmsm import wmsm

    conventions = {"directed": True, "include_diagonal": False}
    return {
        "fit": lambda: wmsm.fit_delta_from_strengths(s_out, s_in, links, **conventions),
        "degrees": lambda delta: wmsm.expected_degrees_from_strengths(s_out, s_in, delta=delta, **conventions)[0],
    }


def graph_ensembles_steps(s_out, s_in, links):
    from graph_ensembles.sparse import ScaleInvariantModel

    model = ScaleInvariantModel(num_vertices=len(s_out), num_edges=links, prop_out=s_out, prop_in=s_in)

    def fit():
        model.fit()
        return float(model.param[0])

    return {
        "fit": fit,
        "degrees": lambda _delta: model.expected_out_degree(recompute=True),
        "sample": model.sample,
    }


def measure(steps, runs):
    fit_seconds, delta = median_seconds(steps["fit"], runs)
    degree_seconds, degrees = median_seconds(lambda: steps["degrees"](delta), runs)
    seconds = {"fit": fit_seconds, "degrees": degree_seconds}
    if "sample" in steps:
        seconds["sample"] = median_seconds(steps["sample"], runs)[0]
    return {"seconds": seconds, "delta": delta, "degrees": degrees.tolist()}


def main(peer, path, links, runs):
    warnings.simplefilter("ignore")
    steps_for = {"wmsm": wmsm_steps, "graph-ensembles": graph_ensembles_steps}[peer]
    s_out, s_in = np.split(np.fromfile(path), 2)
    # A small run first, so that compiling is not timed.
    measure(steps_for(s_out[:50].copy(), s_in[:50].copy(), 100.0), 1)
    print(json.dumps(measure(steps_for(s_out.copy(), s_in.copy(), float(links)), int(runs))))


if __name__ == "__main__":
    main(*sys.argv[1:])
