"""Times ozref, an earlier release, MUSICA and SciPy's LSODA on one core, at equal error against a tight Radau run.

The work is the averaged MIR scenario: a base case and 14 additions, each sized to change peak ozone by 0.5 %.
The error is that of the worst of the 14 reactivities. Each solver is tried with many settings, and its fastest
within the error counts. The winners are then timed again in turns, so that they share the machine's moods.
ozref and the release are also timed at their default tolerance. The other solvers sit out the MCM's isoprene subset.
"""

import argparse
import hashlib
import importlib.util
import json
import platform
import shutil
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from peers import lanes, lsoda, release

from ozref.api.inputs.box import load_scenario
from ozref.engine.compounds.lumping import rog_mixture
from ozref.engine.metrics.nox_levels import at_condition
from ozref.engine.metrics.reactivity import ozone_changes
from ozref.engine.simulation.box import Box, Method, Runs
from ozref.engine.solver import compiler
from ozref.output import figures

ERROR = 2e-4
CHANGE = 0.005
# The subset has too few species for a city's mixture, so isoprene is the ROG, and these are added to it.
ISOPRENE = {"format": 1, "kind": "mixture", "unit": "mol/molC", "amounts": {"C5H8": 0.2}}
ISOPRENE_VOCS = "C5H8 MACR MVK HCHO CH3CHO MGLYOX GLYOX HOCH2CHO ACETOL CH3OH C3H6 CH3COCH3"
AT_DEFAULT = ", default"


@dataclass
class Work:
    box: Box
    weights: np.ndarray
    exact: np.ndarray

    @classmethod
    def of(cls, answers, mechanism=None, mixture=None, vocs=()):
        """The exact changes of ozone are taken from `answers`, by a hash of the problem, or else added to them."""
        scenario = load_scenario("carter-1994/AVG", mechanism, mixture)
        vocs = vocs or scenario.mechanism.vocs
        chosen = [vocs[i] for i in np.linspace(0, len(vocs) - 1, 12).round().astype(int)]
        box = Box.of(scenario, [*({name: 1.0} for name in (*chosen, "NO")), rog_mixture(scenario).species])
        # Rounded, so that the problem does not change with the solver's last digits.
        runs = Runs.of(scenario, nox=at_condition(box, Runs.of(scenario), "mir", Method()).nox.round(2))
        peak, changes = ozone_changes(box, runs, np.full((1, 14), 1e-4), Method())
        added = [float(f"{amount:.2g}") for amount in 1e-4 * CHANGE * peak / abs(changes[0])]
        runs = Runs.of(scenario, nox=runs.nox, added=[added * np.eye(15, 14, k=-1)])
        weights = box.weights(runs)[0]
        arrays = *release.plain(box.system).values(), weights
        key = hashlib.sha256(b"".join(array.tobytes() for array in arrays)).hexdigest()
        if key not in answers:
            exact = box.run(runs, box.watch(), Method("reference", 1e-8)).peak[0]
            answers[key] = (exact[1:] - exact[0]).tolist()
        return cls(box, weights, np.array(answers[key]))

    def trial(self, solve, setting):
        """Seconds, and the error."""
        seconds, peaks = solve(self.box.system, self.weights, self.box.watch().peak, **setting)
        return seconds, abs((peaks[1:] - peaks[0]) / self.exact - 1).max()


def versions(of_release):
    """ozref's solvers, each with the settings to try."""
    found = {"ozref": (lanes.solve, lanes.SETTINGS), "ozref" + AT_DEFAULT: (lanes.solve, [lanes.DEFAULT])}
    if platform.machine() == "x86_64":
        found["ozref, AVX2"] = partial(lanes.solve, cpu="x86-64-v3"), lanes.SETTINGS
    if of_release:
        found |= {"release": (of_release, lanes.TOLERANCES), "release" + AT_DEFAULT: (of_release, [lanes.DEFAULT])}
    return found


def peers():
    found = {}
    if importlib.util.find_spec("musica"):
        from peers import musica_micm

        found["MUSICA"] = musica_micm.solve, musica_micm.SETTINGS
        found["MUSICA, untuned"] = musica_micm.solve, musica_micm.UNTUNED
    else:
        print('MUSICA is left out. It comes with: pip install ".[benchmark]"')
    return found | {"SciPy LSODA": (lsoda.solve, lsoda.SETTINGS)}


