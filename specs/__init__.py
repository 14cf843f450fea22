"""Bundled specs and their schemas. Data only."""
