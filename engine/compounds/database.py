"""Looks names up in the tables of the `chemicals` package.

Its own search takes seconds to load, and answers with one compound whatever it is asked: o-xylene for `xylene`,
ethene for `polyethylene`. So its files are scanned here, for all names at once, and every compound that claims
a name is seen.
"""

import re
import string
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path

from ..model.compound import Compound, Identity
from ..model.errors import listing
from .registry import Registry, compound
from .spelling import bare, cas_number
from .structure import chemical_group

_LOWER = bytes.maketrans(string.ascii_uppercase.encode(), string.ascii_lowercase.encode())
_SIGNS = (string.punctuation.replace("'", "") + " \r\n").encode()
_FIRST_NAME = 7  # the systematic and the common name come first, then synonyms that anyone may have deposited
_MOST_SYNONYMS = 20  # of those without locants; trade names and mixtures lie further down
_MOST_REMEMBERED = 100_000
_CHEMICAL_ENDING = re.compile(
    r"(?:[aeyio]ne|ole?|al|[ai]te|ide|ether|ester|acid|ile|yde|form|[ai]n|yl|phor|urea)(?:\d*|cis|trans)$"
)
_CLASS = re.compile(
    r"poly|mix|isomer|total|other|unkn|unid|unspec|lump|branched|substituted|higher|petroleum|^terpene|^paraform|c\d"
    r"|^(?:cyclo|mono|sesqui|iso|n)?(?:alk[aey]ne|alcohol|aldehyde|ketone|ether|ester|glycol|terpene|olefin|paraffin"
    r"|amine|carbonyl|gasoline|petrol|kerosene|benzine?|turpentine|siloxane|freon|halon|acetate|phthalate)$"
)
_LOCANTS = re.compile(
    r"\d|(?<![a-z])(?:[omp]|[ezrs]|cis|trans|alpha|beta|gamma|delta|ortho|meta|para)(?![a-z])", re.ASCII
)


@dataclass(frozen=True)
class _Record:
    cas: str
    formula: str
    molar_mass: float
    smiles: str
    structure: str  # the InChI, less what tells mirror images apart
    inchikey: str
    names: tuple[str, ...]

    @classmethod
    def parse(cls, line: bytes) -> "_Record":
        _, cas, formula, mass, smiles, inchi, key, *names = line.decode("utf-8", "replace").rstrip().split("\t")
        structure = re.sub(r"/[ms]\d|/t\d+[-+?](?=/|$)", "", inchi.removeprefix("InChI=1S/")) or cas
        return cls(cas, formula, float(mass), smiles, structure, key, tuple(name.lower() for name in names))

    @property
    def flat(self) -> str:
        """The structure, less the arrangement at its chiral centres."""
        return re.sub(r"/t[^/]*", "", self.structure)

    @property
    def geometry(self) -> set[str]:
        """Of its double bonds, by the systematic name: the common one is sometimes the other isomer's."""
        return {{"z": "cis", "e": "trans"}[letter] for letter in re.findall(r"[(,]\d*([ez])(?=[,)])", self.names[0])}

    def may_be(self, key: str) -> bool:
        """Whether its claim to a name can be believed."""
        if not re.match("C(?![a-z])", self.formula) or "." in self.smiles:
            return False
        stated = _stated_geometry(key)
        if stated and stated != self.geometry and (self.geometry or "/t" not in self.structure):
            return False
        trusted = self.names if re.search(r"\d", key) else self.names[:_MOST_SYNONYMS]
        return key in map(bare, trusted)

    def has_locants_on(self, key: str, first: int | None) -> bool:
        return any(bare(_LOCANTS.sub("", name)) == key != bare(name) for name in self.names[:first])

    def compound(self, cas: str, key: str) -> Compound:
        common = self.names[1:2] if not self.geometry and worth_looking_up(bare("".join(self.names[1:2]))) else ()
        name = next(filter(None, (*common, self.names[0], *(n for n in self.names if bare(n) == key), cas)))
        own = compound(cas, name, cas, self.formula, chemical_group(self.smiles), inchikey=self.inchikey)
        return own if own.molar_mass else replace(own, molar_mass=self.molar_mass)


def worth_looking_up(key: str) -> bool:
    """Abbreviations, formulas, classes and everyday words are not: some compound has each as a synonym."""
    return len(key) > 5 and key.isascii() and bool(_CHEMICAL_ENDING.search(key)) and not _CLASS.search(key)


def look_up(keys: Collection[str], registry: Registry) -> dict[str, Identity]:
    """What is known of some folded names and CAS numbers."""
    known = {key: registry.looked_up.get(key) for key in keys}
    new = [key for key, identity in known.items() if identity is None]
    found = registry.remembered("looked-up", new, lambda: _scan(new, registry)) if new else {}
    found |= {key: doubt for key in found if (doubt := _without_locants(key, found[key], registry))}
    answers = {key: identity or found.get(key, Identity()) for key, identity in known.items()}
    if len(registry.looked_up) < _MOST_REMEMBERED:
        registry.looked_up.update(answers)
    return {key: identity for key, identity in answers.items() if identity.members}


