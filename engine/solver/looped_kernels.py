"""The kernels of `kernels` as loops over one of the `programs`. The same small code so serves every network."""

from collections.abc import Callable, Sequence
from functools import partial

from llvmlite import ir

from . import programs
from .kernels import Kernels, Sizes, add_rate, negated_diagonal
from .programs import TERMS
from .vector_ir import Function, Pointer, Row, Vector

Form = Callable[[Row], None]


def emit_kernels(module: ir.Module, width: int, order: int, scaled: bool) -> Kernels:
    """For networks in which no reaction has more than `order` reactants."""
    add_products, combine = _add_products(module, width, order, scaled), emit_combine(module, width)

    tendency = code = Function(module, "tendency", 6, width)
    *arrays, program = code.arguments
    code.call(add_products, *arrays, part(code, program, programs.TENDENCY))
    code.finish()

    factorise = code = Function(module, "factorise", 7, width)
    lu, y, forcing, factors, shift, work, program = code.arguments
    size = sizes(code, program)
    diagonal = negated_diagonal(code, shift, forcing, size.reactions)
    for value, start, stop in (diagonal, 0, size.species), (code.constant(0), size.species, size.slots):
        with code.loop(stop, start) as at:
            code.store(value, lu, at)
    code.call(add_products, lu, y, forcing, factors, work, part(code, program, programs.JACOBIAN))
    code.call(combine, lu, lu, part(code, program, programs.ELIMINATION))
    code.finish()

    solve = code = Function(module, "solve", 3, width)
    x, lu, program = code.arguments
    code.call(combine, x, lu, part(code, program, programs.SOLVE))
    code.finish()
    return Kernels(tendency, factorise, solve, width, sizes)


def sizes(code: Function, program: Pointer) -> Sizes:
    header = code.row(program)
    return Sizes(*(header.number() for _ in Sizes._fields))


def part(code: Function, program: Pointer, number: int) -> Pointer:
    words = code.row(program).end()
    return code.offset(words, code.row(code.offset(words, len(Sizes._fields) + number)).number())


def weighted_sums(code: Function, out: Pointer, source: Pointer) -> list[Form]:
    """The first forms of a part on reactions."""

    def add_up(terms: int, row: Row) -> None:
        total = code.load(out, target := row.index())
        for _ in range(terms):
            total = code.add_product(total, row.weight(), code.load(source, row.index()))
        code.store(total, out, target)

    return _each(add_up, range(1, TERMS + 1))


def _add_products(module: ir.Module, width: int, order: int, scaled: bool) -> Function:
    code = Function(module, "add_products", 6, width)
    out, y, forcing, factors, work, rows = code.arguments

    def multiply(reactants: int, adding: bool, row: Row) -> None:
        place, reaction, *species = (row.index() for _ in range(2 + reactants))
        total = code.load(work, place) if adding else None
        code.store(add_rate(code, total, reaction, species, (y, forcing, factors if scaled else None)), work, place)

    def by_shared(row: Row) -> None:
        place, species = row.index(), row.index()
        code.store(code.multiply(code.load(work, place), code.load(y, species)), work, place)

    products = [partial(multiply, reactants, adding) for reactants in range(order + 1) for adding in (False, True)]
    code.follow(rows, [*weighted_sums(code, out, work), by_shared, *products])
    code.finish()
    return code


def emit_combine(module: ir.Module, width: int) -> Function:
    """combine(x, lu, part): add products of `lu` and `x` to `x`. To eliminate, `x` is `lu` itself."""
    code = Function(module, "combine", 3, width, overlapping=True)
    x, lu, rows = code.arguments

    def add_up(terms: int, row: Row, scaled: bool = False) -> None:
        total: Vector = code.load(x, target := row.index())
        for _ in range(terms):
            total = code.add_product(total, code.load(lu, row.index()), code.load(x, row.index()))
        code.store(code.multiply(total, code.load(lu, row.index())) if scaled else total, x, target)

    def invert(row: Row) -> None:
        code.store(code.divide(code.constant(-1), code.load(x, target := row.index())), x, target)

    forms = _each(add_up, range(1, TERMS + 1)) + _each(partial(add_up, scaled=True), range(TERMS))
    code.follow(rows, [*forms, invert])
    code.finish()
    return code


def _each(form: Callable[[int, Row], None], counts: Sequence[int]) -> list[Form]:
    return [partial(form, count) for count in counts]
