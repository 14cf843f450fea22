"""A reaction's rate in a spec, as a rate law in ppm and minutes."""

import math
from collections.abc import Mapping

from ..model import units
from ..model.mechanism import Arrhenius, Photolysis, RateLaw
from .nodes import Node, require_known

GAS_CONSTANT = 1.98720425864e-3  # kcal/mol/K
_MAX_ACTIVATION = 100_000.0  # K


def read_rate(reaction: Node, order: int, defaults: Node, photolysis: Mapping[str, Photolysis]) -> RateLaw:
    """`order` counts all reactants, and `defaults` is the mechanism's `units`."""
    if "photolysis" in reaction:
        name = reaction["photolysis"]
        return photolysis[require_known(name.text, photolysis, "photolysis set", name.place)]
    temperature = activation_temperature(reaction, defaults)
    if "k300" in reaction:
        k300 = rate_constant(reaction["k300"], order, defaults)
    else:
        k300 = rate_constant(reaction["a_factor"], order, defaults) * math.exp(-temperature / 300)
    return Arrhenius(k300, temperature, reaction.get("exponent", 0).value)


def rate_constant(node: Node, order: int, defaults: Node) -> float:
    own = None
    if "concentration" in defaults and "time" in defaults:
        own = f"({defaults['concentration'].unit('ppm')})^{1 - order}/{defaults['time'].unit('min')}"
    if own and order == 1:
        own = f"1/{defaults['time'].text}"
    target = "1/min" if order == 1 else f"ppm^{1 - order}/min"
    return node.quantity(target, own, 0, what="The rate constant")


def activation_temperature(reaction: Node, defaults: Node) -> float:
    """Ea/R in kelvin. The spec gives an energy per mole, or that temperature itself."""
    if "activation_energy" not in reaction:
        return 0.0
    node, default = reaction["activation_energy"], defaults.get("activation_energy")
    with node.place.blamed():
        written = units.split_quantity(node.text)[1]
    with (node if written else default).place.blamed():
        unit = written or default.text or None
        in_kelvin = unit is not None and units.unit(unit) == units.unit("K")
        if unit and not in_kelvin:
            units.convert(1.0, unit, "kcal/mol")
    per_kelvin = 1.0 if in_kelvin else GAS_CONSTANT
    limit = _MAX_ACTIVATION * per_kelvin
    return node.quantity("K" if in_kelvin else "kcal/mol", unit, -limit, limit, "The activation energy") / per_kelvin
