from functools import cache

import pytest

import ozref


@pytest.fixture(scope="session")
def verified():
    """The outcome of verifying a bundled study, computed once."""
    return cache(ozref.verify)


@pytest.fixture
def slow(request):
    if not request.config.getoption("slow"):
        pytest.skip("It needs --slow.")
