"""Measures a command in a process of its own, start-up included."""

import os
import subprocess
import sys
from typing import NamedTuple

OZREF = [sys.executable, "-m", "ozref"]
# A process's peak memory starts at its parent's, so a small one stands between the benchmark and the command.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print("\\n", time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, end="")
sys.exit(status != 0)
"""


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    output: bytes


def measure(*command, **environment):
    variables = os.environ | {name: str(value) for name, value in environment.items()}
    done = subprocess.run([sys.executable, "-c", _LAUNCHER, *map(str, command)], stdout=subprocess.PIPE, env=variables)
    if done.returncode:
        sys.exit(f"This failed: {' '.join(map(str, command))[:300]}")
    output, _, figures = done.stdout.rpartition(b"\n")
    wall, cpu, peak = map(float, figures.split())
    return Cost(wall, cpu, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, output)
