"""Lab 8. Affine gaps."""
