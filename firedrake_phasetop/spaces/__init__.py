"""Functions on one mesh: the design space, data, quadrature and P1 matrices."""
