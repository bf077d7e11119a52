"""The small network, run with NumPy. resources/build trains it."""
