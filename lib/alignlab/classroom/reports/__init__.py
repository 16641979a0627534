"""What the instructor and the students read: the CSV files and the pages."""
