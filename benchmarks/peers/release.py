"""The solver of an earlier release of ozref. Its own Python runs this file, and is sent the same arrays."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np


@contextmanager
def started(python, copies_for):
    """Gives a `solve` like that of the other peers. The release has a cache of its own."""
    with tempfile.TemporaryDirectory() as folder:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen([python, __file__], env=os.environ | {"OZREF_CACHE_DIR": folder}, **pipes) as process:
            files = {}

            def solve(system, weights, ozone, rtol, atol):
                if system not in files:
                    files[system] = str(Path(folder, f"{len(files)}.npz"))
                    np.savez(files[system], **plain(system))
                copies = [weights.tolist()] * copies_for(system)
                print(json.dumps([files[system], copies, ozone, rtol, atol]), file=process.stdin, flush=True)
                if not (reply := process.stdout.readline()):
                    sys.exit(f"{python} did not run ozref's solver. Name the Python in which a release is installed.")
                seconds, peaks = json.loads(reply)
                return seconds, np.array(peaks)

            yield solve


def plain(system):
    """A system as plain arrays, which every release can take."""
    network = system.network
    return {
        "network": np.array(json.dumps([network.size, network.reactants, network.changes])),
        "times": system.times,
        "volume": system.volume,
        "rates": system.rates[:],
        "inputs": np.array(system.inputs),
    }


def _serve():
    from ozref.engine.solver import lanes
    from ozref.engine.solver.problem import Accuracy, Network, System, Watch

    def tuples(items):
        return tuple(map(tuples, items)) if isinstance(items, list) else items

    systems = {}
    for line in sys.stdin:
        file, copies, ozone, rtol, atol = json.loads(line)
        if file not in systems:
            with np.load(file) as arrays:
                network = Network(*tuples(json.loads(arrays["network"].item())))
                systems[file] = System(network, *(arrays[name] for name in ("times", "volume", "rates", "inputs")))
        weights, start = np.array(copies), time.thread_time()
        peaks = lanes.solve(systems[file], weights, Watch(ozone), Accuracy(rtol, atol)).peak
        print(json.dumps([(time.thread_time() - start) / len(weights), peaks[0].tolist()]), flush=True)


if __name__ == "__main__":
    _serve()
