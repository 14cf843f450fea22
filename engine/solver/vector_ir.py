"""A thin layer over llvmlite for writing arithmetic on vectors of lanes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from llvmlite import ir

WIDTH = 8  # doubles in a vector; LLVM splits it where the processor's registers are narrower
ALIGNMENT = 8 * WIDTH  # bytes

Vector = Any
Pointer = Any
Index = Any  # an int, or an integer that the code computes

_DOUBLE = ir.DoubleType()
_INDEX = ir.IntType(64)
_VECTOR = ir.VectorType(_DOUBLE, WIDTH)
_MASK = ir.VectorType(ir.IntType(32), WIDTH)
_FUSE = ("contract",)


class Function:
    """A function of pointers to arrays that do not overlap. Arrays of vectors must be aligned."""

    def __init__(self, module: ir.Module, name: str, arguments: int, exported: bool = False) -> None:
        signature = ir.FunctionType(ir.VoidType(), [_DOUBLE.as_pointer()] * arguments)
        self.function = ir.Function(module, signature, name)
        self.function.linkage = "" if exported else "internal"
        self.function.attributes.add("nounwind")
        self.function.attributes.add("noinline")
        for argument in self.function.args:
            argument.add_attribute("noalias")
        self.arguments: tuple[Pointer, ...] = self.function.args
        self._builder = ir.IRBuilder(self.function.append_basic_block())

    def finish(self) -> None:
        self._builder.ret_void()

    def call(self, other: "Function", *pointers: Pointer) -> None:
        self._builder.call(other.function, pointers)

    def offset(self, pointer: Pointer, items: Index) -> Pointer:
        return self._builder.gep(pointer, [_index(items)], True)

    @contextmanager
    def loop(self, stop: Index, start: Index = 0) -> Iterator[Index]:
        """The code written inside runs for each index from `start` up to `stop`."""
        builder, before = self._builder, self._builder.block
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

    @contextmanager
    def each_row(self, rows: Sequence[Sequence[float]], stop: Index = None, start: Index = 0) -> Iterator[list[Any]]:
        """A loop over a table that is stored with the code. Integers come as indices, and floats as vectors."""
        columns = [np.array(column) for column in zip(*rows, strict=True)]
        tables = [self._table(column) for column in columns]
        with self.loop(len(rows) if stop is None else stop, start) as at:
            yield [
                self.broadcast(table, at)
                if column.dtype.kind == "f"
                else self._builder.sext(self._builder.load(self.offset(table, at)), _INDEX)
                for column, table in zip(columns, tables, strict=True)
            ]

    def load(self, pointer: Pointer, index: Index = 0) -> Vector:
        return self._builder.load(self._vector_at(pointer, index), align=ALIGNMENT)

    def store(self, value: Vector, pointer: Pointer, index: Index = 0) -> None:
        self._builder.store(value, self._vector_at(pointer, index), align=ALIGNMENT)

    def broadcast(self, pointer: Pointer, index: Index) -> Vector:
        """One double of an array of doubles, in every lane."""
        empty = ir.Constant(_VECTOR, ir.Undefined)
        first = self._builder.insert_element(empty, self._builder.load(self.offset(pointer, index)), _INDEX(0))
        return self._builder.shuffle_vector(first, empty, ir.Constant(_MASK, None))

    def constant(self, value: float) -> Vector:
        return ir.Constant(_VECTOR, [_DOUBLE(value)] * WIDTH)

    def add(self, a: Vector, b: Vector) -> Vector:
        return self._builder.fadd(a, b, flags=_FUSE)

    def subtract(self, a: Vector, b: Vector) -> Vector:
        return self._builder.fsub(a, b, flags=_FUSE)

    def multiply(self, a: Vector, b: Vector) -> Vector:
        return self._builder.fmul(a, b, flags=_FUSE)

    def divide(self, a: Vector, b: Vector) -> Vector:
        return self._builder.fdiv(a, b)

    def larger(self, a: Vector, b: Vector) -> Vector:
        return self._builder.select(self._builder.fcmp_ordered(">", a, b), a, b)

    def absolute(self, a: Vector) -> Vector:
        return self.larger(a, self._builder.fneg(a))

    def add_scaled(self, total: Vector | None, factor: float, value: Vector) -> Vector:
        """total + factor · value, where None is an empty total."""
        if total is None:
            return value if factor == 1 else self.multiply(self.constant(factor), value)
        if factor == -1:
            return self.subtract(total, value)
        return self.add(total, self.add_scaled(None, factor, value))

    def _vector_at(self, pointer: Pointer, index: Index) -> Pointer:
        return self.offset(self._builder.bitcast(pointer, _VECTOR.as_pointer()), index)

    def _table(self, column: Any) -> Pointer:
        floats = column.dtype.kind == "f"
        data = bytearray(column.astype(np.float64 if floats else np.int32).tobytes())
        module = self.function.module
        table = ir.GlobalVariable(module, ir.ArrayType(ir.IntType(8), len(data)), module.get_unique_name("table"))
        table.initializer, table.global_constant = ir.Constant(table.value_type, data), True
        table.linkage, table.align = "private", 8
        return self._builder.bitcast(table, (_DOUBLE if floats else ir.IntType(32)).as_pointer())


def _index(value: Index) -> Index:
    return _INDEX(value) if isinstance(value, int) else value
