"""Simplices on ranks: regions, bisection, snapping, transfer, and Firedrake's private API."""
