"""The objects that `load` returns. What they show is promised, so they show little."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..engine.compounds.carrying_over import GIVEN_UNDER, given, refuse_namesakes
from ..engine.compounds.lumping import species_of
from ..engine.model import scale as scales
from ..engine.model.errors import Place, listing
from ..engine.model.reaction import equation
from ..engine.model.series import joined
from ..engine.reading.registry import registry
from ..engine.reading.specs.library import Spec
from ..engine.reading.specs.mappings import adopt, node_of, standalone
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.specs import SpecLike, mechanism_spec


class _Loaded:
    __slots__ = ("_spec", "_value")

    def __init__(self, value: object) -> None:
        if not isinstance(value, Spec | scales.Scale):
            raise Place(type(self).__name__).error("This is not made directly.", "Use ozref.load.")
        self._spec: Any = value if isinstance(value, Spec) else None
        self._value: Any = value.value if isinstance(value, Spec) else value

    @property
    def id(self) -> str:
        """The name that results give it, such as "carter-1994/ATL"."""
        return str(self._value.id)

    @property
    def title(self) -> str:
        """What it is, in a line."""
        return str((self._spec or self._value).title)

    def __repr__(self) -> str:
        facts = self._facts()
        lines = (f"  {name:<{max(map(len, facts))}}  {text}" for name, text in facts.items())
        return "\n".join([f"{type(self).__name__} {self.id}" + f": {self.title}" * (self.title != self.id), *lines])

    def _facts(self) -> dict[str, str]:
        raise NotImplementedError


class Mechanism(_Loaded):
    """A chemical mechanism: its species and its reactions. `load` makes one.

    Examples
    --------
    >>> import ozref
    >>> carbon_bond = ozref.load("carter-1994/mechanism")
    >>> len(carbon_bond.species), carbon_bond.reactions["3"]
    (35, 'O3 + NO -> NO2')
    """

    __slots__ = ()

    @property
    def species(self) -> tuple[str, ...]:
        """The names of the species whose concentrations are computed."""
        return tuple(self._value.species)

    @property
    def reactions(self) -> dict[str, str]:
        """The equation of each reaction, by its label."""
        return {reaction.label: equation(reaction) for reaction in self._value.reactions}

    def _facts(self) -> dict[str, str]:
        own = self._value
        return {
            "species": f"{len(own.species):,}: {listing(own.species)}",
            "reactions": f"{len(own.reactions):,}",
            "base_mixture": own.base_mixture.id if own.base_mixture else "none",
            "compounds": f"{len(own.compounds.members):,}" if own.compounds else "none",
        }


class Mixture(_Loaded):
    """The composition of an input of reactive organic gases (ROG). `load` makes one.

    Examples
    --------
    The moles of ethene in a mole of the carbon that the cities of carter-1994 emit:

    >>> import ozref
    >>> print(round(ozref.load("carter-1994/base-rog").species["ETH"], 4))
    0.0141
    """

    __slots__ = ()

    @property
    def species(self) -> pd.Series:
        """The moles of each model species in a mole of the mixture's carbon."""
        return pd.Series(dict(species_of(self._value)), name="mol/molC", dtype=float).rename_axis("species")

    def _facts(self) -> dict[str, str]:
        largest = sorted(self._value.species.items(), key=lambda item: -item[1])
        amounts = listing((f"{name} {moles:.3g}" for name, moles in largest), 6)
        return {
            "species": f"{amounts} (mol/molC)" if amounts else "none until it is lumped for a mechanism",
            "compounds": f"{len(self._value.parts) or 'not listed'}",
        }


class Scale(_Loaded):
    """A reactivity scale: a value for each of some compounds or model species. `load` makes one.

    Examples
    --------
    >>> import ozref
    >>> mir = ozref.load("carter-1994/mir")
    >>> print(mir.reactivity["ISOPRENE"].round(), mir.unit)
    15.0 g/g
    """

    __slots__ = ()

    @property
    def unit(self) -> str:
        """The unit of the values.

        It is "g/g", "mol/mol" or "mol/molC" for ozone per amount of the compound. A relative scale has "relative, per"
        and then "g", "mol" or "molC".
        """
        return str(self._value.unit_text)

    @property
    def reactivity(self) -> pd.Series:
        """The values, in `unit`, by the scale's own ids."""
        return pd.Series(dict(self._value.values), name=f"reactivity ({self.unit})").rename_axis("id")

    def _facts(self) -> dict[str, str]:
        top = self.reactivity.sort_values(ascending=False, kind="stable").items()
        highest = listing((f"{self._value.compounds[key].name} {value:.3g}" for key, value in top), 3)
        notes = {"notes": " ".join(self._value.notes)} if self._value.notes else {}
        return {"unit": self.unit, "reactivity": highest, **notes}


