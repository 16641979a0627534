"""Find the short matches from which an alignment may grow. Read `word_index` first."""
