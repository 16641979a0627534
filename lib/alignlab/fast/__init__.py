"""Compiled twins of the textbook algorithms, for linear and affine gaps. They need numba.

    lanes         sixteen integers that one instruction works on
    striped       one tile of the table, sixteen cells at a time
    band_edge     one tile that the edge of a band runs through, a cell at a time
    trace         the way back through one tile
    tiles         a whole table or band as tiles: its best end, and its path from checkpoints
    linear_space  Myers and Miller's recursion
    bit_vectors   edit distance, 64 cells to a machine word
    wavefront_*   furthest-reaching points, sixteen diagonals at a time
    search_*      a search's seeds and X-drop extensions
    mapping_*     a mapper's chains, and the alignments between their anchors
    many_subjects one query against many subjects, in numpy alone

`loader` decides when they are worth loading, `widths` how narrow their integers may be, and `job`
turns a `Problem` into arrays. `twins` is the way in.
Importing this package, `loader` or `widths` does not load numba.
"""
