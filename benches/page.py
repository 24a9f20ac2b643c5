"""Time how soon the page of `resolve --web` answers a key, in a file with many conflicts: page.py [XMLDELTA]

A time runs from the key's event to the end of the next frame that Chromium draws. It needs Playwright.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

CONFLICTS = 300
RECORDS_PER_CONFLICT = 20
# A task that a frame's callback starts runs once that frame is drawn.
STOPWATCH = """() => {
    window.times = [];
    addEventListener("keydown", (event) => requestAnimationFrame(
        () => setTimeout(() => times.push(performance.now() - event.timeStamp))), true);
}"""


def version(word: str) -> str:
    records = (
        f'  <item id="{number}">The price is {word if number % RECORDS_PER_CONFLICT == 0 else "fixed"} today</item>\n'
        for number in range(CONFLICTS * RECORDS_PER_CONFLICT)
    )
    return f"<list>\n{''.join(records)}</list>\n"


def times_at(url: str) -> list[float]:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(url)
        page.evaluate(STOPWATCH)
        for count in range(1, CONFLICTS + 1):
            page.keyboard.press("t")
            while page.evaluate("times.length") < count:
                pass
        assert page.locator("#progress").inner_text().startswith(f"0 of {CONFLICTS} ")
        return sorted(page.evaluate("times"))


def main() -> None:
    binary = Path(sys.argv[1] if len(sys.argv) > 1 else "target/release/xmldelta").resolve()
    with tempfile.TemporaryDirectory() as folder:
        for name, word in (("base", "open"), ("ours", "high"), ("theirs", "low")):
            Path(folder, name).write_text(version(word))
        subprocess.run([binary, "merge", "base", "ours", "theirs", "-o", "out"], cwd=folder, capture_output=True, check=False)
        command, environment = [str(binary), "resolve", "--web", "out"], os.environ | {"BROWSER": "true"}
        with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr
                times = times_at(next(found[0] for line in server.stderr if (found := re.search(r"http://\S+", line))))
            finally:
                server.kill()
    slow = times[len(times) * 95 // 100]
    print(f"{CONFLICTS} keys: median {statistics.median(times):.0f} ms, 95th percentile {slow:.0f} ms, slowest {times[-1]:.0f} ms")


if __name__ == "__main__":
    main()
