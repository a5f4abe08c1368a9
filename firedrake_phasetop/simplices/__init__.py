"""Meshes and points as plain arrays, on one rank. Needs no Firedrake."""
