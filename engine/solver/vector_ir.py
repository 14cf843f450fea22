"""A thin layer over llvmlite for writing straight-line arithmetic on vectors of lanes."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import ir

WIDTH = 8  # doubles in a vector; LLVM splits it where the processor's registers are narrower
ALIGNMENT = 8 * WIDTH  # bytes

Vector = Any
Pointer = Any

_DOUBLE = ir.DoubleType()
_INDEX = ir.IntType(64)
_VECTOR = ir.VectorType(_DOUBLE, WIDTH)
_MASK = ir.VectorType(ir.IntType(32), WIDTH)
_FUSE = ("contract",)


class Function:
    """A function of pointers to arrays that do not overlap. Arrays of vectors must be aligned."""

    def __init__(self, module: ir.Module, name: str, arguments: int) -> None:
        signature = ir.FunctionType(ir.VoidType(), [_DOUBLE.as_pointer()] * arguments)
        self.function = ir.Function(module, signature, name)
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

    def offset(self, pointer: Pointer, doubles: Any) -> Pointer:
        return self._builder.gep(pointer, [_INDEX(doubles) if isinstance(doubles, int) else doubles], True)

    @contextmanager
    def each_vector(self, count: int) -> Iterator[Any]:
        """A loop over `count` vectors. It yields the offset of the current one, for `offset`."""
        builder, before = self._builder, self._builder.block
        body, after = self.function.append_basic_block(), self.function.append_basic_block()
        builder.branch(body)
        builder.position_at_end(body)
        at = builder.phi(_INDEX)
        at.add_incoming(_INDEX(0), before)
        yield at
        following = builder.add(at, _INDEX(WIDTH))
        at.add_incoming(following, builder.block)
        builder.cbranch(builder.icmp_unsigned("<", following, _INDEX(count * WIDTH)), body, after)
        builder.position_at_end(after)

    def load(self, pointer: Pointer, index: int = 0) -> Vector:
        return self._builder.load(self._vector_at(pointer, index), align=ALIGNMENT)

    def store(self, value: Vector, pointer: Pointer, index: int = 0) -> None:
        self._builder.store(value, self._vector_at(pointer, index), align=ALIGNMENT)

    def broadcast(self, pointer: Pointer, index: int) -> Vector:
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

    def _vector_at(self, pointer: Pointer, index: int) -> Pointer:
        return self._builder.bitcast(self.offset(pointer, index * WIDTH), _VECTOR.as_pointer())
