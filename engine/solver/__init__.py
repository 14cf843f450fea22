"""Stiff integration of arrays. Knows no species names, units or spec files."""
