"""Steps on one mesh. They know no physics."""
