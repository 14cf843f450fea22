"""The values of compiled loops, and Python's arithmetic on them as LLVM instructions.

A value is a number (an LLVM bool, int or float), an `Buffer`, or a tuple of values, which may be a named one.
Integers have 64 bits, and must not overflow. Where Python would raise, as in 1 / 0, the result is NumPy's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from llvmlite import ir

Value = Any

BOOL, INT, FLOAT = NUMBERS = ir.IntType(1), ir.IntType(64), ir.DoubleType()  # each widens to the next
ITEMS = {np.dtype(bool): ir.IntType(8), np.dtype(np.int64): INT, np.dtype(np.float64): FLOAT}
_MATH = (math.sqrt, math.exp, math.log, math.log10, math.sin, math.cos, math.pow, math.copysign)
_FUSE = ("contract",)


class Unsupported(Exception):
    """Its text ends the sentence 'Compiled code cannot ...'."""


@dataclass(frozen=True)
class Buffer:
    """A C-contiguous array. `origins` numbers the entry's arrays that it may be a part of; a constant has None."""

    data: Value
    shape: tuple[Value, ...]
    origins: frozenset[int | None]


def each_part(function: Callable[..., Any], first: Value, *others: Value) -> Value:
    """Apply a function to the numbers and pointers that some values of one build consist of."""
    if any(_build(other) != _build(first) for other in others):
        raise Unsupported("hold values of different types in one place")
    if isinstance(first, Buffer):
        data = function(first.data, *(other.data for other in others))
        shape = each_part(function, first.shape, *(other.shape for other in others))
        return Buffer(data, shape, first.origins.union(*(other.origins for other in others)))
    if isinstance(first, tuple):
        return tuple.__new__(type(first), [each_part(function, *parts) for parts in zip(first, *others, strict=True)])
    if not isinstance(first, ir.Value | ir.Type):
        raise Unsupported(f"use {first!r} as a value")
    return function(first, *others)


def _build(value: Value) -> object:
    return (type(value), len(value)) if isinstance(value, tuple) else isinstance(value, Buffer)


def type_of(value: Value) -> Value:
    return each_part(lambda part: part.type, value)


def wider(one: ir.Type, other: ir.Type) -> ir.Type:
    if one != other and not (one in NUMBERS and other in NUMBERS):
        raise Unsupported("hold values of different types in one place")
    return one if one == other else max(one, other, key=NUMBERS.index)


