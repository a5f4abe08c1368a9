"""Work on one mesh: the state solver, the objective and the optimizers."""
