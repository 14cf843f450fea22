from functools import cache

import pytest

import ozref


@pytest.fixture(scope="session")
def verified():
    """The outcome of verifying a bundled study, computed once."""
    return cache(ozref.verify)


@pytest.fixture(scope="session")
def unsaid(root):
    """Those of some texts that a page of the manual lacks. Line breaks and the kind of minus sign do not count."""

    def of(page, *texts):
        words = " ".join((root / "docs" / page).read_text(encoding="utf-8").replace("−", "-").split())
        return [text for text in texts if text not in words]

    return of


@pytest.fixture
def slow(request):
    if not request.config.getoption("slow"):
        pytest.skip("It needs --slow.")
