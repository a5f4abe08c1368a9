"""Linear elasticity under static loads."""
