"""The parts that pictures are made of. Positions are in pixels, from the bottom left."""
