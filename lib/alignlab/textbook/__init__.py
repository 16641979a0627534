"""The algorithms in plain Python, one to a file. They are the specification of `fast`.

Start with `linear`, then `traceback`, then `affine`. Each takes a `Problem`, whose scores are
whole numbers, so `==` between two of them is always safe. `wavefront` fills no table, and can
be read alone.
"""
