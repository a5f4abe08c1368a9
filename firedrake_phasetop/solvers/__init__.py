"""Linear systems by PETSc, and eigenproblems by SLEPc."""
