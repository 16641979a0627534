"""Comparing several letters at once, as instructions of LLVM like those in `lanes`.

Read a few letters of each sequence as one number. The exclusive or of the two numbers has zeros at
its low end for as long as the letters are the same.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from alignlab.fast.lanes import LANES, Vector, intrinsic

WORD = 8  # bytes; each sequence ends with this many letters that match nothing

BIT, INT, LONG = ir.IntType(1), ir.IntType(32), ir.IntType(64)
INTS = ir.VectorType(INT, LANES)


def _call(builder: Any, name: str, result: Any, *args: Any) -> Any:
    kind = ir.FunctionType(result, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}"), args)


def _everywhere(builder: Any, number: Any) -> Any:
    one = builder.insert_element(ir.VectorType(number.type, LANES)(None), number, INT(0))
    return builder.shuffle_vector(one, one, INTS(None))


def _gather(builder: Any, letters: Any, places: Any) -> Any:
    """Four bytes from each of sixteen places. One outside the sequence reads the end's filler."""
    end = builder.trunc(builder.sub(letters.nitems, LONG(WORD)), INT)
    places = _call(builder, f"umin.v{LANES}i32", INTS, places, _everywhere(builder, end))
    found = INTS(None)
    for lane in map(INT, range(LANES)):
        address = builder.gep(
            letters.data, [builder.zext(builder.extract_element(places, lane), LONG)]
        )
        word = builder.load(builder.bitcast(address, INT.as_pointer()), align=1)
        found = builder.insert_element(found, word, lane)
    return found


@intrinsic
def start_slides(_: Any, x: Any, y: Any, rows: Any, k: Any) -> Any:
    """Slide over four bytes at most, from sixteen `rows` on the diagonals from k up.

    Returns the new rows, and a bit for each lane that may have further to go.
    """
    result = types.Tuple([rows, types.int64])

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        down, across = (context.make_array(x)(context, builder, array) for array in args[:2])
        diagonals = builder.add(_everywhere(builder, args[3]), INTS(list(range(LANES))))
        columns = builder.add(args[2], diagonals)
        different = builder.xor(_gather(builder, down, args[2]), _gather(builder, across, columns))
        zeros = _call(builder, f"cttz.v{LANES}i32", INTS, different, BIT(0))
        moved = builder.add(args[2], builder.udiv(zeros, INTS([x.dtype.bitwidth] * LANES)))
        all_same = builder.icmp_unsigned("==", different, INTS(None))
        bits = builder.zext(builder.bitcast(all_same, ir.IntType(LANES)), LONG)
        return context.make_tuple(builder, result, [moved, bits])

    return result(x, x, Vector(types.int32), types.int32), code


@intrinsic
def identical(_: Any, x: Any, y: Any, i: Any, j: Any) -> Any:
    """How many letters from x[i] and y[j] on are the same, within eight bytes, and if all are."""
    result = types.Tuple([types.int64, types.boolean])

    def code(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        def word(letters: Any, place: Any) -> Any:
            address = builder.gep(context.make_array(x)(context, builder, letters).data, [place])
            return builder.load(builder.bitcast(address, LONG.as_pointer()), align=1)

        different = builder.xor(word(args[0], args[2]), word(args[1], args[3]))
        count = builder.udiv(builder.cttz(different, BIT(0)), LONG(x.dtype.bitwidth))
        all_same = builder.icmp_unsigned("==", different, LONG(0))
        return context.make_tuple(builder, result, [count, all_same])

    return result(x, x, types.int64, types.int64), code


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set."""
    return bits(bits), lambda context, builder, signature, args: builder.cttz(args[0], BIT(1))
