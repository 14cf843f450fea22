"""Scenarios as problems for the solver."""
