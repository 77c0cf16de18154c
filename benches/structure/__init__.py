"""The two sides of the suite `structure`."""
