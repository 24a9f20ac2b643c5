"""Fail if files under src/ import each other in a cycle, or a folder imports one that lies above it: imports.py SRC

A name counts as imported from the file that defines it, however many `pub use` lines pass it on.
Test modules are left out.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]

# From the bottom up. Each may import those before it.
LAYERS = [
    "hash", "sides", "fault", "memory", "parallel", "sequence", "xml", "rules", "conflict", "delta", "diff", "write",
    "merge", "office", "format", "patch", "view", "review", "api", "fuzz", "git", "cli",
]  # fmt: skip
USE = re.compile(r"^\s*(pub(?:\([\w ]+\))? )?use ([^;]+);", re.MULTILINE)
TEST_MODULE = re.compile(r"#\[cfg\(test\)\]\s*mod \w+ \{.*", re.DOTALL)
COMMENT_OR_STRING = re.compile(r"//[^\n]*|r#\".*?\"#|b?'(?:\\.|[^'\\])'|\"(?:\\.|[^\"\\])*\"", re.DOTALL)


def paths_in(tree: str) -> Iterator[tuple[str, Module]]:
    """Each name that a `use` brings in, with its path: `a::{b, c as d}` gives `b` for a::b, and `d` for a::c."""
    prefixes: list[Module] = [()]
    for text, sign in re.findall(r"([^{},]*)([{},]|$)", tree):
        path, _, alias = text.strip().partition(" as ")
        steps = prefixes[-1] + tuple(step for step in path.split("::") if step and step != "self")
        if sign == "{":
            prefixes.append(steps)
        elif path:
            yield alias or steps[-1], steps
        if sign == "}":
            prefixes.pop()


class Crate:
    def __init__(self, root: Path) -> None:
        self.code: dict[Module, str] = {}
        for file in root.rglob("*.rs"):
            module = file.relative_to(root).with_suffix("").parts
            if "laws" not in module and module != ("main",):
                code = TEST_MODULE.sub("", COMMENT_OR_STRING.sub("", file.read_text()))
                self.code[module[:-1] if module[-1] in ("mod", "lib") else module] = code
        self.names = {
            module: {name: path for _, tree in USE.findall(code) for name, path in paths_in(tree)} for module, code in self.code.items()
        }

    def file_of(self, here: Module, path: Module) -> Module | None:
        """The file that defines what a path names. None if that is in another crate, or no path to a module."""
        for index, step in enumerate(path):
            if step in ("crate", "super"):
                here = () if step == "crate" else here[:-1]
            elif (*here, step) in self.code:
                here = (*here, step)
            elif step in self.names[here] and self.names[here][step][0] != step:
                return self.file_of(here, self.names[here][step] + path[index + 1 :])
            else:
                return here if index > 0 else None
        return here

    def imports(self, module: Module) -> set[Module]:
        body = USE.sub("", self.code[module])
        paths = [tuple(path.split("::")) for path in re.findall(r"(?<![\w:])\w+(?:::\w+)+", body)]
        for public, tree in USE.findall(self.code[module]):
            paths += [path for name, path in paths_in(tree) if not public or re.search(rf"\b{re.escape(name)}\b", body)]
        return {file for path in paths if (file := self.file_of(module, path)) and file != module}


def main() -> None:
    crate, faults = Crate(Path(sys.argv[1])), []
    imports = {module: crate.imports(module) for module in crate.code if module}
    for module, files in imports.items():
        above = sorted(file for file in files if LAYERS.index(file[0]) > LAYERS.index(module[0]))
        faults += [f"{'/'.join(module)} imports {'/'.join(file)}, which lies above it" for file in above]
    while True:
        try:
            graphlib.TopologicalSorter(imports).prepare()
            break
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            faults.append("cycle: " + " -> ".join("/".join(module) for module in cycle))
            imports[cycle[0]].remove(cycle[1])
    sys.exit("\n".join(sorted(faults)) or 0)


if __name__ == "__main__":
    main()
