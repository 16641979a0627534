"""Still plots of data, drawn with matplotlib."""
