"""Lab 7. General gaps."""
