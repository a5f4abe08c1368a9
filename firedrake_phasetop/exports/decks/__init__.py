"""The analysis as a deck for CalculiX. Only `extraction.py` needs Firedrake."""
