"""Plain data: the text as read, its analysis and the corrections to it."""
