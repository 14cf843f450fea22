"""Translates the loops that `jit` decorates from Python to LLVM. What it does not know is an error, with its line.

A name keeps one type within a function, except that numbers widen from bool to int to float. Helpers are inlined.
"""

import ast
import builtins
import inspect
import itertools
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from types import ModuleType
from typing import Any

import numpy as np
from llvmlite import ir

from .jit import SOURCES, call
from .loop_values import BOOL, FLOAT, INT, ITEMS, Buffer, Builder, Unsupported, Value, each_part, type_of, wider

_SIGNS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
    ast.BitAnd: "&", ast.BitOr: "|",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
}  # fmt: skip


class _Widened(Exception):
    """A name needs a wider type than the code so far gave it, so the translation starts again."""


def translate(function: Any, example: tuple[Any, ...]) -> ir.Module:
    """Define `double run(words)`. The words are the arguments' numbers, and each array's address and shape.

    The text `written` lists the arrays that it may change, by their order among the arguments.
    """
    types: dict[object, Value] = {}
    while True:
        with suppress(_Widened):
            run = ir.Function(ir.Module("loops"), ir.FunctionType(FLOAT, [INT.as_pointer()]), "run")
            run.attributes.add("nounwind")
            start, body = Builder(run.append_basic_block()), run.append_basic_block()
            arguments = _received(start, example, itertools.count(), itertools.count())
            code = Builder(body)
            result = _Scope(function, code, start, types, ()).run(arguments, {})
            code.ret(FLOAT(0) if result is None else code.widened(result, FLOAT))
            start.branch(body)
            text = bytearray(" ".join(map(str, code.written)).encode() + b"\0")
            written = ir.GlobalVariable(run.module, ir.ArrayType(ir.IntType(8), len(text)), "written")
            written.initializer = written.value_type(text)
            return run.module


def _received(code: Builder, example: Any, places: Iterator[int], arrays: Iterator[int]) -> Value:
    def word() -> Value:
        return code.load(code.gep(code.function.args[0], [INT(next(places))]))

    if isinstance(example, tuple):
        return tuple.__new__(type(example), [_received(code, part, places, arrays) for part in example])
    if isinstance(example, np.ndarray):
        data = code.inttoptr(word(), ITEMS[example.dtype].as_pointer())
        return Buffer(data, tuple(word() for _ in example.shape), frozenset([next(arrays)]))
    kind = code.constant(example).type
    return code.truth(word()) if kind == BOOL else code.bitcast(word(), kind)


@cache
def _definitions(source: bytes) -> dict[int, ast.FunctionDef]:
    functions = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    return {min([node.lineno, *(line.lineno for line in node.decorator_list)]): node for node in functions}


@cache
def _assigned(definition: ast.FunctionDef) -> set[str]:
    return {node.id for node in ast.walk(definition) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}


