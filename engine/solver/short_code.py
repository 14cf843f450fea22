"""Keeps straight-line code short. It is too long for the first-level cache, so its time follows its length in bytes."""

from llvmlite import ir

from .vector_ir import Function, Pointer, Vector

_REACH = 128  # items on either side of a pointer that an instruction can name in one byte


class Cursor:
    """A pointer that moves along an array whose items, each of so many `doubles`, are read in order."""

    def __init__(self, code: Function, start: Pointer, doubles: int) -> None:
        self._code, self._pointer, self._doubles, self._item = code, start, doubles, 0

    def at(self, item: int) -> Pointer:
        if not -_REACH <= item - self._item < _REACH:
            self._pointer, self._item = self._code.anew(self._address(item + _REACH)), item + _REACH
        return self._address(item)

    def _address(self, item: int) -> Pointer:
        return self._code.builder.gep(self._pointer, [ir.IntType(64)((item - self._item) * self._doubles)])


class Weights:
    """A function's constant factors, as one table in the order of their use.

    Left to itself, LLVM spends an instruction on the address of each, and copies those that recur to the stack.
    """

    def __init__(self, code: Function) -> None:
        module, pointer = code.function.module, ir.DoubleType().as_pointer()
        self._code, self._values = code, list[float]()
        self._start = _constant(module, pointer)
        self._cursor = Cursor(code, code.builder.load(self._start), 1)

    def add(self, total: Vector | None, factor: float, value: Vector) -> Vector:
        """As `Function.add_scaled`."""
        if abs(factor) == 1:
            return self._code.add_scaled(total, factor, value)
        self._values.append(factor)
        return self._code.add_product(total, self._code.broadcast(self._cursor.at(len(self._values) - 1), 0), value)

    def finish(self) -> None:
        kind = ir.ArrayType(ir.DoubleType(), len(self._values) + 1)
        table = _constant(self._code.function.module, kind)
        table.initializer = ir.Constant(kind, [*self._values, 0.0])
        self._start.initializer = table.bitcast(self._start.value_type)


def _constant(module: ir.Module, kind: ir.Type) -> ir.GlobalVariable:
    variable = ir.GlobalVariable(module, kind, module.get_unique_name("weights"))
    variable.linkage, variable.global_constant = "private", True
    return variable
