"""Check the HTML diff in headless Chromium: browser.py XMLDELTA [SCREENSHOTS]

The page must read well, work by keyboard, and neither run nor load anything that the compared files hold.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Page, ViewportSize, expect, sync_playwright

EXAMPLE = Path(__file__).parent.parent / "docs" / "example"
# Long enough for a refresh or a late load to arrive.
SETTLE_MS = 500
WIDE: ViewportSize = {"width": 1200, "height": 800}
NARROW: ViewportSize = {"width": 400, "height": 800}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
RUN = "document.title='ran'; top.document.title='ran'"
requests: list[str] = []


class Recorder(BaseHTTPRequestHandler):
    """A local server that plays the part of a remote host, and records each request that a page sends to it."""

    def do_GET(self) -> None:
        requests.append(self.path)
        self.send_error(404)


def show(page: Page, old: Path, new: Path, scratch: Path) -> None:
    html = scratch / "diff.html"
    done = subprocess.run([sys.argv[1], "diff", "--format", "html", old, new, "-o", html], check=False)
    assert done.returncode == 1
    page.goto(html.as_uri())


def check_reading(page: Page, scratch: Path) -> None:
    show(page, EXAMPLE / "old.xhtml", EXAMPLE / "new.xhtml", scratch)
    old, new = page.locator("del").first, page.locator("ins").first
    assert (old.inner_text(), new.inner_text()) == ("doug", "dough")
    left, right = old.bounding_box(), new.bounding_box()
    assert left and right and left["x"] < 600 < right["x"]
    expect(page.frame_locator("iframe[title=After]").locator("b")).to_have_text("very")
    backgrounds = set()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        backgrounds.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        screenshot(page, scheme)
    assert len(backgrounds) == 2
    for title, word in (("Before", "doug"), ("After", "dough")):
        mark = page.frame_locator(f"iframe[title={title}]").locator("xmldelta-mark").first
        expect(mark).to_have_text(word)
        expect(mark).not_to_have_css("background-color", "rgba(0, 0, 0, 0)")


def check_keyboard(page: Page) -> None:
    for key in ("Tab", "Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    assert page.url.endswith("#change-1-2")
    fold = page.locator("details:has(> pre)").first
    expect(fold.locator("pre")).to_be_hidden()
    fold.locator("summary").press("Enter")
    expect(fold.locator("pre")).to_be_visible()
    page.get_by_role("link", name="where it was").press("Enter")
    expect(page.locator("section:target")).to_contain_text("moved away")


def screenshot(page: Page, name: str) -> None:
    if len(sys.argv) > 2:
        page.screenshot(path=Path(sys.argv[2], f"{name}.png"), full_page=True)


def check_narrow_window(page: Page, scratch: Path) -> None:
    page.set_viewport_size(NARROW)
    show(page, EXAMPLE / "old.xhtml", EXAMPLE / "new.xhtml", scratch)
    for first, second in (("pre[aria-label=Before]", "pre[aria-label=After]"), ("iframe[title=Before]", "iframe[title=After]")):
        old, new = page.locator(first).first.bounding_box(), page.locator(second).first.bounding_box()
        assert old and new and old["x"] == new["x"] and old["y"] + old["height"] <= new["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= NARROW["width"]
    screenshot(page, "narrow")
    page.set_viewport_size(WIDE)


def check_folders(page: Page, scratch: Path) -> None:
    for side, colour in (("old", "gold"), ("new", "teal")):
        folder = scratch / side
        folder.mkdir()
        shutil.copy(EXAMPLE / f"{side}.xhtml", folder / "bread.xhtml")
        shapes = f'<rect x="2" y="2" width="6" height="6"/><circle cx="16" cy="5" r="3" fill="{colour}"/>'
        label = f'<text x="2" y="14" font-size="3">A {colour} dot</text>'
        (folder / "dot.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 16">{shapes}{label}</svg>')
    show(page, scratch / "old", scratch / "new", scratch)
    files = page.get_by_role("navigation", name="Files")
    expect(files).to_contain_text("2 files: 3 update, 1 move, 1 wrap, 1 split")
    files.get_by_role("link", name="dot.svg").press("Enter")
    expect(page.locator("h1:target")).to_contain_text("dot.svg")
    page.locator("#change-1-4").get_by_role("link", name="next").press("Enter")
    expect(page.locator("section:target")).to_contain_text("/svg/circle/@fill")
    drawing = page.frame_locator("iframe[title=After] >> nth=1")
    expect(drawing.locator("circle")).to_have_css("filter", re.compile(r"drop-shadow.* 0\.24px"))
    expect(drawing.locator("rect")).to_have_css("filter", "none")
    expect(drawing.locator("tspan")).to_have_text("teal")
    screenshot(page, "folders")


def active_content(origin: str) -> str:
    return (
        f'<script>{RUN}</script><script src="{origin}/js"/><link rel="stylesheet" href="{origin}/css"/>'
        f'<meta http-equiv="refresh" content="0;{origin}/go"/><style>@import "{origin}/import";</style>'
        f'<img src="{origin}/img" onerror="{RUN}"/><iframe src="{origin}/frame"/><image href="{origin}/image"/>'
    )


def check_active_content(page: Page, scratch: Path, origin: str) -> None:
    for root in ("html", "svg"):
        old, new = scratch / "old.xml", scratch / "new.xml"
        old.write_text(f"<{root}><text>old</text></{root}>")
        new.write_text(f'<{root} onload="{RUN}"><text>new</text>{active_content(origin)}</{root}>')
        show(page, old, new, scratch)
        page.wait_for_timeout(SETTLE_MS)
        assert len(page.frames) == 3 and all(frame.title() != "ran" for frame in page.frames)
        expect(page.locator("main")).to_contain_text(f"<script>{RUN}</script>")
    assert not requests, requests
    # This proves that the recorder would have seen a request.
    page.goto(f"{origin}/control")
    assert "/control" in requests


def main() -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), Recorder)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page(viewport=WIDE)
        check_reading(page, Path(scratch))
        check_keyboard(page)
        check_narrow_window(page, Path(scratch))
        check_folders(page, Path(scratch))
        check_active_content(page, Path(scratch), f"http://127.0.0.1:{server.server_port}")
    print("browser: 5 passed, 0 failed")


if __name__ == "__main__":
    main()
