"""A scratch Windows, made with Wine, and folders in which to run the Windows binary."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent
VERSIONS = ("base.xml", "ours.xml", "theirs.xml")
# Far more than any command here takes. It only keeps a hang from stopping the whole run.
TIMEOUT_SECONDS = 300


def compile_c(source: str, output: Path, flag: str) -> None:
    subprocess.run(["x86_64-w64-mingw32-gcc", "-Wall", "-Werror", flag, HERE / source, "-o", output], check=True)


@contextmanager
def windows(prefix: Path) -> Iterator[Path]:
    """Starts Wine with its files in `prefix`, and gives the folder that is its drive C:."""
    prefix.mkdir()
    # The overrides keep Wine from fetching .NET and a browser, and from adding to the desktop's menus.
    os.environ.update(WINEPREFIX=str(prefix), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=", LC_ALL="C.UTF-8")
    os.environ.pop("DISPLAY", None)
    # A server that stays saves seconds on each command.
    subprocess.run(["wineserver", "--persistent"], check=True)
    try:
        with (prefix / "boot.log").open("w") as log:
            status = subprocess.run(["wine", "wineboot", "--init"], stdout=log, stderr=log, timeout=TIMEOUT_SECONDS, check=False)
        assert status.returncode == 0, (prefix / "boot.log").read_text()
        library = prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            compile_c("process_prng.c", library, "-shared")
        yield prefix / "drive_c"
    finally:
        # This ends only the Wine of this prefix.
        subprocess.run(["wineserver", "--kill"], check=False)
        subprocess.run(["wineserver", "--wait"], check=False)


def windows_path(path: Path) -> str:
    """Wine's drive Z: is the root of the file system."""
    return "Z:" + str(path).replace("/", "\\")


@dataclass
class Sandbox:
    """A folder that starts with the three versions of docs/example."""

    folder: Path
    program: Path

    def __post_init__(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        for name in VERSIONS:
            shutil.copyfile(PROJECT / "docs/example" / name, self.folder / name)

    def read(self, name: str) -> str:
        return (self.folder / name).read_bytes().decode()

    def write(self, name: str, text: str, encoding: str = "utf-8") -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(text.encode(encoding))

    def command(self, *words: str | Path, exits: int = 0) -> str:
        """Runs a command, and returns its standard output followed by its standard error."""
        done = subprocess.run(words, cwd=self.folder, input=b"", capture_output=True, timeout=TIMEOUT_SECONDS, check=False)
        said = (done.stdout + done.stderr).decode(errors="replace")
        assert done.returncode == exits, f"{words} exited with {done.returncode}, not {exits}:\n{said}"
        assert not list(self.folder.rglob(".xmldelta-*")), f"{words} left a temporary file"
        return said

    def run(self, *arguments: str, exits: int = 0, says: str = "") -> str:
        """Runs the Windows binary."""
        said = self.command("wine", self.program, *arguments, exits=exits)
        assert says in said, f"{arguments} did not say {says!r}:\n{said}"
        return said

    def run_with(self, variables: dict[str, str], arguments: str, exits: int = 0) -> str:
        """Runs it from a batch file, since Wine sets variables such as HOMEPATH anew for each program that Linux starts."""
        settings = "".join(f'set "{name}={value}"\r\n' for name, value in variables.items())
        self.write("run.bat", f"@echo off\r\n{settings}%1 {arguments}\r\nexit /b %errorlevel%\r\n")
        return self.command("wine", "cmd", "/c", "run.bat", windows_path(self.program), exits=exits)
