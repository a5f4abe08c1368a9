"""What the user states, and its checks. It imports no Firedrake."""
