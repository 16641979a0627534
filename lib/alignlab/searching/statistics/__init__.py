"""Say how often chance gives a score. Read `extreme_values` first."""
