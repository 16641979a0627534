"""Lab 13. A BLAST of your own."""
