"""Times a large mechanism from its file to a simulated day in a city, and measures the memory that it takes.

Each step is a process of its own, start-up included. The first run has an empty cache, so it compiles the solver.
"""

import argparse
import json
import tempfile
from pathlib import Path

from processes import OZREF, measure

TARGET_SECONDS, TARGET_MB = 30, 1000


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a mechanism that ozref imports")
    parser.add_argument("--rog", default="C5H8", help="the species that stands for the city's ROG, 0.2 mol/molC of it")
    parser.add_argument("--warm", action="store_true", help="use the usual cache, and not an empty one")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        study, mixture, cache = (Path(scratch, name) for name in ("study", "rog.yaml", "cache"))
        mixture.write_text(f"format: 1\nkind: mixture\nunit: mol/molC\namounts: {{{options.rog}: 0.2}}\n")
        day = ("simulate", "carter-1994/AVG", "--mechanism", study, "--base-mixture", mixture)
        steps = {
            "import": ("import", options.file, "-o", study),
            "first run": day,
            "later run": day,
            "reference": (*day, "--reference"),
        }
        environment = {} if options.warm else {"OZREF_CACHE_DIR": cache}
        results = {name: measure(*OZREF, *arguments, "--json", **environment) for name, arguments in steps.items()}
    print(f"{'step':10} {'seconds':>8} {'CPU':>6} {'MB':>6} {'peak ozone, ppb':>16}")
    for name, (seconds, cpu, megabytes, output) in results.items():
        reply = json.loads(output)
        ozone = f"{reply['peak_ozone_ppb']:16.3f}" if "peak_ozone_ppb" in reply else ""
        print(f"{name:10} {seconds:8.1f} {cpu:6.1f} {megabytes:6.0f} {ozone}")
    seconds, _, megabytes, _ = zip(results["import"], results["first run"], strict=True)
    print(
        f"From the file to the first result: {sum(seconds):.1f} s and {max(megabytes):.0f} MB, which are "
        f"{sum(seconds) / TARGET_SECONDS:.2f} of {TARGET_SECONDS} s and {max(megabytes) / TARGET_MB:.2f} of 1 GB."
    )


if __name__ == "__main__":
    main()
