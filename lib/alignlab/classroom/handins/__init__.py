"""From a download to the rows of marks.csv: whose each file is, and which files are marked."""
