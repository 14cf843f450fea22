"""The weather on a grid at one moment, and the movements of air that follow from it. Metres and minutes."""

from dataclasses import dataclass, fields

import numpy as np

from .types import Floats

Z, Y, X = range(3)


@dataclass(frozen=True, eq=False)
class Flow:
    """The air in each cell at the start, and what crosses its faces along Z, Y and X, all as metres of depth.

    `courant` is the largest outflow from a cell, as a share of the least air that it holds.
    """

    depth: Floats
    fluxes: tuple[Floats, Floats, Floats]
    courant: float


@dataclass(frozen=True, eq=False)
class Weather:
    """Arrays that broadcast to [layer, y, x]. Only `tops`, the layers' heights, must have every layer.

    `diffusivity` holds below the mixing height and `diffusivity_aloft` above. `light` multiplies photolysis.
    """

    tops: Floats
    mixing_height: Floats
    east_wind: Floats
    north_wind: Floats
    diffusivity: Floats
    diffusivity_aloft: Floats
    temperature: Floats
    water: Floats
    light: Floats

    def towards(self, other: "Weather", share: float) -> "Weather":
        pairs = ((getattr(self, f.name), getattr(other, f.name)) for f in fields(self))
        return Weather(*(ours + share * (theirs - ours) for ours, theirs in pairs))

    def depths(self, shape: tuple[int, ...]) -> Floats:
        return np.diff(np.broadcast_to(self.tops, shape), axis=Z, prepend=0.0)

    def flow_to(self, later: "Weather", minutes: float, cell: float, shape: tuple[int, ...]) -> Flow:
        """The air's density is constant, so what the winds and the moving layers leave over goes up or down."""
        first, last = self.depths(shape), later.depths(shape)
        scale = (first + last) * (minutes / cell / 4)
        north = _at_faces(scale * (self.north_wind + later.north_wind), Y)
        east = _at_faces(scale * (self.east_wind + later.east_wind), X)
        surplus = first - last - np.diff(north, axis=Y) - np.diff(east, axis=X)
        up = np.concatenate([np.zeros_like(surplus[:1]), surplus.cumsum(axis=Z)])
        # What leaves a cell is half of all that crosses its faces, and half of what it loses.
        north_size, east_size, up_size = abs(north), abs(east), abs(up)
        crossing = up_size[1:] + up_size[:-1] + north_size[:, 1:] + north_size[:, :-1]
        leaving = (crossing + east_size[..., 1:] + east_size[..., :-1] + first - last) / 2
        return Flow(first, (up, north, east), float((leaving / np.minimum(first, last)).max()))

    def conductance(self, shape: tuple[int, ...]) -> Floats:
        """The speed of exchange through each layer's floor: one over the integral of dz/K between the centres."""
        half = self.depths(shape) / 2
        centres = self.tops - half

        def resistance(bottom: Floats) -> Floats:
            mixed = np.clip(self.mixing_height - bottom, 0, half)
            return np.asarray(mixed / (self.diffusivity + 1e-30) + (half - mixed) / (self.diffusivity_aloft + 1e-30))

        between = resistance(centres)[:-1] + resistance(centres - half)[1:]
        return np.concatenate([np.zeros_like(half[:1]), 1 / between])


def _at_faces(values: Floats, axis: int) -> Floats:
    """The mean of the cells on either side. An outer face takes its one cell's value."""
    count = values.shape[axis]
    faces = np.arange(count + 1)
    before, after = values.take(np.maximum(faces - 1, 0), axis), values.take(np.minimum(faces, count - 1), axis)
    return np.asarray((before + after) / 2)
