"""Check the page of `--web` in headless Chromium: resolver.py XMLDELTA OFFICE_CASE [SCREENSHOTS]

Most checks start at a `git pull` that conflicts, and decide the conflicts on the page as a user would.
OFFICE_CASE is a folder with base.odt, ours.odt and theirs.odt, which must have one conflict.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import ThreadingHTTPServer
from pathlib import Path

from browser import QUIET, SETTLE_MS, Recorder, active_content, requests
from playwright.sync_api import Page, expect, sync_playwright

VERSIONS = ("base", "ours", "theirs")
# Only a hang takes this long.
PATIENCE_SECONDS = 60


class Repository:
    def __init__(self, folder: Path) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        path = f"{Path(sys.argv[1]).resolve().parent}{os.pathsep}{os.environ['PATH']}"
        self.environment = {"PATH": path, "HOME": str(self.folder), "BROWSER": "true", "GIT_CONFIG_NOSYSTEM": "1"}
        self.sh("git init -qb main . && git config user.name Test && git config user.email test@example.com")

    def sh(self, script: str, status: int = 0) -> str:
        done = subprocess.run(["sh", "-c", script], cwd=self.folder, env=self.environment, capture_output=True, text=True, check=False)
        assert done.returncode == status, (script, done.stdout, done.stderr)
        return done.stdout

    def pull(self, name: str, base: bytes, ours: bytes, theirs: bytes) -> None:
        self.sh(f"xmldelta install --hook && echo '{name} merge=xmldelta' >.gitattributes")
        for content, then in ((base, "git checkout -qb topic"), (theirs, "git checkout -q main"), (ours, "true")):
            (self.folder / name).write_bytes(content)
            self.sh(f"git add -A && git commit -qm version && {then}")
        self.sh("git pull --no-rebase . topic", status=1)

    @contextmanager
    def serving(self, page: Page, *arguments: str, status: int = 0) -> Iterator[None]:
        command = ["xmldelta", *arguments, "--web"]
        with subprocess.Popen(command, cwd=self.folder, env=self.environment, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr
                page.goto(next(found[0] for line in server.stderr if (found := re.search(r"http://\S+", line))))
                yield
                expect(page.get_by_role("status")).to_contain_text("You can close this page")
                assert server.wait(PATIENCE_SECONDS) == status
            finally:
                server.kill()


def press(page: Page, key: str, then_open: int) -> None:
    page.keyboard.press(key)
    expect(page.locator("nav p")).to_contain_text(f"{then_open} of")


def picture(page: Page, name: str) -> None:
    for scheme in ("light", "dark") if len(sys.argv) > 3 else ():
        page.emulate_media(color_scheme="dark" if scheme == "dark" else "light")
        page.screenshot(path=Path(sys.argv[3], f"{name}-{scheme}.png"), full_page=True)


def party(size: str, day: str, food: str, greeting: str) -> str:
    return (
        f'<html xmlns="http://www.w3.org/1999/xhtml">\n  <body>\n    <h1 class="{size}">The summer party</h1>\n'
        f"    <p>We meet in the garden behind the old mill on {day} at noon. Bring a chair.</p>\n"
        f"    <ul>\n      <li>Bread and butter</li>{food}\n      <li>Lemonade</li>\n    </ul>\n"
        f"    <p>{greeting} to all of you.</p>\n  </body>\n</html>\n"
    )


BASE = party("big", "Friday", "\n      <li>Apple cake with cream</li>", "Hello")
OURS = party("huge", "Saturday", "\n      <li>Apple cake with custard</li>", "Love")
THEIRS = party("small", "Thursday", "", "Kisses")


def check_xhtml(page: Page, repository: Repository) -> None:
    repository.pull("party.xhtml", BASE.encode(), OURS.encode(), THEIRS.encode())
    preview = page.frame_locator("iframe")
    with repository.serving(page, "resolve"):
        press(page, "t", then_open=3)
        expect(preview.locator("h1")).to_have_class("small")
        ours, theirs = (page.locator("ins", has_text=day).bounding_box() for day in ("Saturday", "Thursday"))
        assert ours and theirs and ours["x"] < theirs["x"]
        picture(page, "xhtml")
        press(page, "u", then_open=4)
        expect(preview.locator("h1")).to_have_class("huge")
        press(page, "a", then_open=3)
        page.keyboard.press("e")
        page.get_by_label("Your text").fill("<b>Sunday")
        page.keyboard.press("Control+Enter")
        expect(page.get_by_role("status")).to_contain_text("would not be well-formed")
        page.keyboard.type("</b>")
        picture(page, "edit")
        press(page, "Control+Enter", then_open=2)
        expect(preview.locator("b")).to_have_text("Sunday")
        # Keys that are typed faster than the answers come still reach one conflict each.
        page.keyboard.type("jrt")
        expect(page.locator("nav small")).to_have_text(["base", "edited", "theirs", "both, theirs first"])
        page.get_by_role("button", name="Save").last.click()
    merged = repository.sh("git commit -qam merged && git show HEAD:party.xhtml")
    assert merged == party("big", "<b>Sunday</b>", "", "Kisses Love"), merged


def check_office(page: Page, repository: Repository) -> None:
    files = [Path(sys.argv[2], f"{name}.odt") for name in VERSIONS]
    repository.pull("plan.odt", *(file.read_bytes() for file in files))
    with repository.serving(page, "resolve", status=1):
        press(page, "o", then_open=0)
        page.keyboard.press("q")
    repository.sh("git commit -qam merged", status=1)
    repository.sh("git checkout -m plan.odt")
    with repository.serving(page, "resolve", "plan.odt"):
        theirs = page.locator("ins").last.inner_text()
        picture(page, "odt")
        page.get_by_role("button", name="theirs t", exact=True).click()
        expect(page.locator("#source")).to_contain_text(theirs)
        page.keyboard.press("s")
    repository.sh(f"git commit -qam merged && xmldelta diff HEAD:plan.odt '{files[2].resolve()}'")


def check_patch(page: Page, repository: Repository) -> None:
    for name, text in (("old", BASE), ("new", OURS)):
        (repository.folder / name).write_text(text, encoding="utf-8")
    repository.sh("xmldelta diff --format delta old new -o delta", status=1)
    with repository.serving(page, "patch", "old", "delta"):
        page.keyboard.type("nyn")
        expect(page.locator("nav p")).to_contain_text("1 of")
        expect(page.frame_locator("iframe").locator("p").first).to_contain_text("Saturday")
        picture(page, "patch")
        page.keyboard.press("s")
    assert repository.sh("cat old") == BASE.replace("Friday", "Saturday")


def check_typed_text_is_saved(page: Page, repository: Repository) -> None:
    repository.pull("a.xml", *(f"<p>On {day} then</p>".encode() for day in ("Friday", "Monday", "Sunday")))
    with repository.serving(page, "resolve"):
        page.keyboard.press("e")
        for text, answer in (("<day", "Refused"), ("some day", "Saved")):
            page.get_by_label("Your text").fill(text)
            page.get_by_role("button", name="Save s").click()
            expect(page.get_by_role("status")).to_contain_text(answer)
    assert repository.sh("cat a.xml") == "<p>On some day then</p>"


def check_active_content(page: Page, repository: Repository, origin: str, root: str) -> None:
    texts = ("one", "two", active_content(origin))
    repository.pull("a.xml", *(f"<{root}><text>Say {text} now</text></{root}>".encode() for text in texts))
    with repository.serving(page, "resolve"):
        expect(page.locator(".panes")).to_contain_text("<script>document.title='ran'")
        press(page, "t", then_open=0)
        page.wait_for_timeout(SETTLE_MS)
        assert len(page.frames) >= 2 and all(frame.title() != "ran" for frame in page.frames)
        page.keyboard.press("s")
    assert not requests, requests


def main() -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), Recorder)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page(viewport={"width": 1300, "height": 800})
        for check in (check_xhtml, check_office, check_patch, check_typed_text_is_saved):
            check(page, Repository(Path(scratch)))
        for root in ("html", "svg"):
            check_active_content(page, Repository(Path(scratch)), f"http://127.0.0.1:{server.server_port}", root)
    print("resolver: 6 passed, 0 failed")


if __name__ == "__main__":
    main()
