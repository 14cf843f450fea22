"""Holds results against golden tables and invariants."""
