"""From one mesh to the next: estimate, mark, bisect and transfer."""
