"""What a source of assignments is given of the mechanism, and what it makes of it."""

from dataclasses import dataclass, field, replace

from ...model.compound import OXYGENATES, Compound
from ...model.lumping import Lump
from ..draft import Document

_GROUPS = ("alkanes", "alkenes", "alkynes", "aromatics", *OXYGENATES, "halocarbons", "other")
_DESCRIPTIONS = ("name", "formula", "cas", "inchikey", "smiles", "group")


@dataclass
class Assigned:
    """The `members` of a lumping by their ids, with `remarks` on some, and those `listed` by default if not all.

    `atoms` and `vocs` are for the mechanism. `said` is how it all came about. `weak` has the species that put any
    lump in doubt, with the reason.
    """

    members: dict[str, Lump] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)
    listed: list[str] = field(default_factory=list)
    atoms: dict[str, dict[str, float]] = field(default_factory=dict)
    vocs: list[str] = field(default_factory=list)
    said: list[str] = field(default_factory=list)
    weak: dict[str, str] = field(default_factory=dict)

    def doubt(self, key: str, why: str) -> None:
        """Add a reason, if there is one, for which a member's lump is in doubt, and those of its `weak` species."""
        lump = self.members[key]
        reasons = (*map(self.weak.get, lump.species), *lump.doubt.split("; "), why)
        self.members[key] = replace(lump, doubt="; ".join(dict.fromkeys(filter(None, reasons))))

    def spec(self) -> Document:
        order, chosen = sorted(self.members, key=lambda key: _rank(self.members[key].compound)), set(self.listed)
        entries = {key: _entry(self.members[key], self.remarks.get(key, "")) for key in order}
        listed = {"listed": [key for key in order if key in chosen]} if 0 < len(chosen) < len(order) else {}
        return {"note": "\n".join(self.said) + "\n", "mechanism": "mechanism", **listed, "compounds": entries}


def without_value(compound: Compound, why: str) -> Lump:
    return Lump(compound, {}, assigned=False, no_value=why)


def _rank(compound: Compound) -> tuple[int, float, str]:
    return (
        _GROUPS.index(compound.group) if compound.group in _GROUPS else len(_GROUPS),
        compound.carbons or 0,
        compound.name.casefold(),
    )


def _entry(lump: Lump, remark: str) -> Document:
    entry: Document = {key: getattr(lump.compound, key) for key in _DESCRIPTIONS}
    entry |= {"no_value": lump.no_value, "doubt": lump.doubt, "note": remark}
    entry = {key: text for key, text in entry.items() if text}
    if lump.explicit is not None:
        entry["explicit"] = lump.explicit
    return entry | ({"species": dict(lump.species)} if lump.assigned else {})
