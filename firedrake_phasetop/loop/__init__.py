"""OPTIMIZE → ESTIMATE → MARK → REFINE, and the record of it."""
