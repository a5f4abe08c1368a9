"""CAD files, through Netgen and OpenCASCADE, which run in a worker. None needs Firedrake."""
