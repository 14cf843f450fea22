"""The formats that `import` reads, and which of them each file is in."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..model.errors import Place, Problems, listing
from ..reading.specs.studies import files_below
from ..reading.tables.sources import TableLike
from ..reading.text import MAX_SPEC_BYTES, read_bytes
from . import spectra, traci
from .atchem import folders as atchem_folders
from .atchem import models as atchem_models
from .cmaq import chemmech
from .completing import complete
from .draft import Draft, Format, InputFile
from .kpp import models
from .lumping import tables
from .mcm import facsimile, photolysis_table
from .musicbox import configurations
from .saprc import ozipm, ozipm_decks, runs

# In the order in which they are read: settings, tables and photolysis, then mechanisms, then what makes a study.
FORMATS = (
    Format("AtChem2 model folders", atchem_folders.recognises, atchem_models.read),
    Format("the tables of species of SPECIATE, CRACMM and the MCM", tables.recognises, tables.read),
    Format("cross sections, CSQY tables and .JZS actinic fluxes", spectra.recognises, spectra.read),
    Format("tables of the MCM's photolysis parameters", photolysis_table.recognises, photolysis_table.read),
    Format("CMAQ mech.def and SAPRC .MEC", chemmech.recognises, chemmech.read),
    Format("KPP", models.recognises, models.read),
    Format("MCM FACSIMILE", facsimile.recognises, facsimile.read),
    Format("MusicBox", configurations.recognises, configurations.read),
    Format("OZIPM4 decks", lambda source: ozipm.is_deck(source.text), ozipm_decks.read),
    Format("SAPRC scenarios, mixtures, test compounds and results", runs.recognises, runs.read),
    Format("TRACI smog factors", traci.recognises, traci.read),
)


def convert(
    paths: Sequence[Path],
    methane: bool | None = None,
    sky: dict[str, float] | None = None,
    lumping: TableLike | None = None,
    supplier: tables.Supplier | None = None,
) -> Draft:
    """Read files, and the files below folders, into the documents of one study.

    `lumping` is the user's table of compounds. The `supplier` is asked for published ones that the files lack.
    """
    problems, draft = Problems(), Draft(methane=methane, sky=sky or {})
    claimed: dict[Format, list[InputFile]] = {each: [] for each in FORMATS}
    fix = f"ozref imports: {'; '.join(each.name for each in FORMATS)}."
    others = []
    for path, named in _files(paths, problems):
        with problems.caught():
            source = InputFile(path, named)
            if named:
                read_bytes(path, MAX_SPEC_BYTES)
            if owner := next((each for each in FORMATS if source.readable and each.recognises(source)), None):
                claimed[owner].append(source)
            else:
                others.append(source)
    # A file that is no format of its own may be read by one that refers to it.
    if not any(claimed.values()):
        for source in (source for source in others if source.named):
            problems.add(source.place(), _unknown(source), fix)
        problems.raise_any()
        raise Place(listing(paths) or None).error("There is nothing here to import.", fix)
    problems.raise_any()
    for each, sources in claimed.items():
        if sources:
            draft.read.update({source.path.resolve(): source.path for source in sources})
            each.read(sources, draft)
    for step in draft.later:
        step()
    unread = [source for source in others if source.path.resolve() not in draft.read]
    for source in (source for source in unread if source.named):
        problems.add(source.place(), _unknown(source), fix)
    problems.raise_any()
    if unread:
        draft.leave_out(Place(), f"Files of no known format: {listing((s.path.name for s in unread), 12)}.")
    photolysis_table.account_for(draft)
    spectra.account_for(draft)
    complete(draft, lumping, supplier)
    return draft


def _unknown(source: InputFile) -> str:
    if re.search(r"^\.RXN\b", source.text, re.MULTILINE):
        return (
            "These reactions are in SAPRC's .RXN syntax, which ozref does not read. It reads a whole mechanism's .MEC."
        )
    return "The file is of no format that ozref imports." if source.text.strip() else "The file is empty."


def _files(paths: Sequence[Path], problems: Problems) -> list[tuple[Path, bool]]:
    """Each file once, and whether the user named it."""
    found = {path.resolve(): (path, True) for path in paths if not path.is_dir()}
    for folder in (path for path in paths if path.is_dir()):
        with problems.caught():
            for file in files_below(folder):
                found.setdefault(file.resolve(), (file, False))
    return list(found.values())
