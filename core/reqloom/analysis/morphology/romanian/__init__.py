"""Romanian: a dictionary of forms, widened by paradigms."""
