"""From one notebook to its points."""
