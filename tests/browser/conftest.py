import os

import pytest

from tests.browser import driver


@pytest.fixture(scope="session")
def browser():
    if not driver.find_chromium():
        if os.environ.get("CI", "").lower() == "true":
            pytest.fail(driver.NO_BROWSER)
        pytest.skip(driver.NO_BROWSER)
    with driver.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with driver.serve() as url:
        yield url


@pytest.fixture
def visit(browser, server):
    """Open pages, and afterwards check that none threw an error or called another host."""
    opened = []

    def open_page(path, url=server, **options):
        opened.append(driver.App(browser, url, path, **options))
        return opened[-1]

    yield open_page
    for app in opened:
        problems = app.problems + app.page.get_by_test_id("stException").all_inner_texts()
        app.page.context.close()
        assert not problems
