"""Check specs without running them."""

from os import PathLike

from ..engine.model.errors import Problem, Problems
from ..validators.lint.linting import lint_paths, lint_spec
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.specs import SpecLike, spec_of
from .objects import Mechanism, Mixture, Scale, Scenario


@checked
def lint(*paths: SpecLike | Scenario | Mechanism | Mixture | Scale) -> list[Problem]:
    """Check specs for mistakes, without simulating anything.

    Parameters
    ----------
    *paths : str, path, mapping or loaded object
        Spec files, folders of them, the ids of bundled studies, mappings with the keys of a spec, or what `load`
        returned. Without any, all the bundled studies are checked.

    Returns
    -------
    list of Problem
        All the errors and warnings, each with its place, its cause and a likely fix. It is empty if there are none.

    Examples
    --------
    >>> import ozref
    >>> spec = {"format": 1, "kind": "scenario", "extends": "carter-1994/ATL", "temperature": "25 m"}
    >>> [(problem.severity, problem.message) for problem in ozref.lint(spec)]
    [('error', 'The unit m cannot be converted to K.')]
    """
    library, problems = open_library(), Problems()
    for source in (source for source in paths if not isinstance(source, str | PathLike | Scale)):
        with problems.caught():
            problems.found += lint_spec(spec_of(library, source))
    named = [path for path in paths if isinstance(path, str | PathLike)]
    return lint_paths(library, named if paths else list(library.bundled)) + problems.found
