"""What the air of an airshed carries, and how it is emitted, moved and deposited."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from ...model.airshed import Airshed, Field
from ...model.types import Floats
from ...model.weather import Flow, Weather
from ..workers import Workers
from . import transport
from .cases import composition
from .transport import Items, Surroundings


@dataclass(frozen=True, eq=False)
class Supply:
    """An hour's amounts, as [y, x, item], but for the `boundary`, which is [layer, y, x, item]."""

    emitted: Floats
    heights: Floats
    deposition: Floats
    boundary: Floats
    aloft: Floats

    @classmethod
    def of(cls, airshed: Airshed, hour: int) -> "Supply":
        sources, flat = airshed.sources.values(), (1, *airshed.shape[1:])
        return cls(
            stacked((flux for source in sources for flux in source.emissions.values()), hour, flat)[0],
            stacked((source.height for source in sources for _ in source.emissions), hour, flat)[0],
            stacked(airshed.deposition.values(), hour, flat)[0],
            stacked(airshed.boundary.values(), hour, airshed.shape),
            stacked(airshed.aloft.values(), hour, airshed.shape)[-1],
        )


@dataclass(frozen=True, eq=False)
class Mixing:
    """What happens within the columns in half a step, as `transport.mix` takes it."""

    depth: Floats
    exchange: Floats
    emitted: Floats
    deposited: Floats

    @classmethod
    def of(cls, airshed: Airshed, inputs: Supply, weather: Weather, minutes: float) -> "Mixing":
        layer = (inputs.heights > weather.tops[:-1, ..., None]).sum(axis=0)
        holds = layer == np.arange(airshed.shape[0])[:, None, None, None]
        return cls(
            weather.depths(airshed.shape),
            minutes * weather.conductance(airshed.shape),
            holds * (minutes * airshed.molar_volume * inputs.emitted),
            minutes * inputs.deposition,
        )


class Cargo:
    """`values[layer, y, x, value]`, of which the transport knows nothing more.

    `emitted[item, value]` is what a mole of each emission brings. `carried` gives the values for the species of
    initial or inflowing air, and `deposits` marks those that deposit like a species.
    """

    def __init__(
        self,
        airshed: Airshed,
        emitted: Floats,
        carried: Callable[[Floats], Floats],
        deposits: Callable[[str], Floats],
    ) -> None:
        size = emitted.shape[1]
        mixture = airshed.mechanism.aloft_mixture or airshed.base_mixture

        def air(fields: Mapping[str, Field]) -> Floats:
            return np.array([carried(composition(airshed, name, mixture)) for name in fields]).reshape(-1, size)

        self.emitted, self.boundary, self.aloft = emitted, air(airshed.boundary), air(airshed.aloft)
        self.deposits = np.array([deposits(name) for name in airshed.deposition], float).reshape(-1, size)
        initial = air(airshed.initial)
        self.patterns = emitted, initial, self.boundary, self.aloft, self.deposits
        self.values = Items(stacked(airshed.initial.values(), 0, airshed.shape), initial).total()
        self.outside: Surroundings = ()

    def start_hour(self, inputs: Supply) -> None:
        sides = inputs.boundary[:, 0], inputs.boundary[:, -1], inputs.boundary[:, :, 0], inputs.boundary[:, :, -1]
        south, north, west, east = (Items(side, self.boundary).total() for side in sides)
        top = Items(inputs.aloft, self.aloft).total()
        self.outside = ((top, top), (south, north), (west, east))  # nothing crosses the ground

    def advect(self, flow: Flow, reverse: bool, workers: Workers) -> None:
        transport.advect(self.values, flow, self.outside, reverse, workers)

    def mix(self, mixing: Mixing, workers: Workers) -> None:
        emitted, deposited = Items(mixing.emitted, self.emitted), Items(mixing.deposited, self.deposits)
        transport.mix(self.values, mixing.depth, mixing.exchange, emitted, deposited, workers)


def stacked(fields: Iterable[Field], hour: int, shape: tuple[int, ...]) -> Floats:
    """[layer, y, x, field]"""
    values = [np.broadcast_to(field(hour), shape) for field in fields]
    return np.stack(values, axis=-1) if values else np.empty((*shape, 0))
