"""Lab 6. The alignment graph."""
