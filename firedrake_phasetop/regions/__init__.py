"""From the regions that a user names to the facets, cells and vertices of a mesh."""
