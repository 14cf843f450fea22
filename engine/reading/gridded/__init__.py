"""Gridded model output: IOAPI and CAMx NetCDF, CAMx binary, and the plain layout."""
