import pytest


@pytest.fixture(scope="session")
def page_says(root):
    """Hold a page of the manual to a text, wherever its lines break. A failure shows the text that it should have."""

    def check(page, text):
        is_there = text in " ".join((root / "docs" / page).read_text(encoding="utf-8").split())
        assert is_there, text

    return check
