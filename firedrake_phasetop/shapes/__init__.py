"""From a density to a part: cut it and write it."""
