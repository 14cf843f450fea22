"""Each option of each command changes the result, or is refused, or only affects speed or display."""

import contextlib
import functools
import json
import shlex
import shutil
from pathlib import Path

import pytest
import typer
import xarray as xr
from typer.testing import CliRunner

from ozref.cli import build

NEUTRAL = {"--json", "--output", "--into", "--workers", "--scheduler", "--ranking"}
PLAIN = {
    "verify": "smog",
    "explain": "carter-2002/table-2/ISOP/git",
    "new": "OUT",
    **dict.fromkeys(("simulate", "scale", "sensitivity", "apportion"), "smog/day.yaml"),
    "isopleth": "smog/day.yaml --points 2",
    "uncertainty": "smog/day.yaml --nox base --runs 4",
    "ofp": "air.csv --unit ppb",
    "raf": "air.csv base.csv --unit ppb",
    "compare": "carter-1994/mir carter-1994/moir carter-1989/mir",
    "station": "hours.csv --at 30,-97 --utc-offset -6 --unit ppb --dates day-first --mechanism smog/mechanism.yaml",
    "evaluate": "tables/ozone.csv",
    "import": "methane.def -o OUT",
    "regional": "town.nc --base-rog smog/rog.yaml",
    "airshed": "hour.yaml -o OUT.nc",
    "scenario": "town.nc --mechanism smog/mechanism.yaml --cell 2,1 -o OUT",
}
# What follows each option: for all commands, or for one. A switch needs no entry.
VALUES = {
    "--lumping": "lumping.csv",
    "--results": "tables/wrong-results.csv", "--against": "old.json", "--study": "smog", "--from": "carter-2002",
    "--nox": "mir", "--nox-input": "2", "--rog-input": "5", "--mechanism": "faster.yaml", "--base-mixture": "co.yaml",
    "--threshold": "20", "--species": "O3", "--rtol": "1e-2", "--measure": "integrated", "--by": "compound",
    "isopleth --measure": "production",
    "--compound": "formaldehyde", "--per": "gram", "--points": "4", "--rog-max": "3", "--nox-max": "3", "--runs": "5",
    "--seed": "1", "--spread": "rog=5%", "--indicator": "i1", "--step": "10", "--amount-reacted": "5",
    "--scale": "carter-1994/mir", "--unit": "ug/m3", "--temperature": "280", "--pressure": "0.9",
    "--aliases": "aliases.csv", "ofp --by": "site", "--non-detects": "half", "--layout": "profiles",
    "--samples": "time", "--amounts": "Ethene", "--flags": "ignore", "--fill": "3", "--dates": "month-first",
    "evaluate --threshold": "35", "--altitude": "1500", "--ozone-column": "350",
    "--base-rog": "co.yaml", "--spin-up-days": "1", "--utc-offset": "-5", "--perturbed": "X=town.nc", "--added": "5",
    "--emissions": "town.nc", "--name": "O3=NO2", "regional --unit": "O3=ppt", "--inert": "HCHO",
    "--formula": "CO=CH4", "--variables": "names.yaml", "--eight-hour-rule": "eu", "regional --threshold": "1h=900",
    "--mask": "none", "--scatter": "root-over-n", "--compounds": "smog/compounds.yaml", "--base-mass": "15",
    "--cell": "1,1", "--at": "40,-97", "--weather": "warm.nc", "--biogenic": "town.nc", "--aloft-ozone": "33",
    "station --unit": "Ethene=ppbC", "station --by": "group", "--cut": "20%", "--assume": "light=0.5", "--site": "B",
    "--stamps": "end", "station --non-detects": "zero", "station --samples": "Ethene",
    "scenario --unit": "CO=ppt", "scenario --name": "CO=NO2", "regional --emissions": "west.nc",
}  # fmt: skip
# These make no sense with the plain call above, and must say so. All others must change it.
REFUSED = {
    "station --site", "station --layout", "station --amounts",
    "explain --study", "ofp --layout", "raf --layout", "raf --flags", "regional --spin-up-days",
    "regional --utc-offset", "regional --perturbed", "regional --added", "regional --inert", "scenario --at",
    "scenario --emissions", "scenario --biogenic", "scenario --utc-offset", "scenario --spin-up-days",
}  # fmt: skip
# The plain call, where an option needs another to matter.
OWN_PLAIN = {
    **{f"{name} --threshold": f"{PLAIN[name]} --measure above --rog-input 80" for name in ("scale", "uncertainty")},
    "sensitivity --threshold": "carter-1994/ATL --measure above",
    "apportion --indicator": "carter-1994/ATL",
    "airshed --indicator": f"{PLAIN['airshed']} --tags",
    **dict.fromkeys(("import --altitude", "import --ozone-column"), "X.txt -o OUT"),
    "ofp --force-unit": "mixed.csv --unit ppb",
    "raf --force-unit": "mixed.csv base.csv --unit ppb",
    "regional --mask": f"{PLAIN['regional']} --emissions west.nc",
    "regional --no-moir-threshold": f"{PLAIN['regional']} --threshold 1h=900",
}
FILES = {
    "air.csv": "time,site,Ethene,Ethene flag,Ethanal,Ethanol,Peak 7\n"
    "01/02/2020 08:00,A,1,valid,<0.2,3,1\n01/02/2020 09:00,B,2,invalid,1,3,1\n",
    "hours.csv": "time,O3,NO2,CO,Ethene,Ethene flag,Formaldehyde,Peak 7\n"
    + "".join(
        f"01/06/2020 {h}:00,{60 - abs(h - 14)},5,200,{h},{'invalid' * (h == 23)},{['<2', 3, 4, 4, 4][h % 5]},1\n"
        for h in range(24)
    ),
    "mixed.csv": "time,Ethene (ppt),Toluene\n1,1,3\n",
    "base.csv": "time,Ethene,Toluene\n1,1,3\n",
    "aliases.csv": "Peak 7,toluene\n",
    "co.yaml": "format: 1\nkind: mixture\nunit: mol/molC\namounts: {CO: 0.5, HCHO: 0.5}\n",
    "names.yaml": "format: 1\nkind: variables\nunits: {O3: ppt, CO: ppt}\n",
    "faster.yaml": "format: 1\nkind: mechanism\nextends: smog/mechanism.yaml\n"
    "units: {concentration: ppm, time: min, activation_energy: K}\n"
    "reactions: [{label: more, equation: HCHO -> 2 HO2 + CO, k300: 0.001}]\n",
    "X.txt": "300 1e-20 1\n320 1e-20 1\n",
    "lumping.csv": "compound,species,moles\nmethane,CH4,1\n",
    "methane.def": "#DEFVAR\nO3 = 3O; OH = O + H; CH4 = C + 4H;\n#EQUATIONS\n<1> CH4 + OH = O3 : 1.0e-14;\n",
}
COMMANDS = typer.main.get_command(build()).commands
OPTIONS = [
    (name, (p.secondary_opts if p.secondary_opts and p.default is not False else p.opts)[0], p.is_flag)
    for name, command in COMMANDS.items()
    for p in command.params
    if p.opts[0].startswith("--") and p.opts[0] not in NEUTRAL
]


