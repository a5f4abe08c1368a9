"""A run that lives in a folder: its checkpoints, its lock and its output files."""
