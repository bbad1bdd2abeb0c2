"""A real Chromium: `with visit(chromium, server.url) as page: …`.

The fixture `chromium` has module scope: while the browser is open, this thread can't run asyncio tests.
"""

import shutil
from contextlib import contextmanager

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect, sync_playwright

from tests.support.needs import missing

PHONE, DESKTOP = 375, 1280
_PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_PATIENCE = 30_000


@contextmanager
def browser():
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    if program is None:
        missing("Chromium is not on the PATH")
    expect.set_options(timeout=_PATIENCE)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        try:
            yield chromium
        finally:
            chromium.close()


@contextmanager
def visit(chromium, url, *, width=DESKTOP, also=(), **options):
    """A new visitor's page. It fails on a script error, a breach of the security policy, or a request elsewhere.

    `also` names other servers of the test that it may reach.
    """
    context = chromium.new_context(base_url=url, viewport={"width": width, "height": 900}, **options)
    context.set_default_timeout(_PATIENCE)
    page, faults = context.new_page(), []

    def requested(request):
        if not request.url.startswith((url, *also, "data:")):
            faults.append(f"loaded {request.url}")

    def logged(message):
        # A page with an error status is the test's own affair.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            faults.append(message.text)

    page.on("request", requested)
    page.on("console", logged)
    page.on("pageerror", lambda error: faults.append(str(error)))
    try:
        yield page
    finally:
        context.close()
    assert not faults, faults


def serious_violations(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    # To preload, axe would fetch the stylesheets itself, which the security policy may forbid.
    options = {"resultTypes": ["violations"], "preload": False}
    found = page.evaluate("async options => (await axe.run(options)).violations", options)
    return [
        f"{violation['id']}: {[node['html'][:120] for node in violation['nodes'][:3]]}"
        for violation in found
        if violation["impact"] in ("serious", "critical")
    ]


def assert_accessible(page):
    """On a phone and on a desktop: axe-core finds nothing serious, and nothing sticks out sideways."""
    before = page.viewport_size
    for width in (PHONE, DESKTOP):
        page.set_viewport_size({**before, "width": width})
        assert not (found := serious_violations(page)), f"{page.url} at {width} px: {found}"
        needed = page.evaluate("document.documentElement.scrollWidth")
        assert needed <= width, f"{page.url} needs {needed} px of {width}"
    page.set_viewport_size(before)


def tab_to(page, target, most=150):
    """Presses Tab until the target has the focus, which must then be visible."""
    for _ in range(most):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            assert target.evaluate("element => getComputedStyle(element).outlineStyle") != "none"
            return
    raise AssertionError(f"the keyboard does not reach {target}")
