"""Pages that work offline, with a part that can be turned. None needs Firedrake."""
