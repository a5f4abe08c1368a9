"""Checks of a gradient, and of a design with finer elements."""
