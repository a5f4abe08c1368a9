"""What is solved: the problem, its regions and material, and the forms."""
