"""From one mesh to the next: bisection, snapping to the geometry, and the transfer of fields."""
