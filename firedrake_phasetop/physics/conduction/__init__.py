"""Steady heat conduction, from sources to fixed temperatures."""
