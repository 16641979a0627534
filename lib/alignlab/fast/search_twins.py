"""`search_kernels` and `search_filter`, compiled."""

import numpy as np
from numba.extending import register_jitable

from alignlab.fast import search_filter, search_kernels
from alignlab.fast.jit import OPTIONS, kernel

for called in search_kernels.anchor_of, search_kernels.extend, search_filter.is_covered:
    register_jitable(**OPTIONS)(called)  # so that compiled code can call the plain function

scan = kernel(search_kernels.scan)
extend = kernel(search_kernels.extend)
trace_back = kernel(search_kernels.trace_back)
next_promising = kernel(search_filter.next_promising)


def rehearse(work: str, bits: int) -> None:
    """Run each kernel on nothing, so that no later call waits or fails."""
    codes, narrow, wide = (np.zeros(4, dtype=kind) for kind in (np.uint8, np.int32, np.int64))
    scan(codes, codes, wide, narrow, wide, wide, wide, narrow, narrow, wide, *[4] * 6)
    extend(codes, codes, wide, wide, wide, codes, wide, 0, 1, -1, -1, -1, 1)
    trace_back(codes, wide, codes, 0, 0)
    next_promising(codes, codes, codes, wide, wide, wide, codes, *[wide] * 5, *[0] * 7)
