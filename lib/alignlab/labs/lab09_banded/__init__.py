"""Lab 9. Bands."""
