"""The three linked panes."""
