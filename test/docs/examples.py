#!/usr/bin/env python3
"""Runs the examples of the README and the docs, compares their output, and follows links.

A block marked "rules NAME" is saved under that name. In a block marked "console",
each line that starts with "$ " is run, and what follows it is its output.
"""
import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def rerun(page, rulec):
    environment = dict(os.environ, PATH=f"{rulec.parent}:{os.environ['PATH']}",
                       RULEC_DATA=str(ROOT / "tools"))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rules").symlink_to(ROOT / "rules")

        def run(command):
            return subprocess.run(command, shell=True, cwd=folder, env=environment, text=True,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout

        def block(match):
            kind, _, name = match[1].partition(" ")
            if name:
                Path(folder, name).write_text(match[2])
            if kind != "console":
                return match[0]
            commands = re.findall(r"^\$ (.*)", match[2], re.MULTILINE)
            return "```console\n" + "".join(f"$ {c}\n{run(c)}" for c in commands) + "```"

        return re.sub(r"^```([^\n]*)\n(.*?)^```", block, page, flags=re.MULTILINE | re.DOTALL)


def broken_links(path):
    prose = re.sub(r"```.*?```|`.*?`", "", path.read_text(), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose):
        target = path.parent / file if file else path
        if not target.exists() or anchor and anchor not in [
                re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
                for title in re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)]:
            yield f"{path.name}: the link to {file}#{anchor} leads nowhere\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true")
    parser.add_argument("rulec", nargs="?", type=Path, default=ROOT / "build/bin/rulec")
    options = parser.parse_args()
    differences = []
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        differences += broken_links(path)
        stated = path.read_text()
        actual = rerun(stated, options.rulec.resolve())
        if options.update:
            path.write_text(actual)
        else:
            differences += difflib.unified_diff(
                stated.splitlines(True), actual.splitlines(True), path.name, "actual")
    sys.exit("".join(differences) or None)


if __name__ == "__main__":
    main()
