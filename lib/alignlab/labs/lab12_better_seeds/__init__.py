"""Lab 12. Better seeds."""
