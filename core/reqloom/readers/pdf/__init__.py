"""PDF, which stores where each letter stands and nothing of paragraphs."""
