"""For each kind of physics: its forms, its model on one mesh, and its state."""
