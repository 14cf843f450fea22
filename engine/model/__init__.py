"""Immutable values that the other layers share."""
