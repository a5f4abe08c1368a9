"""From the finished part to the mesh that is fitted to it."""
