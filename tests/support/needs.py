import os

import pytest


def missing(what):
    """A part that is not installed skips a test, but never in CI."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what}, and CI=true allows no skipping")
    pytest.skip(what)
