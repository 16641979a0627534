"""Figures for the lessons. Each `draw_` function returns a picture that a notebook shows."""

from importlib import import_module
from typing import Any

# Each loads on first use. Showing an alignment imports this package, and should not wait for
# matplotlib and the search code, which some of the figures need.
_HOMES = {
    "against_chance": "plots.controls",
    "draw_alignment": "alignment",
    "draw_among_controls": "plots.controls",
    "draw_antidiagonals": "speed.fills",
    "draw_band": "space.band",
    "draw_band_escape": "space.band",
    "draw_blocks": "speed.fills",
    "draw_conservation": "plots.curves",
    "draw_crossing": "space.halving",
    "draw_domains": "plots.tracks",
    "draw_dot_plots": "plots.dots",
    "draw_exons": "plots.tracks",
    "draw_extension": "plots.dots",
    "draw_gap_curves": "plots.curves",
    "draw_graph": "variants.graph",
    "draw_hits": "plots.hits",
    "draw_last_column": "basics.columns",
    "draw_levels": "space.halving",
    "draw_locus_map": "plots.tracks",
    "draw_lookback": "gaps.curves",
    "draw_matrix": "plots.matrix",
    "draw_memory": "plots.curves",
    "draw_modes": "variants.ends",
    "draw_offsets": "plots.curves",
    "draw_pairing": "basics.columns",
    "draw_pattern_shifts": "seeding.patterns",
    "draw_profiles": "plots.curves",
    "draw_spans": "plots.tracks",
    "draw_state_machine": "gaps.machine",
    "draw_steps": "speed.fills",
    "draw_table": "table",
    "draw_trade_off": "plots.curves",
    "draw_translation": "basics.biology",
    "use_style": "plots.showing",
}
# These also answer without their `draw_`, as learners' saved notebooks call them.
_SHORT_NAMES = (
    "conservation",
    "dot_plots",
    "last_column",
    "locus_map",
    "pairing",
    "pattern_shifts",
    "trade_off",
    "translation",
)
__all__ = [*_HOMES, *_SHORT_NAMES]


def __getattr__(name: str) -> Any:
    if name in _SHORT_NAMES:
        name = f"draw_{name}"
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
