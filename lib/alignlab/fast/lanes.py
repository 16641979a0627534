"""Sixteen integers side by side, as a type that kernels can use.

A compiler turns a plain loop into vector instructions only if no step needs the one before, and
in an alignment every step does. So the kernels say for themselves what is a vector. Each function
here is an instruction or two of LLVM, numba's compiler. None names a processor: LLVM picks AVX2,
SSE or NEON, and splits a vector that is too wide for the registers.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

LANES = 16

intrinsic: Any = extending.intrinsic  # it drops the first parameter, which mypy cannot follow


class Vector(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype})")


@register_model(Vector)
class VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, _llvm(vector))


def _llvm(vector: Any) -> Any:
    return ir.VectorType(ir.IntType(vector.dtype.bitwidth), LANES)


def _address(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    first = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(first, [index]), _llvm(array_type).as_pointer())


def _pick(builder: Any, first: Any, second: Any, places: list[int]) -> Any:
    """A vector of the given places among the 32 lanes of two others."""
    return builder.shuffle_vector(first, second, ir.VectorType(ir.IntType(32), LANES)(places))


@intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """array[index : index + 16]"""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, array, *args), align=1)

    return Vector(array.dtype)(array, types.intp), code


@intrinsic
def store(_: Any, array: Any, index: Any, vector: Any) -> Any:
    """array[index : index + 16] = vector"""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, array, *args[:2]), align=1)

    return types.void(array, types.intp, Vector(array.dtype)), code


@intrinsic
def spread(_: Any, like: Any, number: Any) -> Any:
    """`number` in every lane, as the kind of integer that the array `like` holds."""
    vector = Vector(like.dtype)

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        one = builder.insert_element(_llvm(vector)(None), args[1], ir.IntType(32)(0))
        return _pick(builder, one, one, [0] * LANES)

    return vector(like, like.dtype), code


@intrinsic(prefer_literal=True)
def shift(_: Any, vector: Any, by: Any, filler: Any) -> Any:
    """Each lane moved `by` places up, with lanes of `filler` coming in at the bottom."""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        places = [LANES - by.literal_value + place for place in range(LANES)]
        return _pick(builder, args[2], args[0], places)

    return vector(vector, by, vector), code


@intrinsic
def lane(_: Any, vector: Any, place: Any) -> Any:
    """vector[place]"""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.extract_element(*args)

    return vector.dtype(vector, types.intp), code


@intrinsic
def maximum(_: Any, a: Any, b: Any) -> Any:
    """The greater of a and b, lane by lane."""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.select(builder.icmp_signed(">", *args), *args)

    return a(a, a), code


@intrinsic(prefer_literal=True)
def if_above(_: Any, a: Any, b: Any, value: Any) -> Any:
    """A byte for each lane: `value` where a > b, and 0 elsewhere."""
    vector = Vector(types.uint8)

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        yes, no = (_llvm(vector)([byte] * LANES) for byte in (value.literal_value, 0))
        return builder.select(builder.icmp_signed(">", *args[:2]), yes, no)

    return vector(a, a, value), code


@intrinsic
def highest(_: Any, vector: Any) -> Any:
    """The greatest of the sixteen."""

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.FunctionType(_llvm(vector).element, [_llvm(vector)])
        name = f"llvm.vector.reduce.smax.v{LANES}i{vector.dtype.bitwidth}"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), args)

    return vector.dtype(vector), code


@type_callable(operator.add)
def _type_of_sum(_: Any) -> Any:
    return lambda a, b: a if isinstance(a, Vector) and a == b else None


@lower_builtin(operator.add, Vector, Vector)
def _sum(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.add(*args)
