import pytest
from playwright.sync_api import expect
from support.browser import browser  # noqa: F401
from support.server import FILE, new_incident, serving

LAPTOP = {"width": 1366, "height": 768}
_WATCH_POLICY = "addEventListener('securitypolicyviolation', (e) => reportError(new Error(e.violatedDirective)))"


@pytest.fixture
def api():
    new_incident()
    with serving() as client:
        yield client


@pytest.fixture
def officer(browser):  # noqa: F811
    """Opens a browser of its own. A script's fault, a breach of the policy or a request elsewhere fails the test."""
    contexts, faults = [], []

    def open_page(link, name="Anna", **options):
        context = browser.new_context(**{"viewport": LAPTOP, "locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(30_000)
        context.add_init_script(_WATCH_POLICY)
        site = "/".join(link.split("/")[:3])
        context.on("weberror", lambda fault: faults.append(fault.error.stack))
        context.on("request", lambda asked: site in asked.url or faults.append(asked.url))
        page = context.new_page()
        page.goto(link)
        if name:
            page.locator("dialog input").fill(name)
            page.keyboard.press("Enter")
            page.locator("dialog").wait_for(state="detached")
        return page

    expect.set_options(timeout=30_000)
    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def link(api):
    return f"{api.base_url}/?incident={FILE}"
