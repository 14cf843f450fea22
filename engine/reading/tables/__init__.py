"""Reads tables as people keep them: CSV or XLSX, wide or long, in any encoding."""
