"""Published tables as printed, and their errata. Data only."""
