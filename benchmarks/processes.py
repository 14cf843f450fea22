"""Measures a command in a process of its own, start-up included."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

OZREF = [sys.executable, "-m", "ozref"]


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    output: bytes


def measure(*command, **environment):
    start = time.perf_counter()
    variables = os.environ | {name: str(value) for name, value in environment.items()}
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, env=variables) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"This failed: {' '.join(map(str, command))[:300]}")
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes, output)
