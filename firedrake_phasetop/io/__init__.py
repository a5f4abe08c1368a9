"""Files in and out: cases, meshes, results, checkpoints, shapes and pictures."""