@pytest.fixture(scope="module")
def outcome(root, tmp_path_factory):
    """What a command line gives: its status, its reply, and what it wrote."""
    folder = shutil.copytree(root / "tests/released/018b604/stored", tmp_path_factory.mktemp("options") / "stored")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    town = (folder / "smog/town.yaml").read_text(encoding="utf-8")
    hour = town.replace("31 h", "1 h").replace("00:00", "12:00").replace(": mechanism", ": smog/mechanism.yaml")
    (folder / "hour.yaml").write_text(hour, encoding="utf-8")
    grid = xr.load_dataset(folder / "town.nc")
    emitted = grid["anthropogenic_NO"].where(grid["x"] == grid["x"][0], 0)
    xr.Dataset({"NO": emitted}).to_netcdf(folder / "west.nc")
    grid["temperature"].values += 5
    grid[["temperature", "water", "mixing_height", "layer_top"]].to_netcdf(folder / "warm.nc")

    @functools.cache
    def of(line):
        with contextlib.chdir(folder):
            words = shlex.split(line)
            done = CliRunner().invoke(build(words[0]), [*words, "--json"], catch_exceptions=False)
            written = {str(file): file.read_bytes() for file in Path().glob("OUT/**/*.*")}
            written |= {str(file): xr.load_dataset(file).to_dict()["data_vars"] for file in Path().glob("OUT.nc")}
            shutil.rmtree("OUT", ignore_errors=True)
            Path("OUT.nc").unlink(missing_ok=True)
        return done.exit_code, json.loads(done.stdout), written

    of("verify starter -o old.json")
    return of


def without_echo(reply, flag):
    """A reply that only repeats an option has not changed."""
    echo = flag.removeprefix("--").replace("-", "_")
    computed = {key: value for key, value in reply.items() if key not in ("options", "notes", "reading")}
    return {key: value for key, value in computed.items() if key != echo or isinstance(value, list | dict)}


def with_marks(command, flag, is_switch):
    """A study of many runs takes the reference solver some seconds."""
    many_runs = flag == "--reference" and command in ("isopleth", "sensitivity", "uncertainty")
    return pytest.param(command, flag, is_switch, marks=[pytest.mark.long] * many_runs)


@pytest.mark.parametrize(("command", "flag", "is_switch"), [with_marks(*option) for option in OPTIONS])
def test_an_option_changes_the_result_or_is_refused(outcome, command, flag, is_switch):
    value = "" if is_switch else VALUES.get(f"{command} {flag}") or VALUES[flag]
    line = f"{command} {OWN_PLAIN.get(f'{command} {flag}', PLAIN[command])}"
    status, plain, files = outcome(line)
    assert status == 0, plain
    status, reply, other_files = outcome(f"{line} {flag} {value}")
    if f"{command} {flag}" in REFUSED:
        assert status == 2
        return
    assert status in (0, 1), reply
    changed = (without_echo(reply, flag), other_files) != (without_echo(plain, flag), files)
    assert changed
    if command not in ("verify", "explain", "new"):
        assert reply["options"] != plain["options"]
        assert isinstance(reply["notes"], list)