class _Scope:
    """One call of a function. `start` writes the entry's first block, and `path` holds the calls that lead here."""

    def __init__(
        self, function: Any, code: Builder, start: Builder, types: dict[object, Value], path: tuple[ast.AST, ...]
    ) -> None:
        self.function, self.code, self.start, self.types, self.path = function, code, start, types, path
        self.block = code.function.append_basic_block
        self.given: dict[str, Value] = {}
        self.slots: dict[str, Value] = {}
        self.loops: list[tuple[ir.Block, ir.Block]] = []
        self.end = self.block()

    def run(self, arguments: Any, keywords: dict[str, Value]) -> Value:
        definition = _definitions(SOURCES[self.function])[self.function.__code__.co_firstlineno]
        bound = inspect.signature(self.function).bind(*arguments, **keywords)
        bound.apply_defaults()
        for name, value in bound.arguments.items():
            if name in _assigned(definition):
                self.set(name, self.code.constant(value))
            else:
                self.given[name] = self.code.constant(value)
        self.statements(definition.body)
        self.jump(self.end, self.end)
        return self.get("return") if "return" in self.slots else None

    def get(self, name: str) -> Value:
        if name in self.slots:
            return each_part(self.code.load, self.slots[name])
        if name in self.given:
            return self.given[name]
        code, known = self.function.__code__, self.function.__globals__
        if name in code.co_varnames + code.co_freevars or not (name in known or hasattr(builtins, name)):
            raise Unsupported(f"find a value for '{name}' here")
        return self.code.constant(known[name] if name in known else getattr(builtins, name))

    def set(self, name: str, value: Value) -> None:
        before = self.types.setdefault((self.path, name), type_of(value))
        self.types[self.path, name] = kind = each_part(wider, before, type_of(value))
        if kind != before:
            raise _Widened
        if name not in self.slots:
            self.slots[name] = each_part(self.start.alloca, kind)
            each_part(lambda slot: self.start.store(slot.type.pointee(None), slot), self.slots[name])
        each_part(
            lambda part, slot: self.code.store(self.code.widened(part, slot.type.pointee), slot),
            value,
            self.slots[name],
        )

    def jump(self, target: ir.Block, following: ir.Block | None = None) -> None:
        self.code.branch(target)
        self.code.position_at_end(following or self.block())

    def statements(self, nodes: list[ast.stmt]) -> None:
        for node in nodes:
            try:
                self.statement(node)
            except Unsupported as error:
                place = f"{self.function.__code__.co_filename}:{node.lineno}"
                raise TypeError(f"{place}: Compiled code cannot {error}.") from None

    def statement(self, node: ast.stmt) -> None:
        code = self.code
        match node:
            case ast.Pass() | ast.Expr(ast.Constant()):
                pass
            case ast.Expr(value):
                self.value(value)
            case ast.Assign(targets, value):
                result = self.value(value)
                for target in targets:
                    self.assign(target, result)
            case ast.AnnAssign(target, _, ast.expr() as value):
                self.assign(target, self.value(value))
            case ast.AugAssign(ast.Name(name), sign, value) if type(sign) in _SIGNS:
                self.set(name, code.calculate(_SIGNS[type(sign)], self.get(name), self.value(value)))
            case ast.AugAssign(ast.Subscript() as target, sign, value) if type(sign) in _SIGNS:
                item = self.address(target)
                code.write(code.calculate(_SIGNS[type(sign)], code.read(item), self.value(value)), item)
            case ast.If(test, body, otherwise):
                with code.if_else(code.truth(self.value(test))) as branches:
                    for branch, nodes in zip(branches, (body, otherwise), strict=True):
                        with branch:
                            self.statements(nodes)
            case ast.While(test, body, []):
                with self.loop(lambda _: code.truth(self.value(test))):
                    self.statements(body)
            case ast.For(target, items, body, []):
                count, item = self.sequence(items)
                with self.loop(lambda n: code.compare("<", n, count)) as n:
                    self.assign(target, item(n))
                    self.statements(body)
            case ast.Break() | ast.Continue():
                self.jump(self.loops[-1][isinstance(node, ast.Break)])
            case ast.Return(result):
                if result and (result := self.value(result)) is not None:
                    self.set("return", result)
                self.jump(self.end)
            case _:
                raise Unsupported("run this kind of statement")

    @contextmanager
    def loop(self, goes_on: Callable[[Value], Value]) -> Iterator[Value]:
        """Yields the number of rounds so far."""
        code, before = self.code, self.code.block
        test, body, again, after = (self.block() for _ in range(4))
        self.jump(test, test)
        rounds = code.phi(INT)
        code.cbranch(goes_on(rounds), body, after)
        code.position_at_end(body)
        self.loops.append((again, after))
        yield rounds
        self.loops.pop()
        self.jump(again, again)
        rounds.add_incoming(INT(0), before)
        rounds.add_incoming(code.calculate("+", rounds, INT(1)), again)
        self.jump(test, after)

    def sequence(self, node: ast.expr) -> tuple[Value, Callable[[Value], Value]]:
        """The length of what a loop runs over, and its item at a place."""
        code, do = self.code, self.code.calculate
        match node:
            case ast.Call(function, [inner], []) if self.value(function) is reversed:
                count, item = self.sequence(inner)
                return count, lambda n: item(do("-", do("-", count, INT(1)), n))
            case ast.Call(function, arguments, []) if self.value(function) is range:
                ends = [code.widened(self.value(argument), INT) for argument in arguments]
                if len(ends) == 1:
                    return ends[0], lambda n: n
                first, stop, step = (*ends, INT(1))[:3]
                count = do("-", stop, first) if len(ends) == 2 else code.neg(do("//", do("-", first, stop), step))
                return count, lambda n: do("+", first, do("*", n, step))
        items = self.value(node)
        return code.apply(len, items), lambda n: code.item(items, [n])

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.set(name, value)
            case ast.Tuple(targets) if isinstance(value, tuple) and len(value) == len(targets):
                for inner, part in zip(targets, value, strict=True):
                    self.assign(inner, part)
            case ast.Subscript():
                self.code.write(value, self.address(target))
            case _:
                raise Unsupported("assign to this")

    def address(self, node: ast.Subscript) -> Value:
        array = self.value(node.value)
        if not isinstance(array, Buffer) or (item := self.code.view(array, self.indices(node.slice))).shape:
            raise Unsupported("assign to anything but a name or one item of an array")
        if None in item.origins:
            raise Unsupported("change a constant")
        self.code.written |= item.origins
        return item.data

    def indices(self, node: ast.expr) -> list[Any]:
        return [
            slice(*(end and self.value(end) for end in (index.lower, index.upper)))
            if isinstance(index, ast.Slice) and not index.step
            else self.value(index)
            for index in (node.elts if isinstance(node, ast.Tuple) and node.elts else [node])
        ]

    def value(self, node: ast.expr) -> Value:
        code = self.code
        match node:
            case ast.Constant(constant):
                return code.constant(constant)
            case ast.Name(name):
                return self.get(name)
            case ast.Tuple(parts):
                return tuple(value for part in parts for value in self.spread(part))
            case ast.Attribute(owner, name):
                return self.attribute(self.value(owner), name)
            case ast.Subscript(items, index):
                return code.item(self.value(items), self.indices(index))
            case ast.UnaryOp(ast.USub(), operand):
                return code.negated(self.value(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return code.not_(code.truth(self.value(operand)))
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return code.calculate(_SIGNS[type(sign)], self.value(left), self.value(right))
            case ast.Compare(left, signs, others) if all(type(sign) in _SIGNS for sign in signs):
                return self.chain(self.value(left), signs, others)
            case ast.BoolOp(word, [first, *others]):
                head = self.value(first)
                ways = partial(self.value, ast.BoolOp(word, others) if others[1:] else others[0]), lambda: head
                return self.either(head, *(ways if isinstance(word, ast.And) else ways[::-1]))
            case ast.IfExp(test, yes, no):
                return self.either(self.value(test), partial(self.value, yes), partial(self.value, no))
            case ast.Call(function, arguments, keywords):
                named = {str(keyword.arg): self.value(keyword.value) for keyword in keywords}
                return self.called(node, self.value(function), [*map(self.value, arguments)], named)
        raise Unsupported(f"evaluate '{ast.unparse(node)}'")

    def spread(self, node: ast.expr) -> Value:
        values = self.value(node.value) if isinstance(node, ast.Starred) else (self.value(node),)
        if not isinstance(values, tuple):
            raise Unsupported("spread anything but a tuple")
        return values

    def attribute(self, owner: Value, name: str) -> Value:
        if isinstance(owner, Buffer) and name in ("shape", "size", "flat"):
            size = self.code.size(owner.shape)
            return {"shape": owner.shape, "size": size, "flat": Buffer(owner.data, (size,), owner.origins)}[name]
        if isinstance(owner, tuple) and name in getattr(owner, "_fields", ()):
            return getattr(owner, name)
        if isinstance(owner, ModuleType) and name in vars(owner):
            return self.code.constant(vars(owner)[name])
        raise Unsupported(f"read the attribute '{name}'")

    def chain(self, left: Value, signs: list[ast.cmpop], others: list[ast.expr]) -> Value:
        right = self.value(others[0])
        holds = self.code.compare(_SIGNS[type(signs[0])], left, right)
        return (
            self.either(holds, lambda: self.chain(right, signs[1:], others[1:]), lambda: holds) if signs[1:] else holds
        )

    def either(self, test: Value, *ways: Callable[[], Value]) -> Value:
        """The value of the first way if the test holds, and else that of the second. Only one is evaluated."""
        code, starts, after, ends, values = self.code, (self.block(), self.block()), self.block(), [], []
        code.cbranch(code.truth(test), *starts)
        for way, start in zip(ways, starts, strict=True):
            code.position_at_end(start)
            values.append(way())
            ends.append(code.block)
            code.branch(after)
        code.position_at_end(after)

        def merged(*parts: Value) -> Value:
            chosen = code.phi(wider(*(part.type for part in parts)))
            for part, end in zip(parts, ends, strict=True):
                with code.goto_block(end):
                    chosen.add_incoming(code.widened(part, chosen.type), end)
            return chosen

        return each_part(merged, *values)

    def called(self, node: ast.Call, function: Any, arguments: list[Value], keywords: dict[str, Value]) -> Value:
        code = self.code
        if function in SOURCES and node not in self.path:
            return _Scope(function, code, self.start, self.types, (*self.path, node)).run(arguments, keywords)
        if keywords or function in SOURCES:
            raise Unsupported("make this call")
        if function is not call:
            return code.apply(function, *arguments)
        address, pointers = code.widened(arguments[0], INT), [array.data for array in arguments[1]]
        kind = ir.FunctionType(ir.VoidType(), [pointer.type for pointer in pointers])
        code.call(code.inttoptr(address, kind.as_pointer()), pointers)
        return None
