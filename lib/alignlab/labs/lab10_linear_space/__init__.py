"""Lab 10. Linear space."""
