"""Grow a seed into an alignment. Read `x_drop` first."""
