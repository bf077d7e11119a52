"""Word documents in Office Open XML, Transitional and Strict."""
