"""From a density to a part: cut it, count its pieces, smooth it and write it."""