def exactly(keys: Collection[str]) -> dict[str, list[Compound]]:
    """The compounds that have each of some CAS numbers or InChIKeys as their own, the best kept first."""
    wanted, found = {key.encode() for key in keys}, defaultdict(list)
    for line in _lines() if wanted else ():
        fields = line.split(b"\t", _FIRST_NAME)
        for key in wanted.intersection((fields[1], fields[6])):
            record = _Record.parse(line)
            found[key.decode()].append(record.compound(record.cas, ""))
    return dict(found)


def structures(numbers: Collection[str]) -> dict[str, tuple[str, str]]:
    """The InChIKey and the SMILES of those of some CAS numbers that are known."""
    wanted, found = {cas.encode() for cas in numbers}, dict[str, tuple[str, str]]()
    for line in _lines() if wanted else ():
        if line.split(b"\t", 2)[1] in wanted:
            record = _Record.parse(line)
            found.setdefault(record.cas, (record.inchikey, record.smiles))
            if len(found) == len(wanted):
                break
    return found


def _without_locants(key: str, found: Identity, registry: Registry) -> Identity | None:
    """A common compound's name without its locants, which another formula claims: dichloroethylene is no ethane."""
    usual = tuple(dict.fromkeys(c for name, c in registry.known.items() if re.sub(r"\d|cis|trans", "", name) == key))
    if not (found.certain and usual) or any(own.formula == found.compound.formula for own in usual):
        return None
    return Identity(usual, f"It does not say which isomer, such as {listing((own.name for own in usual), 4)}.")


def _scan(keys: Collection[str], registry: Registry) -> dict[str, Identity]:
    wanted = {bare(key).encode(): key for key in keys}
    claims: dict[str, list[_Record]] = defaultdict(list)
    for line in _lines():
        fields = line.translate(_LOWER, _SIGNS).split(b"\t")
        for hit in wanted.keys() & fields[1:2] | wanted.keys() & fields[_FIRST_NAME:]:
            claims[wanted[hit]].append(_Record.parse(line))
    formulas = {record.formula.encode() for records in claims.values() for record in records}
    isomers: dict[str, list[_Record]] = defaultdict(list)
    for line in _lines() if formulas else ():
        if line.split(b"\t", 3)[2] in formulas:
            record = _Record.parse(line)
            isomers[record.formula].append(record)
    return {key: _judge(key, records, isomers, registry) for key, records in claims.items()}


def _lines() -> Iterator[bytes]:
    package = find_spec("chemicals")
    assert package and package.origin
    files = Path(package.origin).parent.glob("Identifiers/chemical identifiers*.tsv")
    for path in sorted(files, key=lambda file: file.stat().st_size):  # the small tables are the better kept
        with path.open("rb") as file:
            yield from (line for line in file if line.count(b"\t") > _FIRST_NAME)


def _judge(key: str, records: list[_Record], isomers: dict[str, list[_Record]], registry: Registry) -> Identity:
    if cas_number(key):
        # A number among the synonyms may be that of a mixture or a polymer.
        return Identity(_distinct([record for record in records if record.cas == key], isomers, key, registry)[:1])
    records = [record for record in records if record.may_be(key)]
    principal = [record for record in records if key in map(bare, record.names[:2])]
    records = principal or records
    unplaced = []
    if records and not re.search(r"\d", key):
        # Names that are this one but for their locants: o-xylene and m-xylene for xylene.
        unplaced = [r for r in isomers[records[0].formula] if r.has_locants_on(key, 2 if principal else None)]
    if principal and len({record.flat for record in records + unplaced}) == 1:
        # It is a compound's own name, and the others are only its stereoisomers: menthol and (-)-menthol.
        records, unplaced = [min(records, key=lambda record: record.flat != record.structure)], []
    members = _distinct(records + unplaced, isomers, key, registry)
    if len(members) > 1 or (not principal and any(record.has_locants_on(key, 2) for record in unplaced)):
        return Identity(members, f"It does not say which isomer, such as {listing((m.name for m in members), 4)}.")
    has_geometry = members and (records[0].geometry or re.match("cis-|trans-", members[0].name))
    if has_geometry and re.search(r"\d", key) and not _stated_geometry(key):
        return Identity(members, "It does not say whether it is cis or trans.")
    return Identity(members)


def _stated_geometry(key: str) -> set[str]:
    return set(re.findall("cis|trans", key))


def _distinct(
    records: list[_Record], isomers: dict[str, list[_Record]], key: str, registry: Registry
) -> tuple[Compound, ...]:
    """One compound for each structure, under the same CAS number however it was reached."""
    found: dict[str, Compound] = {}
    for record in records:
        same = [other.cas for other in isomers[record.formula] if other.structure == record.structure]
        cas = next((cas for cas in (record.cas, *same) if cas in registry.known), same[0])
        chosen = registry.known.get(cas) or record.compound(cas, key)
        found.setdefault(chosen.id, chosen)
    return tuple(found.values())
