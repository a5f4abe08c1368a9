"""PNG pictures, which need no display. Positions are in pixels, from the bottom left."""
