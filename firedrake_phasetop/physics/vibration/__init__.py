"""Free vibration of an elastic part, whose stiffness and supports are elasticity's."""
