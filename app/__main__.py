"""`python -m ozref`."""

from .cli import main

main()
