"""Lab 3. Substitution matrices."""