def compare(work, contenders, repeats, stride):
    """Prints the ratios, and returns each solver's (seconds, error) for every setting."""
    points, winners = {}, {}
    for name, (solve, settings) in contenders.items():
        settings = settings[::stride]
        work.trial(solve, settings[0])  # compiles
        points[name] = np.array([work.trial(solve, setting) for setting in settings])
        allowed = np.inf if name.endswith(AT_DEFAULT) else ERROR
        good = [i for i in np.argsort(points[name][:, 0]) if points[name][i, 1] <= allowed]
        winners |= {(name, i): (solve, settings[i]) for i in good[:3]}
    for _ in range(repeats):
        for (name, i), winner in winners.items():
            points[name][i, 0] = min(points[name][i, 0], work.trial(*winner)[0])

    best = dict.fromkeys(points)
    for name, i in sorted(winners, key=lambda winner: -points[winner[0]][winner[1], 0]):
        best[name] = i
    times = {name: points[name][i, 0] for name, i in best.items() if i is not None}
    for name, i in best.items():
        if i is None:
            least = np.fmin.reduce(points[name][:, 1])
            print(f"  {name:16}", "fails with every setting" if np.isnan(least) else f"gets no closer than {least:.1e}")
            continue
        seconds, error = points[name][i]
        setting = ", ".join(f"{k} {v if isinstance(v, str) else f'{v:g}'}" for k, v in winners[name, i][1].items())
        ratio = seconds / times.get("ozref", np.nan)
        print(f"  {name:16} {1000 * seconds:9.3f} ms {ratio:7.1f} x   error {error:.1e}   {setting}")
    for ending, words in ("", f"an error of {ERROR:.0e}"), (AT_DEFAULT, "the default tolerance"):
        if {"ozref" + ending, "release" + ending} <= times.keys():
            share = times["ozref" + ending] / times["release" + ending]
            print(f"  At {words}, ozref takes {share:.2f} of the release's time.")
    return {name: found for name, found in points.items() if not name.endswith(AT_DEFAULT)}


def draw(results, canvas):
    canvas.set_size_inches(5 * len(results) + 1.5, 4.2)
    panels = canvas.subplots(1, len(results), squeeze=False)[0]
    for axes, (title, points) in zip(panels, results.items(), strict=True):
        for i, (name, found) in enumerate(points.items()):
            found = found[np.isfinite(found[:, 1])]
            seconds, errors = found[found[:, 0].argsort()].T
            front = errors <= np.minimum.accumulate(errors)
            axes.loglog(errors, 1000 * seconds, ".", color=f"C{i}", alpha=0.25)
            axes.loglog(
                errors[front], 1000 * seconds[front], "os^vDP"[i] + "-", color=f"C{i}", label=name, markersize=4
            )
        figures.plain_log_ticks(axes.xaxis, axes.yaxis)
        axes.axvline(ERROR, color="k", linestyle=":")
        axes.set(title=title, xlabel="Worst relative error of a reactivity", ylabel="Time for 15 runs (ms)")
    canvas.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--saprc07", metavar="FOLDER", help="Also time SAPRC-07, as `ozref import` wrote it here.")
    parser.add_argument("--isoprene", metavar="FOLDER", help="Also time the MCM's isoprene subset, imported here.")
    parser.add_argument("--release", metavar="PYTHON", help="Also time the release of ozref that this Python has.")
    parser.add_argument("--no-peers", action="store_true", help="Leave out MUSICA and LSODA, which take minutes.")
    parser.add_argument("--exact", metavar="FILE", type=Path, help="Keep the slow Radau answers in this JSON file.")
    parser.add_argument("--quick", action="store_true", help="Try only a few settings, to see that it runs.")
    parser.add_argument("-o", "--output", type=Path, default=Path("work-precision.png"))
    options = parser.parse_args()
    if options.release and not shutil.which(options.release):
        parser.error(f"--release: {options.release} is not a program.")
    try:
        answers = json.loads(options.exact.read_text()) | {} if options.exact and options.exact.exists() else {}
    except (OSError, TypeError, ValueError):
        parser.error(f"--exact: {options.exact} was not written by this benchmark. Name a new file.")
    print(f"Processor: {compiler.target()[0]}")
    results, others = {}, {} if options.no_peers else peers()
    cases = {"Carbon Bond IV": ((), others)}
    if options.saprc07:
        cases["SAPRC-07"] = (options.saprc07,), others
    if options.isoprene:
        cases["MCM isoprene"] = (options.isoprene, ISOPRENE, ISOPRENE_VOCS.split()), {}
    with ExitStack() as stack:
        ours = versions(options.release and stack.enter_context(release.started(options.release, lanes.copies_for)))
        for title, (arguments, theirs) in cases.items():
            work = Work.of(answers, *arguments)
            if options.exact:
                options.exact.write_text(json.dumps(answers))
            network = work.box.system.network
            print(f"{title}: {network.size} species, {len(network.reactants)} reactions", flush=True)
            results[title] = compare(work, ours | theirs, *((0, 7) if options.quick else (9, 1)))
    figures.save(partial(draw, results), options.output)
    print(f"Wrote {options.output}")


if __name__ == "__main__":
    main()
