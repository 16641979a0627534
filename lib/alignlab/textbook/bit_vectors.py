"""Edit distance, a whole column at a time, in the bits of Python's own integers (Myers, 1999).

Bit i of `rise` is set if the column goes up by 1 from row i to row i + 1, and of `fall` if it goes
down. Lesson 14 derives each line.
"""

from collections import defaultdict
from collections.abc import Iterable


def edit_distance(x: str, y: Iterable[str]) -> int:
    places: dict[str, int] = defaultdict(int)  # for each letter, the rows that hold it
    for i, a in enumerate(x):
        places[a] |= 1 << i
    ones = (1 << len(x)) - 1
    top, rise, fall = 0, ones, 0  # `top` is the value in row 0
    for b in y:
        top += 1
        equal = places[b]
        same = ((((equal & rise) + rise) ^ rise) | equal | fall) & ones
        rise_above = ((fall | (ones ^ (same | rise))) << 1 | 1) & ones
        fall_above = ((same & rise) << 1) & ones
        rise, fall = fall_above | (ones ^ (same | rise_above)), same & rise_above
    return top + rise.bit_count() - fall.bit_count()
