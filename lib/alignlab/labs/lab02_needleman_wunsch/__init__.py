"""Lab 2. Needleman–Wunsch."""
