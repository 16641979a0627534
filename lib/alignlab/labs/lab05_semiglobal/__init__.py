"""Lab 5. Free ends."""
