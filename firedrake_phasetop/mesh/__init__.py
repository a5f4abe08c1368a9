"""A Firedrake mesh on its ranks: its arrays, its partition, and Firedrake's private API."""
