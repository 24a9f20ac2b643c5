"""Check the page of `--web` in headless Chromium: resolver.py XMLDELTA OFFICE_CASE [SCREENSHOTS]

Most checks start at a `git pull` or a rebase that conflicts, and decide the conflicts on the page as a user would.
OFFICE_CASE is a folder with base.odt, ours.odt and theirs.odt, which must have one conflict.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http.server import ThreadingHTTPServer
from pathlib import Path

from browser import QUIET, SETTLE_MS, Recorder, active_content, requests
from playwright.sync_api import Page, expect, sync_playwright

VERSIONS = ("base", "ours", "theirs")
# Only a hang takes this long.
PATIENCE_SECONDS = 60

Files = Mapping[str, str | bytes]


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

    def write(self, files: Files) -> None:
        for name, content in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def pull(self, base: Files, ours: Files, theirs: Files, how: str = "--no-rebase") -> None:
        """Ada makes ours on `main` and Ben theirs on `topic`, which Ada then pulls."""
        self.sh("xmldelta install --hook && echo '*.*ml merge=xmldelta\n*.odt merge=xmldelta' >.gitattributes")
        steps = ((base, "Ada", "git checkout -qb topic"), (theirs, "Ben", "git checkout -q main"), (ours, "Ada", "true"))
        for files, author, then in steps:
            self.write(files)
            self.sh(f"git add -A && git -c user.name={author} commit -qm version && {then}")
        self.sh(f"git pull {how} . topic", status=1)

    def pull_one(self, name: str, *versions: str | bytes, how: str = "--no-rebase") -> None:
        base, ours, theirs = ({name: content} for content in versions)
        self.pull(base, ours, theirs, how)

    @contextmanager
    def serving(self, page: Page, *arguments: str, status: int = 0) -> Iterator[None]:
        command = ["xmldelta", *arguments, "--web"]
        with subprocess.Popen(command, cwd=self.folder, env=self.environment, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr
                page.goto(next(found[0] for line in server.stderr if (found := re.search(r"http://\S+", line))))
                yield
                expect(page.get_by_role("status")).to_contain_text("You can close this page")
                # While the page offers `git add`, leaving it ends the command.
                page.goto("about:blank")
                assert server.wait(PATIENCE_SECONDS) == status
            finally:
                server.kill()


def press(page: Page, key: str, then_open: int) -> None:
    page.keyboard.press(key)
    expect(page.locator("#progress")).to_contain_text(f"{then_open} of")


def answer(page: Page, button: str, concern: str) -> None:
    expect(page.get_by_role("dialog")).to_contain_text(concern)
    page.get_by_role("dialog").get_by_role("button", name=button, exact=True).click()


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
    repository.pull_one("party.xhtml", BASE, OURS, THEIRS)
    preview = page.frame_locator("iframe")
    with repository.serving(page, "resolve"):
        press(page, "t", then_open=3)
        expect(preview.locator("h1")).to_have_class("small")
        expect(page.locator("#source mark")).to_have_text("Saturday")
        ours, theirs = (page.locator("ins", has_text=day).bounding_box() for day in ("Saturday", "Thursday"))
        assert ours and theirs and ours["x"] < theirs["x"]
        picture(page, "xhtml")
        press(page, "u", then_open=4)
        expect(preview.locator("h1")).to_have_class("huge")
        # A double click decides one conflict, and leaves the focus on its button.
        page.get_by_role("button", name="base a").dblclick()
        expect(page.locator("#progress")).to_contain_text("3 of")
        expect(page.get_by_role("button", name="base a")).to_be_focused()
        page.keyboard.press("e")
        page.get_by_label("Your text").fill("<b>R&D</b> < 5")
        press(page, "Control+Enter", then_open=2)
        expect(preview.locator("b")).to_have_text("R&D")
        expect(page.locator("#heading")).to_contain_text("/ul/li")
        page.keyboard.press("e")
        page.get_by_label("Your text").fill("<li>Jam")
        page.keyboard.press("Control+Enter")
        expect(page.get_by_role("status")).to_contain_text("would not be well-formed")
        picture(page, "edit")
        page.keyboard.press("Escape")
        # Keys that are typed faster than the server answers still reach one conflict each.
        page.keyboard.type("jrt")
        expect(page.locator("nav small")).to_have_text(["base", "edited", "theirs", "both, theirs first"])
        page.get_by_role("button", name="Save s").click()
    merged = repository.sh("git commit -qam merged && git show HEAD:party.xhtml")
    assert merged == party("big", "<b>R&amp;D</b> &lt; 5", "", "Kisses Love"), merged


def check_all_files_of_a_rebase(page: Page, repository: Repository) -> None:
    long_name = f"{'folder' * 30}/a.xml"
    base, ours, theirs = (
        {long_name: f"<p><version>{version}</version></p>", "b.xml": f"<p>On {day} then</p>"}
        for version, day in (("1.0.0", "Friday"), ("1.1.0", "Monday"), ("2.0.0", "Sunday"))
    )
    repository.pull(base, ours, theirs, how="--rebase")
    with repository.serving(page, "resolve", status=1):
        expect(page.locator("nav h2")).to_have_text(["b.xml", long_name])
        expect(page.locator("[data-version=ours]")).to_contain_text("ours (topic, by Ben)<p>On Sunday")
        press(page, "Enter", then_open=2)
        page.keyboard.press("j")
        expect(page.locator("#advice")).to_contain_text("ours (the greater version)")
        assert page.evaluate("[...document.querySelectorAll('html, #list, #question')].every(e => e.scrollWidth <= e.clientWidth)")
        picture(page, "rebase")
        press(page, "Enter", then_open=1)
        page.keyboard.press("s")
        answer(page, "Save anyway", "1 conflict of 2 still open")
        expect(page.locator("#report li")).to_contain_text(["b.xml: nothing decided; 1 conflict left", "resolved 1 conflict"])
        picture(page, "saved")
        page.reload()
        page.get_by_role("button", name="git add").click()
        expect(page.locator("#report")).to_contain_text("ran git add")
    assert repository.sh("git diff --name-only --diff-filter=U") == "b.xml\n"
    assert "2.0.0" in repository.sh(f"git show :{long_name}")


def check_nothing_is_dropped_unasked(page: Page, repository: Repository) -> None:
    repository.pull_one("a.xml", *(f"<r><p>On {day} then</p><q day='{day}'/></r>" for day in ("Friday", "Monday", "Sunday")))
    with repository.serving(page, "resolve"):
        page.keyboard.type("jte")
        page.keyboard.type("some ")
        page.reload()
        expect(page.locator("nav small")).to_have_text(["text not used", "theirs"])
        page.get_by_label("Your text").fill("some <day>")
        page.keyboard.press("Control+Enter")
        expect(page.get_by_role("status")).to_contain_text("All is decided")
        press(page, "u", then_open=1)
        # Without the tab's own copy, the page gets all back from the server.
        expect(page.locator("#result")).to_have_attribute("aria-busy", "false")
        page.evaluate("sessionStorage.clear()")
        page.reload()
        expect(page.get_by_label("Your text")).to_have_value("some <day>")
        page.keyboard.press("q")
        answer(page, "Go back", "The text that you typed")
        page.keyboard.press("s")
        answer(page, "Use my text and save", "is not used")
    assert repository.sh("cat a.xml") == "<r><p>On some &lt;day&gt; then</p><q day='Sunday'/></r>"


def check_a_doubled_key_is_pointed_out(page: Page, repository: Repository) -> None:
    hosts = '<r>\n<host id="{}" port="80" os="bsd" rack="1" zone="east"/>\n<host id="{}" port="25" os="mac" rack="2" zone="west"/>\n</r>'
    repository.pull_one("a.xml", hosts.format("a", "b"), hosts.format("x", "y"), hosts.format("z", "x"))
    with repository.serving(page, "resolve", status=1):
        page.keyboard.type("ots")
        answer(page, "Go back", "a.xml: ")
        expect(page.get_by_label("Warnings")).to_contain_text("host")
        page.keyboard.press("q")
        answer(page, "Quit without saving", "2 conflicts are not saved")


def check_moved_content(page: Page, repository: Repository) -> None:
    book, section = "<book>\n  <title>Cakes</title>\n  {}\n</book>\n", "<section><p>Bake the apple cake for {} minutes.</p></section>"
    repository.pull(
        {"book.xml": book.format(section.format(40))},
        {"book.xml": book.format(section.format(55))},
        {"book.xml": book.format('<include href="cake.xml"/>'), "cake.xml": section.format(40)},
    )
    with repository.serving(page, "resolve"):
        expect(page.locator("#heading")).to_contain_text("theirs moved it to cake.xml")
        picture(page, "moved")
        press(page, "Enter", then_open=0)
        page.keyboard.press("s")
        page.get_by_role("button", name="git add book.xml cake.xml").click()
        expect(page.locator("#report")).to_contain_text("ran git add")
    assert repository.sh("git commit -qm merged && git show HEAD:cake.xml") == section.format(55)


def check_office(page: Page, repository: Repository) -> None:
    files = [Path(sys.argv[2], f"{name}.odt") for name in VERSIONS]
    repository.pull_one("plan.odt", *(file.read_bytes() for file in files))
    with repository.serving(page, "resolve", "plan.odt"):
        expect(page.locator("[data-version=theirs] h4")).to_have_text("theirs (topic, by Ben)")
        theirs = page.locator("ins").last.inner_text()
        picture(page, "odt")
        page.get_by_role("button", name="theirs t", exact=True).click()
        expect(page.locator("#source mark").first).to_contain_text(theirs)
        page.keyboard.press("s")
    repository.sh(f"git commit -qam merged && xmldelta diff HEAD:plan.odt '{files[2].resolve()}'")


def check_patch(page: Page, repository: Repository) -> None:
    repository.write({"old": BASE, "new": OURS})
    repository.sh("xmldelta diff --format delta old new -o delta", status=1)
    for flags, report, result in ((["--dry-run"], "would get", BASE), ([], "written with", BASE.replace("Friday", "Saturday"))):
        with repository.serving(page, "patch", "old", "delta", *flags):
            page.keyboard.type("nyn")
            expect(page.frame_locator("iframe").locator("p").first).to_contain_text("Saturday")
            picture(page, "patch")
            page.keyboard.press("s")
            answer(page, "Save anyway", "1 edit of 4 still open will be left out")
            expect(page.locator("#report")).to_contain_text(f"old: {report} 1 of 4 edits; 3 left out, 0 rejected")
        assert repository.sh("cat old") == result


def check_active_content(page: Page, repository: Repository, origin: str, root: str) -> None:
    texts = ("one", "two", active_content(origin))
    repository.pull_one("a.xml", *(f"<{root}><text>Say {text} now</text></{root}>" for text in texts))
    with repository.serving(page, "resolve"):
        expect(page.locator("#scenes")).to_contain_text("<script>document.title='ran'")
        press(page, "t", then_open=0)
        expect(page.locator("#source")).to_contain_text("<script>")
        page.wait_for_timeout(SETTLE_MS)
        assert len(page.frames) >= 2 and all(frame.title() != "ran" for frame in page.frames)
        page.keyboard.press("s")
    assert not requests, requests


CHECKS = (
    check_xhtml,
    check_all_files_of_a_rebase,
    check_nothing_is_dropped_unasked,
    check_a_doubled_key_is_pointed_out,
    check_moved_content,
    check_office,
    check_patch,
)
ACTIVE_ROOTS = ("html", "svg")


def main() -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), Recorder)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        expect.set_options(timeout=PATIENCE_SECONDS * 1000)
        page = browser.new_page(viewport={"width": 1300, "height": 800})
        for check in CHECKS:
            check(page, Repository(Path(scratch)))
        for root in ACTIVE_ROOTS:
            check_active_content(page, Repository(Path(scratch)), f"http://127.0.0.1:{server.server_port}", root)
    print(f"resolver: {len(CHECKS) + len(ACTIVE_ROOTS)} passed, 0 failed")


if __name__ == "__main__":
    main()
