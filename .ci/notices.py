"""Copy the licences of all that is linked into the binary for a target: notices.py TARGET FOLDER

Each part gets a folder with its own licence files, and README.txt lists the parts. A part without a licence stops
the release.
"""

import json
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice|authors", re.IGNORECASE)
# Files that hold a notice under another name. libgit2's COPYING does not mention LibXDiff, which is under the LGPL 2.1.
OTHER_NOTICES = {"libgit2-sys": ["libgit2/deps/xdiff/xdiff.h"]}
# For each target, the Debian packages that hold the notices of its C runtime.
RUNTIMES = {
    "x86_64-unknown-linux-musl": ["musl"],
    "x86_64-pc-windows-gnu": ["mingw-w64-common", "gcc-mingw-w64-base"],
}
INTRODUCTION = """\
xmldelta contains the software listed below. Each folder here holds the licences and notices of one part.
The source of each crate is at https://crates.io/crates/NAME/VERSION.

The crate libgit2-sys contains libgit2, which is under the GPL 2 with a linking exception, and LibXDiff, which is
under the LGPL 2.1 or later. Both licences are in its file libgit2/COPYING.

"""


@dataclass
class Part:
    name: str
    licence: str
    root: Path
    files: list[Path]
    repository: str | None = None


def output(*command: str) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def licence_files(root: Path) -> list[Path]:
    """At any depth, since a crate can bundle a C library or data under a licence of its own."""
    return [file for file in sorted(root.rglob("*")) if LICENCE_FILE.match(file.name) and file.suffix != ".rs" and file.is_file()]


def crates(target: str) -> list[Part]:
    # Build scripts, macros and tests put none of their own code into the binary.
    tree = output("cargo", "tree", "--locked", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", target))
    parts = []
    for package in metadata["packages"]:
        name, version, root = package["name"], package["version"], Path(package["manifest_path"]).parent
        if (name, f"v{version}") in linked and package["id"] not in metadata["workspace_members"]:
            files = licence_files(root) + [root / file for file in OTHER_NOTICES.get(name, [])]
            parts.append(Part(f"{name}-{version}", package["license"] or "see its folder", root, files, package["repository"]))
    return parts


def with_files(part: Part, parts: list[Part]) -> Part:
    """The part itself or, if its authors packed the licence only with another crate of the same repository, that crate."""
    kin = [other for other in parts if part.repository and (other.repository, other.licence) == (part.repository, part.licence)]
    for candidate in [part, *kin]:
        if candidate.files:
            return candidate
    sys.exit(f"notices.py: found no licence file for {part.name} in {part.root}")


def runtimes(target: str) -> list[Part]:
    rust = Path(output("rustc", "--print", "sysroot").strip(), "share/doc/rust")
    rust_files = [rust / "COPYRIGHT-library.html", *(rust / "licenses").glob("*")]
    parts = [Part("rust-standard-library", "MIT OR Apache-2.0, and others", rust, rust_files)]
    for package in RUNTIMES[target]:
        root = Path("/usr/share/doc", package)
        parts.append(Part(package, "see its folder", root, [root / "copyright"]))
    return parts


def main() -> None:
    target, out = sys.argv[1], Path(sys.argv[2])
    parts = crates(target) + runtimes(target)
    for part in parts:
        source = with_files(part, parts)
        for file in source.files:
            copy = out / part.name / file.relative_to(source.root)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    (out / "README.txt").write_text(INTRODUCTION + "".join(f"{part.name}: {part.licence}\n" for part in parts), encoding="utf-8")


if __name__ == "__main__":
    main()
