"""What each comma, dash, bracket and conjunction does, after Okatiev et al."""
