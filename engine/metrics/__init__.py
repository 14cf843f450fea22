"""Reactivity, NOx conditions and the formula language."""
