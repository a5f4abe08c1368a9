"""Numbers that depend on the design, each with its gradient and its error indicators."""
