"""The `reqloom` command."""
