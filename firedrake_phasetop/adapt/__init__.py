"""Which cells to bisect, and when to stop. It knows no physics."""
