"""Lab 1. Edit distance."""
