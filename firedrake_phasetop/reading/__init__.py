"""Case files, mesh files and CAD."""
