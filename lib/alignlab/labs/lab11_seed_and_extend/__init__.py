"""Lab 11. Seed and extend."""