class Scenario(_Loaded):
    """The conditions of a run in the box: its air, light, emissions and mixing. `load` makes one.

    It never changes, and `replace` gives a changed copy. Printing it shows its main values.

    Examples
    --------
    >>> import ozref
    >>> print(ozref.load("carter-1994/ATL"))
    Scenario carter-1994/ATL: Atlanta, GA, 6 June 1988
      mechanism      carter-1994/mechanism
      start          8 h
      duration       10 h
      latitude       33.75 deg
      mixing_height  250 to 2146 m
      ...
    """

    __slots__ = ()

    @property
    def mechanism(self) -> Mechanism:
        """The mechanism that it runs with."""
        return Mechanism(standalone(self._spec)["mechanism"].link)

    def replace(self, **keys: Any) -> "Scenario":
        """Make a copy with other values for some keys of the scenario spec. They are checked as in a file.

        Parameters
        ----------
        **keys : str, float, mapping or None
            The new values. A quantity needs its unit, as in `temperature="38 degC"`. A mapping changes only the keys
            that it has, as in `aloft={"O3": "80 ppb"}`. None removes a key, and `{}` empties one. The keys are:

            - Chemistry: `mechanism`, and the `base_mixture` of the reactive organic gases (ROG).
            - Time: `start`, `duration`, and the `interval` of the series.
            - The sun: `latitude`, with `declination` and `solar_offset`, or with `date`, `longitude` and `utc_offset`.
            - Light: `light`, a factor on the photolysis, and `photolysis`, for measured rates.
            - Air: `mixing_height`, `temperature`, `water` or `relative_humidity`, `pressure`, `molar_volume` and
              `constant_volume`.
            - Inputs: the day's `rog` and `nox`, other `emissions`, and the `sources` that share them out.
            - Levels: `initial`, `aloft`, `aloft_rog`, and those at which species are `held`.
            - Exchange: `dilution`, the `background` air that it brings in, and `deposition`.
            - Description: `title`, `note`, `source` and `repairs`.

        Returns
        -------
        Scenario
            The copy. Its id is the old one with a digest of the new content, so that a result can tell copies apart.

        Examples
        --------
        Atlanta's peak of 158 ppb, with 80 ppb of ozone aloft in place of 63 ppb:

        >>> import ozref
        >>> changed = ozref.load("carter-1994/ATL").replace(aloft={"O3": "80 ppb"})
        >>> round(ozref.simulate(changed).peak_ozone.item())
        166
        """
        library, place = open_library(), Place("<replace>")
        if fixed := keys.keys() & {"format", "kind", "extends", "partial"}:
            raise place.error(f"'{min(fixed)}' cannot be replaced.", "Load the other spec, and change that.")
        if isinstance(keys.get("mechanism"), str | PathLike):
            keys["mechanism"] = mechanism_spec(library, keys["mechanism"])
        if isinstance(keys.get("base_mixture"), str | PathLike):
            keys["base_mixture"] = library.find(keys["base_mixture"], "mixture")
        if not keys:
            return self
        title = self.title.removesuffix(_CHANGED) + _CHANGED
        changes = node_of({"title": title, **keys}, place, library)
        name = self.id if self._spec.file else self.id.rpartition("-")[0]
        changed = Scenario(adopt(standalone(self._spec, changes), library, name))
        if "mechanism" in keys:
            anew = {name for key in GIVEN_UNDER if isinstance(keys.get(key), Mapping) for name in keys[key]}
            kept = [name for name in given(changed._value) if name not in anew]
            with place.blamed():
                refuse_namesakes(kept, self._value.mechanism, changed._value.mechanism, registry())
        return changed

    @checked
    def save(self, path: str | PathLike[str]) -> None:
        """Write the scenario as a spec, with all that it inherits written out.

        Its mechanism and its mixture are referred to by id or path. One that has no file is written beside the
        scenario, and one whose file has changed since it was loaded is refused.

        Parameters
        ----------
        path : str or path
            The file to write, which ends in .yaml or .json.

        Examples
        --------
        >>> import ozref
        >>> ozref.load("carter-1994/ATL").replace(title="A hot day", temperature="38 degC").save("hot.yaml")
        >>> ozref.load("hot.yaml").title
        'A hot day'
        """
        from ..output.specs import save_spec

        save_spec(Path(path), standalone(self._spec))

    def _facts(self) -> dict[str, str]:
        own = self._value

        def span(values: Any, unit: str) -> str:
            return f"{' to '.join(dict.fromkeys(f'{x:.5g}' for x in (np.min(values), np.max(values))))} {unit}"

        def levels(ppm: Mapping[str, float]) -> str:
            return listing((f"{name} {1000 * level:.5g} ppb" for name, level in ppm.items()), 5) or "none"

        times = joined(own.times, [series.times for series in own.series.values()])
        more = {
            "date": own.calendar and f"{own.calendar.day}, at a longitude of {own.calendar.longitude:g} deg",
            "pressure": own.pressure and span(own.pressure.at(times) / 100, "hPa"),
            "photolysis": listing(own.photolysis),
            "light": f"as {own.light}" if isinstance(own.light, str) else own.light and span(own.light.at(times), "x"),
            "held": listing(own.held),
            "dilution": own.dilution and span(60 * own.dilution.at(times), "1/h"),
            "background": listing(own.background),
            "deposition": listing([*own.deposition_velocities, *own.deposition_rates]),
        }
        return {
            "mechanism": own.mechanism.id,
            **({"base_mixture": own.base_mixture.id} if own.base_mixture else {}),
            "start": f"{own.times[0] / 60:g} h",
            "duration": f"{(own.times[-1] - own.times[0]) / 60:g} h",
            "latitude": span(own.latitude, "deg"),
            "mixing_height": span(own.mixing_height, "m"),
            "temperature": span(own.temperature_at(times), "K"),
            "water": span(own.water_at(times), "ppm"),
            "rog": f"total {own.rog.total:.5g} mmolC/m^2",
            "nox": f"total {own.nox.total:.5g} mmol/m^2",
            "initial": levels(own.initial),
            "aloft": levels(own.aloft),
            "emissions": listing(own.emissions) or "none",
            **{key: text for key, text in more.items() if text},
        }


_CHANGED = " (changed)"
ScenarioLike = SpecLike | Scenario
MechanismLike = SpecLike | Mechanism
MixtureLike = SpecLike | Mixture
