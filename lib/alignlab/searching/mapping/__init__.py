"""Place reads on a genome."""
