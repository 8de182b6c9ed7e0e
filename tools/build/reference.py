#!/usr/bin/env python3
"""Prints docs/reference/stdlib.md, made from the doc comments and tests of the standard library."""
import re
from pathlib import Path

STDLIB = Path(__file__).resolve().parents[2] / "stdlib"
PUBLIC = re.compile(
    r"((?:^///.*\n)+)(?:reverse )?(?:ruleset|strategy) (\w+)\b(?![^=\n]*\[[^]]*private)",
    re.MULTILINE)


def prose(comment: str) -> str:
    text = "\n".join(line.lstrip("/").strip() for line in comment.splitlines())
    return text.replace("*", r"\*")


def module(path: Path) -> str:
    source = path.read_text()
    page = f"\n## {path.stem}\n\n{prose(source.partition(2 * chr(10))[0])}\n"
    if (tasks := path.with_suffix("") / "tasks.rules").exists():
        source = tasks.read_text()
    for comment, name in PUBLIC.findall(source):
        page += f"\n### `{name}`\n\n{prose(comment)}\n"
        if tests := re.findall(rf"^test {name}: (.*);$", source, re.MULTILINE):
            page += "\n" + "".join(f"    {test}\n" for test in tests)
    return page


if __name__ == "__main__":
    print("# The standard library\n\n`tools/build/reference.py` generates this page from the "
          "[sources](../../stdlib), which also explain each rule.")
    print("".join(map(module, sorted(STDLIB.glob("*.rules")))), end="")