class Builder(ir.IRBuilder):  # type: ignore[misc]
    """Writes the instructions of one function. `written` collects the origins of the arrays that it changes."""

    def __init__(self, block: ir.Block) -> None:
        super().__init__(block)
        self.written: set[int | None] = set()

    def constant(self, thing: Any) -> Value:
        """The value of a Python object. What has none, such as a module or a function, stays as it is."""
        if isinstance(thing, bool | np.bool_):
            return BOOL(int(thing))
        if isinstance(thing, int | np.integer) and abs(int(thing)) < 2**63:
            return INT(int(thing))
        if isinstance(thing, float):
            return FLOAT(float(thing))
        if isinstance(thing, tuple):
            return tuple.__new__(type(thing), map(self.constant, thing))
        if isinstance(thing, np.ndarray) and thing.dtype in ITEMS and thing.ndim:
            table = ir.GlobalVariable(
                self.module, ir.ArrayType(ir.IntType(8), thing.nbytes), self.module.get_unique_name("table")
            )
            table.initializer, table.global_constant = ir.Constant(table.value_type, bytearray(thing.tobytes())), True
            table.linkage, table.align = "private", 8
            data = self.bitcast(table, ITEMS[thing.dtype].as_pointer())
            return Buffer(data, self.constant(thing.shape), frozenset([None]))
        return thing

    def widened(self, value: Value, kind: ir.Type) -> Value:
        if not isinstance(value, ir.Value) or wider(value.type, kind) != kind:
            raise Unsupported(
                f"use this as {'a number' if kind == FLOAT else 'an integer' if kind == INT else 'a bool'}"
            )
        if value.type == kind:
            return value
        return self.zext(value, INT) if kind == INT else self.sitofp(self.widened(value, INT), FLOAT)

    def alike(self, *numbers: Value, least: ir.Type = INT) -> list[Value]:
        if not all(isinstance(number, ir.Value) for number in numbers):
            raise Unsupported("calculate with a whole array or tuple")
        kind = reduce(wider, (number.type for number in numbers), least)
        return [self.widened(number, kind) for number in numbers]

    def truth(self, value: Value) -> Value:
        return value if type_of(value) == BOOL else self.compare("!=", value, INT(0))

    def compare(self, sign: str, a: Value, b: Value) -> Value:
        a, b = self.alike(a, b)
        if a.type == INT:
            return self.icmp_signed(sign, a, b)
        return self.fcmp_unordered(sign, a, b) if sign == "!=" else self.fcmp_ordered(sign, a, b)

    def negated(self, a: Value) -> Value:
        (a,) = self.alike(a)
        return self.fneg(a) if a.type == FLOAT else INT(-a.constant) if isinstance(a, ir.Constant) else self.neg(a)

    def calculate(self, sign: str, a: Value, b: Value) -> Value:
        a, b = self.alike(a, b, least=BOOL if sign in "&|" else FLOAT if sign == "/" else INT)
        if a.type == FLOAT and sign == "**":
            return self.apply(math.pow, a, b)
        if a.type == FLOAT and sign in ("+", "-", "*", "/"):
            return {"+": self.fadd, "-": self.fsub, "*": self.fmul, "/": self.fdiv}[sign](a, b, flags=_FUSE)
        if a.type == FLOAT or sign == "**":
            raise Unsupported(f"apply {sign} to {'floats' if a.type == FLOAT else 'integers'}")
        if sign in ("//", "%"):
            return self._divmod(a, b)[sign == "%"]
        if sign in "&|":
            return (self.and_ if sign == "&" else self.or_)(a, b)
        return {"+": self.add, "-": self.sub, "*": self.mul}[sign](a, b, flags=("nsw",))

    def _divmod(self, a: Value, b: Value) -> tuple[Value, Value]:
        """Rounds down, as Python does. By zero both are zero, as in NumPy, where the processor would stop."""
        by_zero = self.compare("==", b, INT(0))
        a, b = self.select(by_zero, INT(0), a), self.select(by_zero, INT(1), b)
        quotient, rest = self.sdiv(a, b), self.srem(a, b)
        down = self.and_(self.truth(rest), self.compare("<", self.xor(rest, b), INT(0)))
        return self.calculate("-", quotient, down), self.select(down, self.add(rest, b), rest)

    def apply(self, function: Any, *arguments: Value) -> Value:
        """One of Python's own functions."""
        first, count = arguments[0] if arguments else None, len(arguments)
        if function in (min, max) and count > 1:
            sign = "<" if function is min else ">"
            return reduce(lambda a, b: self.select(self.compare(sign, b, a), b, a), self.alike(*arguments, least=BOOL))
        if function is divmod and count == 2:
            return self._divmod(*(self.widened(argument, INT) for argument in arguments))
        if function in _MATH and count == 1 + (function in (math.pow, math.copysign)):
            return self._intrinsic(f"{function.__name__}.f64", FLOAT, *self.alike(*arguments, least=FLOAT))
        if function is len and count == 1 and isinstance(first, Buffer | tuple):
            return first.shape[0] if isinstance(first, Buffer) else INT(len(first))
        if function is bool and count == 1:
            return self.truth(first)
        if function is float and count == 1:
            return self.widened(first, FLOAT)
        if function in (math.isnan, math.isinf, math.isfinite) and count == 1:
            size = self.apply(abs, self.widened(first, FLOAT))
            if function is math.isnan:
                return self.compare("!=", size, size)
            return self.compare("==" if function is math.isinf else "<", size, FLOAT(math.inf))
        if function in (abs, int, math.ceil, math.floor) and count == 1:
            (x,) = self.alike(first)
            if x.type == INT:
                return self.apply(max, x, self.neg(x)) if function is abs else x
            if function is not int:
                x = self._intrinsic("fabs.f64" if function is abs else f"{function.__name__}.f64", FLOAT, x)
            return x if function is abs else self._intrinsic("fptosi.sat.i64.f64", INT, x)
        raise Unsupported(f"call {getattr(function, '__name__', 'this')} with these arguments")

    def _intrinsic(self, name: str, result: ir.Type, *arguments: Value) -> Value:
        kind = ir.FunctionType(result, [argument.type for argument in arguments])
        function = self.module.globals.get(f"llvm.{name}") or ir.Function(self.module, kind, f"llvm.{name}")
        return self.call(function, arguments)

    def size(self, shape: tuple[Value, ...]) -> Value:
        return reduce(lambda a, b: self.calculate("*", a, b), shape) if shape else INT(1)

    def view(self, array: Buffer, indices: list[Any]) -> Buffer:
        """The part of an array at some integers and then at most one slice. No bounds are checked."""
        if len(indices) > len(array.shape) or any(isinstance(index, slice) for index in indices[:-1]):
            raise Unsupported("take a view that is not contiguous, or has too many indices")
        start, rest = None, array.shape[len(indices) :]
        shape = rest
        for index, length in zip(indices, array.shape, strict=False):
            if isinstance(index, slice):
                at, stop = (
                    default
                    if end is None
                    else self.apply(min, self.apply(max, self._place(end, length), INT(0)), length)
                    for end, default in ((index.start, INT(0)), (index.stop, length))
                )
                shape = (self.apply(max, self.sub(stop, at), INT(0)), *rest)
            else:
                at = self._place(index, length)
            start = at if start is None else self.calculate("+", self.calculate("*", start, length), at)
        return Buffer(self.gep(array.data, [self.size((start, *rest))], True), shape, array.origins)

    def _place(self, index: Value, length: Value) -> Value:
        """A negative index counts from the end."""
        if type_of(index) != INT:
            raise Unsupported("index by anything but an integer")
        if isinstance(index, ir.Constant):
            return self.add(index, length) if index.constant < 0 else index
        return self.select(self.compare("<", index, INT(0)), self.add(index, length), index)

    def item(self, items: Value, indices: list[Any]) -> Value:
        """`items[indices]`, of an array or a tuple."""
        if isinstance(items, Buffer):
            part = self.view(items, indices)
            return part if part.shape else self.read(part.data)
        if not isinstance(items, tuple) or len(indices) != 1:
            raise Unsupported("index this")
        (index,) = indices
        if isinstance(index, slice):
            return items[slice(*(end and self._known(end) for end in (index.start, index.stop)))]
        if isinstance(index, ir.Constant):
            return items[self._known(index)]
        at = self._place(index, INT(len(items)))

        def pick(*parts: Value) -> Value:
            kind = reduce(wider, (part.type for part in parts))
            chosen, *others = (self.widened(part, kind) for part in parts)
            for n, other in enumerate(others, 1):
                chosen = self.select(self.compare("==", at, INT(n)), other, chosen)
            return chosen

        return each_part(pick, *items)

    def _known(self, index: Value) -> int:
        if not (isinstance(index, ir.Constant) and index.type == INT):
            raise Unsupported("index a tuple by this")
        return int(index.constant)

    def read(self, pointer: Value) -> Value:
        item = self.load(pointer)
        return item if item.type in NUMBERS else self.icmp_unsigned("!=", item, item.type(0))

    def write(self, value: Value, pointer: Value) -> None:
        kind = pointer.type.pointee
        self.store(
            self.widened(value, kind) if kind in NUMBERS else self.zext(self.widened(value, BOOL), kind), pointer
        )
