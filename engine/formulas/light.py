"""Which of a mechanism's rates follow the sun, and what a scenario can call a measured one."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from ..model.errors import listing, refuse, suggest
from ..model.formula import Call, Name, Term, subterms
from ..model.mechanism import Mechanism
from ..model.reaction import Expression, Photolysis, RateLaw, RateScope, Reaction
from .numeric import PHOTOLYSIS


@lru_cache(maxsize=64)
def lit_reactions(mechanism: Mechanism) -> tuple[int, ...]:
    """The positions of the reactions whose rate is a photolysis set, or a formula that depends on the sun."""

    def is_lit(law: RateLaw) -> bool:
        return _is_lit(law.term, lit_rates(law.scope)) if isinstance(law, Expression) else isinstance(law, Photolysis)

    return tuple(i for i, reaction in enumerate(mechanism.reactions) if is_lit(reaction.rate))


@lru_cache(maxsize=64)
def lit_rates(scope: RateScope) -> frozenset[str]:
    """The named rates that depend on the sun."""
    found: set[str] = set()
    for name, term in scope.definitions.items():
        if _is_lit(term, found):
            found.add(name)
    return frozenset(found)


def _is_lit(term: Term, names: Collection[str]) -> bool:
    return any(
        (isinstance(part, Name) and (part.name == "zenith" or part.name in names))
        or (isinstance(part, Call) and part.function in (PHOTOLYSIS, "sunlit"))
        for part in subterms(term)
    )


@lru_cache(maxsize=256)
def measured_reaction(mechanism: Mechanism, name: str) -> int | None:
    """The one reaction that photolyses the species of this name; None for a photolysis set or a named rate."""
    scopes = {reaction.rate.scope for reaction in mechanism.reactions if isinstance(reaction.rate, Expression)}
    named = [*mechanism.photolysis_sets, *sorted(rate for scope in scopes for rate in lit_rates(scope))]
    if name in named:
        return None
    channels: dict[str, list[int]] = {}
    for i in lit_reactions(mechanism):
        if len(changing := [one for one in mechanism.reactions[i].reactants if one not in mechanism.fixed]) == 1:
            channels.setdefault(changing[0], []).append(i)
    if name not in channels:
        raise refuse(f"Unknown photolysis set '{name}'.", suggest(name, [*named, *channels]), "reference")
    if len(channels[name]) > 1:
        used = [one for i in channels[name] for one in _names(mechanism.reactions[i].rate) if one in named]
        fix = f"Name the rate that was measured: {listing(dict.fromkeys(used))}." if used else "Give each a named rate."
        raise refuse(f"Mechanism {mechanism.id} photolyses {name} in {len(channels[name])} reactions.", fix)
    return channels[name][0]


@lru_cache(maxsize=16)
def rate_named(mechanism: Mechanism, name: str) -> Mechanism:
    """The mechanism with one reaction, whose rate constant is the one that a measurement of this name replaces."""
    if (position := measured_reaction(mechanism, name)) is not None:
        return replace(mechanism, reactions=(mechanism.reactions[position],))
    laws: dict[str, RateLaw] = {}
    for law in (reaction.rate for reaction in mechanism.reactions):
        if isinstance(law, Photolysis):
            laws[law.name] = law
        elif isinstance(law, Expression) and name in law.scope.photolysis:
            laws[name] = law.scope.photolysis[name]
        elif isinstance(law, Expression) and name in lit_rates(law.scope):
            laws.setdefault(name, Expression(Name(name), 1, law.scope))
    return replace(mechanism, reactions=(Reaction(name, ("",), {}, laws[name]),))


def _names(law: RateLaw) -> list[str]:
    if not isinstance(law, Expression):
        return [law.name] if isinstance(law, Photolysis) else []
    return [part.name if isinstance(part, Name) else str(getattr(part, "value", "")) for part in subterms(law.term)]
