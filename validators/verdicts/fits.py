"""What a case's specs say is fitted: bindings of that kind, and repairs that were chosen to suit the results."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from ...engine.model.errors import InputError
from ...engine.model.metric import Printed
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.nodes import Node


@dataclass(frozen=True)
class Fits:
    """Each fit in words: by the id of a table's cell, and by the spec that it is part of, the case's own included."""

    cells: Mapping[str, str]
    specs: Mapping[Spec, str]

    @classmethod
    def of(cls, case: Spec) -> "Fits":
        cells, marked = {}, {}
        for spec in (behind := case.closure()):
            for repair in filter(is_fitted, spec.root.get("repairs", [])):
                words = (
                    f"value {repair['used'].text} for {repaired_part(repair)} of {spec.id}. {repair['evidence'].text}"
                )
                if spec.kind == "table":
                    cells[spec.value.cell_id(repair["row"].text, repair["column"].text)] = words
                else:
                    marked[spec] = words
        specs = {}
        for spec in behind if marked else ():
            # What a formula or a set of scenarios uses is met part by part. Any other spec is used as a whole.
            parts = [spec] if spec.kind in ("case", "metric", "scenarios") else spec.closure()
            if found := [marked[part] for part in parts if part in marked]:
                specs[spec] = found[0]
        return cls(cells, specs)

    def in_numbers(self, printed: Printed) -> list[str]:
        """The fit that each number is, or an empty text; nothing where the case has no fit.

        A repair does not name its field, so it marks them all.
        """
        if not (printed.fitted or self.cells or self.specs):
            return []
        fields = {spec.id: words for spec, words in self.specs.items()}
        own = printed.fitted and f"number {_with_unit(printed)}. {printed.fitted}"
        return [own or self.cells.get(key) or fields.get(key.partition(":")[0], "") for key in printed.ids.flat]

    def in_spec(self, value: object) -> str:
        """The fit in the spec that has this value, or an empty text."""
        for spec, words in self.specs.items():
            with suppress(InputError):  # a partial spec has no value
                if spec.kind != "case" and spec.value is value:
                    return words
        return ""


def is_fitted(repair: Node) -> bool:
    """One without evidence counts as fitted. Specs older than the key `fitted` say it with their first word."""
    evidence = repair["evidence"].text.strip().casefold()
    return bool(repair.get("fitted").value) or not evidence or evidence.startswith("fitted")


def repaired_part(repair: Node) -> str:
    return repair["where"].text if "where" in repair else f"{repair['row'].text}, {repair['column'].text}"


def _with_unit(printed: Printed) -> str:
    return f"{printed.digits.item()}{'' if printed.unit == '1' else f' {printed.unit}'}"
