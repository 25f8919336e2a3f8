import os

import pytest
from browser import NoBrowser, open_browser
from notebooks import SITE

_missing = []


def unavailable(reason):
    """Fail under CI. Elsewhere skip, and say so again where it cannot be overlooked."""
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    _missing.append(reason)
    pytest.skip(reason)


@pytest.fixture(scope="module")
def chromium():
    if reason := next((reason for reason in _missing if "Chromium" in reason), None):
        unavailable(reason)  # one attempt to install it is enough
    try:
        with open_browser() as browser:
            yield browser
    except NoBrowser as error:
        unavailable(f"The browser tests of the pages, explorers, JupyterLab and PDFs. {error}")


@pytest.fixture(scope="session")
def site():
    if not (SITE / "index.html").exists():
        unavailable("The tests of the built book. Run `make book` first.")
    return SITE


def pytest_terminal_summary(terminalreporter):
    for reason in dict.fromkeys(_missing):
        terminalreporter.section("NOT TESTED", sep="!", red=True, bold=True)
        terminalreporter.line(reason, red=True)
