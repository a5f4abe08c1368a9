"""From the phase field that an optimizer moves to the density that is built."""
