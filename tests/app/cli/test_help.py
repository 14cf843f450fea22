"""Every command, argument and option has help, and what the help says of defaults is true."""

import inspect
import re
import shlex

import pytest
import typer.main

import ozref
from ozref.cli import build
from ozref.engine.reading.specs.methods import defaults

COMMANDS = typer.main.get_command(build()).commands
each_command = pytest.mark.parametrize("name", COMMANDS)


def help_of(command, parameter):
    return next(own.help for own in COMMANDS[command].params if own.name == parameter)


def stated_default(command, parameter):
    return help_of(command, parameter).partition("Default: ")[2]


@each_command
def test_every_argument_and_option_has_sentences_and_a_placeholder(name):
    for parameter in COMMANDS[name].params:
        assert re.fullmatch(r"[A-Z]\S*( \S+){3,}\.", parameter.help or ""), parameter.name
        assert parameter.metavar or parameter.is_flag, parameter.name


@each_command
def test_a_command_has_a_summary_a_description_and_examples_that_parse(name):
    summary, _, *_, examples = inspect.cleandoc(COMMANDS[name].help).split("\n\n")
    assert len(summary) <= 61  # or the list of commands cuts it short, in a terminal of 80 columns
    lines = examples.splitlines()[2:]
    assert lines
    for line in lines:
        program, command, *words = shlex.split(line)
        assert (program, command) == ("ozref", name)
        COMMANDS[name].make_context(name, words)


@each_command
def test_the_flags_that_the_help_names_exist(name):
    command = COMMANDS[name]
    flags = {flag for own in command.params for flag in (*own.opts, *own.secondary_opts)}
    named = {flag for own in command.params for flag in re.findall(r"`(--?[a-z-]+)", own.help)}
    assert named <= flags


@each_command
def test_abbreviations_are_spelled_out_on_the_same_screen(name):
    screen = " ".join([*COMMANDS[name].help.split(), *(own.help for own in COMMANDS[name].params)])
    used = set(re.findall(r"\b(VOC|ROG|MIR|MOIR|EBIR|OFP|RAF|RIR|NIR|DDM|OSAT|MCM|M[NF][BE])s?\b", screen))
    assert [word for word in used if not re.search(rf"\((\w+, )?{word}[,)]", screen)] == []


def test_a_default_of_the_function_is_the_one_that_the_help_states():
    compared = 0
    for name, command in COMMANDS.items():
        parameters = inspect.signature(getattr(ozref, "import_files" if name == "import" else name)).parameters
        for own in (own for own in command.params if own.name in parameters):
            value = parameters[own.name].default
            if isinstance(value, str | int | float) and not isinstance(value, bool):
                said = stated_default(name, own.name)
                is_true = (
                    said.startswith(value) if isinstance(value, str) else float(said.split()[0].rstrip(".")) == value
                )
                assert is_true, (name, own.name)
                compared += 1
    assert compared > 20


@pytest.mark.parametrize(
    ("command", "option", "values"),
    [
        ("uncertainty", "spreads", defaults()["site_spreads"]),
        ("station", "assume", defaults()["station"]["assume"]),
    ],
)
def test_the_help_states_the_values_of_the_defaults_spec(command, option, values):
    for name, value in values.value.items():
        assert f"{name}={value.text.replace(' 1/', '/').replace(' ', '')}" in stated_default(command, option)


@pytest.mark.parametrize("command", ["isopleth", "uncertainty", "sensitivity"])
def test_the_measure_is_said_to_be_production_where_ozone_is_held(command):
    assert "production if the scenario holds ozone" in stated_default(command, "measure")
