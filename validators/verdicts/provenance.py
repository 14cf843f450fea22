"""Where a value comes from: the formulas and the files behind it."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from ...engine.model.errors import listing
from ...engine.model.formula import Call, Formula, Name, subterms
from ...engine.model.metric import Binding, Metric, Printed, Reference
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.studies import STUDY_FILE
from .plans import Golden


def definitions(formulas: Iterable[Formula], bindings: Mapping[str, Binding]) -> list[str]:
    """A line for each name and metric that some formulas need, directly or not."""
    lines: dict[str, None] = {}
    seen: set[Binding | Metric] = set()

    def visit(formula: Formula, scope: Mapping[str, Binding], indent: str) -> None:
        for name in (name for name in _names(formula) if name in scope and scope[name] not in seen):
            seen.add(binding := scope[name])
            if isinstance(binding, Formula):
                lines[f"{indent}{name} = {binding.text}"] = None
                visit(binding, scope, indent)
            elif isinstance(binding, Printed):
                lines[f"{indent}{name} = {_printed(binding)}"] = None
            elif not isinstance(metric := binding.value, Metric):
                lines[f"{indent}{name} = the spec {binding.id}"] = None
            elif metric not in seen:
                seen.add(metric)
                pending.append((name, metric))

    pending: list[tuple[str, Metric]] = []
    for formula in formulas:
        visit(formula, bindings, "")
    for name, metric in pending:
        lines[f"{name}({', '.join(metric.inputs)}) = {metric.formula.text}"] = None
        visit(metric.formula, metric.where, "    ")
    return list(lines)


def printed_inputs(formula: Formula, bindings: Mapping[str, Binding]) -> list[Printed]:
    """The printed numbers that a formula is given, through other names and metrics too."""
    seen: dict[Binding, None] = {}
    pending = [(formula, bindings)]
    for current, scope in pending:
        for binding in (scope[name] for name in _names(current) if name in scope and scope[name] not in seen):
            seen[binding] = None
            if isinstance(binding, Formula):
                pending.append((binding, scope))
            elif isinstance(binding, Reference) and isinstance(binding.value, Metric):
                pending.append((binding.value.formula, binding.value.where))
    return [binding for binding in seen if isinstance(binding, Printed)]


def _names(formula: Formula) -> list[str]:
    terms = (term for term in subterms(formula.term) if isinstance(term, Name | Call))
    return list(dict.fromkeys(term.name if isinstance(term, Name) else term.function for term in terms))


def _printed(printed: Printed) -> str:
    unit = "" if printed.unit in (None, "1") else f" {printed.unit}"
    if printed.fitted:
        return f"{listing(printed.digits.flat)}{unit}, FITTED, not printed: {printed.fitted}"
    if printed.digits.size == 1:
        return f"{printed.digits.item()}{unit}, from {printed.ids.item()}"
    return f"{printed.digits.size} printed values{unit and ' in' + unit}, {printed.ids.flat[0]} and on"


def specs_behind(goldens: Iterable[Golden]) -> list[Spec]:
    return sorted({spec for golden in goldens for own in golden.specs for spec in own.closure()}, key=short_path)


def short_path(spec: Spec) -> str:
    """A spec's path from its study's folder, after the study's id."""
    full = spec.path.resolve()
    folder = next((f.resolve() for f in spec.study.folders if full.is_relative_to(f.resolve())), full.parent)
    prefix = "golden/" if folder.parent.name == "golden" else ""
    return f"{spec.study.id}/{prefix}{full.relative_to(folder).as_posix()}"


def hashes(specs: Iterable[Spec]) -> Iterator[tuple[str, str]]:
    """The name and SHA-256 of each spec's file, and of each table's CSV file."""
    for spec in specs:
        yield short_path(spec), sha256(spec.path)
        if spec.kind == "table":
            yield str(Path(short_path(spec)).with_suffix(".csv").as_posix()), sha256(spec.path.with_suffix(".csv"))


def input_hashes(goldens: Sequence[Golden]) -> list[tuple[str, str]]:
    """The name and SHA-256 of every file behind some tables, their studies' own notes included."""
    notes = {f"{g.study.id}/{STUDY_FILE}": g.study.folders[0] / STUDY_FILE for g in goldens}
    own = ((name, sha256(path)) for name, path in notes.items() if path.is_file())
    return sorted({*hashes(specs_behind(goldens)), *own})


def one_hash(files: Iterable[tuple[str, str]]) -> str:
    """The SHA-256 of a list of hashes, written as sha256sum writes them."""
    lines = "".join(f"{digest}  {name}\n" for name, digest in files)
    return hashlib.sha256(lines.encode(errors="surrogateescape")).hexdigest()


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
