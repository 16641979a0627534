"""Lab 4. Smith–Waterman."""
