"""Several doubles that a kernel adds, multiplies or compares in one instruction.

Numba vectorises long loops only. The walks over a graph have short ones, so they name their
vectors themselves, and LLVM turns those into whatever the processor has. Each lane is rounded
just as a single number would be. Nothing here checks bounds.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable


class _Lanes(types.Type):
    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(f"Lanes({width})")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, ir.VectorType(ir.DoubleType(), lanes.width))


def _address(context: Any, builder: Any, signature: Any, values: Any, lanes: _Lanes) -> Any:
    """Of the first two arguments, an array and an index into its flat data."""
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    index = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [index]), context.get_value_type(lanes).as_pointer())


def _widened(context: Any, builder: Any, value: Any, kind: Any, lanes: _Lanes) -> Any:
    """Lanes as they are, or a number in every lane."""
    if isinstance(kind, _Lanes):
        return value
    number, vector = (
        context.cast(builder, value, kind, types.float64),
        context.get_value_type(lanes),
    )
    result = ir.Constant(vector, ir.Undefined)
    for index in range(lanes.width):
        result = builder.insert_element(result, number, ir.IntType(32)(index))
    return result


def _holds_doubles(array: Any) -> bool:
    return array.dtype == types.float64 and array.layout == "C"


@intrinsic(prefer_literal=True)
def load(_: Any, array: Any, start: Any, width: Any) -> Any:
    """`array.flat[start : start + width]`, for a constant `width`."""
    if not _holds_doubles(array):
        return None
    lanes = _Lanes(width.literal_value)

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values, lanes), align=8)

    return lanes(array, start, width), build


@intrinsic
def store(_: Any, array: Any, start: Any, lanes: Any) -> Any:
    if not _holds_doubles(array):
        return None

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values, lanes), align=8)

    return types.void(array, start, lanes), build


@intrinsic(prefer_literal=True)
def zeros(_: Any, width: Any) -> Any:
    lanes = _Lanes(width.literal_value)
    return lanes(width), lambda context, *_: context.get_constant_null(lanes)


@intrinsic
def side_by_side(_: Any, first: Any, second: Any) -> Any:
    """Two numbers as two lanes."""
    lanes = _Lanes(2)

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        both = _widened(context, builder, values[0], types.float64, lanes)
        return builder.insert_element(both, values[1], ir.IntType(32)(1))

    return lanes(types.float64, types.float64), build


@intrinsic
def lane(_: Any, lanes: Any, index: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.extract_element(*values)

    return types.float64(lanes, types.intp), build


@intrinsic
def sqrt(_: Any, lanes: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(values[0].type, [values[0].type])
        name = f"llvm.sqrt.v{lanes.width}f64"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)

    return lanes(lanes), build


def larger(first: Any, second: Any) -> Any:
    return max(first, second)


def smaller(first: Any, second: Any) -> Any:
    return min(first, second)


def _lanes_among(*kinds: Any) -> _Lanes | None:
    return next((kind for kind in kinds if isinstance(kind, _Lanes)), None)


def _define(symbol: Callable[..., Any], instruction: Callable[[Any, Any, Any], Any]) -> None:
    """Apply `symbol` lane by lane. Either operand may be a plain number."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        operands, lanes = zip(values, signature.args, strict=True), signature.return_type
        return instruction(builder, *(_widened(context, builder, *o, lanes) for o in operands))

    type_callable(symbol)(lambda _: lambda first, second: _lanes_among(first, second))
    for kinds in ((_Lanes, _Lanes), (_Lanes, types.Number), (types.Number, _Lanes)):
        lower_builtin(symbol, *kinds)(build)


_define(larger, lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
_define(smaller, lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
_define(operator.add, ir.IRBuilder.fadd)
_define(operator.iadd, ir.IRBuilder.fadd)
_define(operator.sub, ir.IRBuilder.fsub)
_define(operator.mul, ir.IRBuilder.fmul)
_define(operator.truediv, ir.IRBuilder.fdiv)
