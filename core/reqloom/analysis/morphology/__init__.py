"""Base forms, after Bazhenov's figure 3: the dictionary, the regular paradigm, the user."""
