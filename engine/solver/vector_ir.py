"""A thin layer over llvmlite for writing arithmetic on vectors of lanes.

LLVM may neither fuse nor reorder what is written here. So two pieces of code that do the same operations in the same
order agree in every bit.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any, NamedTuple

from llvmlite import ir

WIDTH = 8  # doubles in a full vector; LLVM splits it where the processor's registers are narrower
ALIGNMENT = 8 * WIDTH  # bytes

Vector = Any
Pointer = Any
Index = Any  # an int, an integer that the code computes, or one that it reads from a program

_DOUBLE, _INDEX, _WORD, _BYTE = ir.DoubleType(), ir.IntType(64), ir.IntType(32), ir.IntType(8)


class _Eightfold(NamedTuple):
    """Eight times an index. The processor can scale that to the address of a vector of any width at no cost."""

    value: Any


class Row:
    """Reads a row of a program, item by item. `programs` says how they are stored."""

    def __init__(self, code: "Function", start: Pointer) -> None:
        self._code, self._start, self._words = code, start, 0

    def number(self) -> Index:
        builder = self._code.builder
        return builder.sext(builder.load(self._take(1)), _INDEX)

    def index(self) -> Index:
        return _Eightfold(self.number())

    def weight(self) -> Vector:
        builder = self._code.builder
        return self._code.in_every_lane(builder.load(builder.bitcast(self._take(2), _DOUBLE.as_pointer()), align=4))

    def end(self) -> Pointer:
        return self._take(0)

    def _take(self, words: int) -> Pointer:
        self._words += words
        return self._code.offset(self._start, self._words - words)


class Function:
    """A function of pointers to arrays, which overlap only if `overlapping`. Arrays of vectors must be aligned."""

    def __init__(
        self,
        module: ir.Module,
        name: str,
        arguments: int,
        width: int,
        exported: bool = False,
        overlapping: bool = False,
    ) -> None:
        signature = ir.FunctionType(ir.VoidType(), [_DOUBLE.as_pointer()] * arguments)
        self.function = ir.Function(module, signature, name)
        self.function.linkage = "" if exported else "internal"
        self.function.attributes.add("nounwind")
        self.function.attributes.add("noinline")
        for argument in () if overlapping else self.function.args:
            argument.add_attribute("noalias")
        self.arguments: tuple[Pointer, ...] = self.function.args
        self.builder = ir.IRBuilder(self.function.append_basic_block())
        self._width, self._vector = width, ir.VectorType(_DOUBLE, width)
        fused, kind = f"llvm.fmuladd.v{width}f64", ir.FunctionType(self._vector, [self._vector] * 3)
        self._fused = module.globals.get(fused) or ir.Function(module, kind, fused)

    def finish(self) -> None:
        self.builder.ret_void()

    def call(self, other: "Function", *pointers: Pointer) -> None:
        self.builder.call(other.function, [self.builder.bitcast(each, _DOUBLE.as_pointer()) for each in pointers])

    def offset(self, pointer: Pointer, items: Index) -> Pointer:
        return self.builder.gep(pointer, [_index(items)], True)

    def anew(self, pointer: Pointer) -> Pointer:
        """The same address, but LLVM cannot tell. So it reads again what it would have kept on the stack."""
        return self.builder.asm(ir.FunctionType(pointer.type, [pointer.type]), "", "=r,0", [pointer], False)

    def rows(self, pointer: Pointer, count: int, length: Index, of_vectors: bool = True) -> list[Pointer]:
        """The starts of some rows of one length."""
        starts = [pointer]
        while len(starts) < count:
            starts.append(self._item(starts[-1], length, self._width if of_vectors else 1))
        return starts

    @contextmanager
    def loop(self, stop: Index, start: Index = 0) -> Iterator[Index]:
        """The code written inside runs for each index from `start` up to `stop`."""
        builder, before = self.builder, self.builder.block
        body, after = self.function.append_basic_block(), self.function.append_basic_block()
        builder.cbranch(builder.icmp_signed("<", _index(start), _index(stop)), body, after)
        builder.position_at_end(body)
        at = builder.phi(_INDEX)
        at.add_incoming(_index(start), before)
        yield at
        following = builder.add(at, _INDEX(1))
        at.add_incoming(following, builder.block)
        builder.cbranch(builder.icmp_signed("<", following, _index(stop)), body, after)
        builder.position_at_end(after)

    def row(self, program: Pointer) -> Row:
        return Row(self, self.builder.bitcast(program, _WORD.as_pointer()))

    def follow(self, program: Pointer, forms: Sequence[Callable[[Row], None]]) -> None:
        """Carry out a program. Each of its runs has the number of a form, the number of rows, and then the rows."""
        builder, start, before = self.builder, self.row(program).end(), self.builder.block
        choice, after = self.function.append_basic_block(), self.function.append_basic_block()
        builder.branch(choice)
        builder.position_at_end(choice)
        run = builder.phi(start.type)
        run.add_incoming(start, before)
        head = Row(self, run)
        chosen, count, first = head.number(), head.number(), head.end()
        switch = builder.switch(chosen, after)
        for number, form in enumerate(forms):
            switch.add_case(number, body := self.function.append_basic_block())
            builder.position_at_end(body)
            at, left = builder.phi(start.type), builder.phi(_INDEX)
            form(row := Row(self, at))
            end, fewer = row.end(), builder.sub(left, _INDEX(1))
            for phi, initial, following in (at, first, end), (left, count, fewer):
                phi.add_incoming(initial, choice)
                phi.add_incoming(following, body)
            run.add_incoming(end, body)
            builder.cbranch(builder.icmp_signed("!=", fewer, _INDEX(0)), body, choice)
        builder.position_at_end(after)

    def load(self, pointer: Pointer, index: Index = 0) -> Vector:
        return self.builder.load(self._vector_at(pointer, index), align=8 * self._width)

    def store(self, value: Vector, pointer: Pointer, index: Index = 0) -> None:
        self.builder.store(value, self._vector_at(pointer, index), align=8 * self._width)

    def broadcast(self, pointer: Pointer, index: Index) -> Vector:
        """One double of an array of doubles, in every lane."""
        return self.in_every_lane(self.builder.load(self._item(pointer, index, 1)))

    def first_lane(self, pointer: Pointer, index: Index) -> Vector:
        """The first double of a vector, in every lane."""
        return self.broadcast(self._item(pointer, index, self._width), 0)

    def in_every_lane(self, double: Any) -> Vector:
        empty, mask = ir.Constant(self._vector, ir.Undefined), ir.Constant(ir.VectorType(_WORD, self._width), None)
        return self.builder.shuffle_vector(self.builder.insert_element(empty, double, _INDEX(0)), empty, mask)

    def constant(self, value: float) -> Vector:
        return ir.Constant(self._vector, [_DOUBLE(value)] * self._width)

    def add(self, a: Vector, b: Vector) -> Vector:
        return self.builder.fadd(a, b)

    def subtract(self, a: Vector, b: Vector) -> Vector:
        return self.builder.fsub(a, b)

    def multiply(self, a: Vector, b: Vector) -> Vector:
        return self.builder.fmul(a, b)

    def divide(self, a: Vector, b: Vector) -> Vector:
        return self.builder.fdiv(a, b)

    def negative(self, a: Vector) -> Vector:
        return self.builder.fneg(a)

    def larger(self, a: Vector, b: Vector) -> Vector:
        return self.builder.select(self.builder.fcmp_ordered(">", a, b), a, b)

    def absolute(self, a: Vector) -> Vector:
        return self.larger(a, self.negative(a))

    def add_product(self, total: Vector | None, *factors: Vector) -> Vector:
        """None is an empty total. The last multiplication is fused with the addition where the processor can do so."""
        if total is None:
            return reduce(self.multiply, factors)
        if len(factors) == 1:
            return self.add(total, *factors)
        return self.builder.call(self._fused, [reduce(self.multiply, factors[:-1]), factors[-1], total])

    def add_scaled(self, total: Vector | None, factor: float, value: Vector) -> Vector:
        """`add_product` for a constant factor."""
        if factor == 1:
            return self.add_product(total, value)
        if factor == -1 and total is not None:
            return self.subtract(total, value)
        return self.add_product(total, self.constant(factor), value)

    def _item(self, pointer: Pointer, index: Index, doubles: int) -> Pointer:
        """The address of an item of an array whose items are so many doubles."""
        if isinstance(index, int):
            return self.offset(pointer, index * doubles)
        unit, count = (_BYTE, index.value) if isinstance(index, _Eightfold) else (_DOUBLE, index)
        items = self.builder.bitcast(pointer, ir.ArrayType(unit, doubles).as_pointer())
        return self.builder.bitcast(self.offset(items, count), _DOUBLE.as_pointer())

    def _vector_at(self, pointer: Pointer, index: Index) -> Pointer:
        return self.builder.bitcast(self._item(pointer, index, self._width), self._vector.as_pointer())


def _index(value: Index) -> Index:
    return _INDEX(value) if isinstance(value, int) else value
