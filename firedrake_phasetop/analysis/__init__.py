"""From a part to its figures, and to the verdict on them."""
