"""The inputs, judges and limits that several labs share."""
