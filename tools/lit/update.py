#!/usr/bin/env python3
"""Brings golden files up to date: the results in `test` lines, and the CHECK lines of lit tests.

`rulec update` runs this script. To see what FileCheck is given, it runs lit with a stand-in
for FileCheck at the front of the PATH.
"""
from __future__ import annotations

import argparse
import difflib
import glob
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

# It keeps each call's arguments, folder and input, and lets the test go on.
STAND_IN = """#!/bin/sh
call=$(mktemp -d "${0%/*}/call.XXXXXXXX")
printf '%s\\0' "$PWD" "$@" > "$call/arguments"
case " $* " in *-input-file*) ;; *) cat > "$call/input";; esac
"""
TOKEN = re.compile(r'//[^\r\n]*|"(?:\\.|[^"\\\n])*"|=>|\S')
# A golden line may hold a line number, which the update itself changes.
MAX_ROUNDS = 4


def fail(message: str) -> NoReturn:
    print(f"rulec: error: {message}", file=sys.stderr)
    sys.exit(2)


def warn(path: Path, message: str) -> None:
    print(f"{os.path.relpath(path)}: warning: {message}", file=sys.stderr)


def read(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")


def encoded(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def replace(path: Path, text: str) -> None:
    """Shows the change, and makes it in one step."""
    if not path.stat().st_mode & 0o222:
        return warn(path, "not updated, as it is read-only")
    name = os.path.relpath(path)
    for line in difflib.unified_diff(read(path).splitlines(), text.splitlines(), name, name,
                                     n=1, lineterm=""):
        sys.stdout.buffer.write(encoded(line + "\n"))
    sys.stdout.flush()
    target = path.resolve()
    with tempfile.NamedTemporaryFile(dir=target.parent, prefix=".rulec-", delete=False) as draft:
        try:
            draft.write(encoded(text))
            draft.flush()
            shutil.copymode(target, draft.name)
            os.replace(draft.name, target)
        finally:
            Path(draft.name).unlink(missing_ok=True)


def with_result(text: str, line: int, column: int, result: str) -> str:
    """Replaces what the test at this place expects."""
    start = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", text))][line - 1] + column - 1
    tokens = [token for token in TOKEN.finditer(text, start) if token[0][:2] != "//"]
    spellings = [token[0] for token in tokens]
    first, last = tokens[spellings.index("=>") + 1], tokens[spellings.index(";") - 1]
    return text[:first.start()] + result + text[last.end():]


def update_test_lines(path: Path, rulec: str) -> bool:
    """Returns whether all of them pass now."""
    def run(module: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([rulec, "test", "--format=json", module], capture_output=True,
                              text=True, errors="replace")

    text = read(path)
    if not re.search(r"\btest\s[^;]*=>", text.replace("\0", "")):
        return True
    outcome = run(os.path.join(".", path))
    changed = [test for test in map(json.loads, outcome.stdout.splitlines()) if "actual" in test]
    if changed and "\0" not in text:
        for test in reversed(changed):
            text = with_result(text, test["line"], test["column"], test["actual"])
        # The copy stands beside the module, so that it has the same imports.
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".rulec-") as copy:
            copy.write(encoded(text))
            copy.flush()
            trial = run(copy.name)
        if trial.stdout and '"actual"' not in trial.stdout:
            replace(path, text)
            outcome = run(os.path.join(".", path))
    sys.stderr.write(outcome.stderr)
    return outcome.returncode == 0


@dataclass
class Call:
    """One call of FileCheck."""
    file: Path
    prefixes: list[str]
    options: list[str]
    output: str

    @staticmethod
    def recorded(folder: Path) -> Call:
        cwd, *arguments = read(folder / "arguments").split("\0")[:-1]
        parser = argparse.ArgumentParser(allow_abbrev=False)
        parser.add_argument("file")
        parser.add_argument("--check-prefix", "--check-prefixes", "-check-prefix",
                            "-check-prefixes", action="append", dest="prefixes")
        parser.add_argument("--input-file", "-input-file", default=folder / "input")
        parser.add_argument("--implicit-check-not", action="append", default=[], dest="banned")
        known, options = parser.parse_known_args(arguments)
        prefixes = ",".join(known.prefixes or ["CHECK"])
        options += [f"--check-prefixes={prefixes}"]
        options += [f"--implicit-check-not={pattern}" for pattern in known.banned]
        return Call(Path(cwd, known.file).resolve(), prefixes.split(","), options,
                    read(Path(cwd, known.input_file)))

    def passes(self, text: str, filecheck: str) -> bool:
        with tempfile.NamedTemporaryFile() as copy:
            copy.write(encoded(text))
            copy.flush()
            return not subprocess.run([filecheck, copy.name, *self.options],
                                      input=encoded(self.output), capture_output=True).returncode


@dataclass
class Directive:
    index: int
    lead: str
    kind: str
    pattern: str

    def matches(self, line: str, whole: bool) -> bool:
        if self.kind == "-EMPTY":
            return not line
        parts = re.split(r"\{\{(.*?)\}\}(?!\})|\[\[(.*?)\]\]", " ".join(self.pattern.split()))
        pieces = [re.escape(part) if at % 3 == 0 else f"(?:{part})" if at % 3 == 1 else ".*"
                  for at, part in enumerate(parts) if part is not None]
        try:
            return bool((re.fullmatch if whole else re.search)("".join(pieces),
                                                               " ".join(line.split())))
        except re.error:
            return False


def aligned(directives: list[Directive], lines: list[str], whole: bool) -> dict[int, int]:
    """The most directives that still match in their order, each with its line."""
    best = [[0] * (len(lines) + 1) for _ in range(len(directives) + 1)]
    for d in reversed(range(len(directives))):
        for n in reversed(range(len(lines))):
            fits = directives[d].matches(lines[n], whole)
            best[d][n] = best[d + 1][n + 1] + 1 if fits else max(best[d + 1][n], best[d][n + 1])
    pairs, d, n = {}, 0, 0
    while d < len(directives) and n < len(lines):
        if directives[d].matches(lines[n], whole):
            pairs[d], d, n = n, d + 1, n + 1
        elif best[d + 1][n] >= best[d][n + 1]:
            d += 1
        else:
            n += 1
    return pairs


def with_output(text: str, call: Call) -> str:
    """Keeps the directives that still match, and puts the output in place of the others."""
    prefix, lines = call.prefixes[-1], call.output.splitlines()
    source = text.splitlines(keepends=True)
    ending = "\r\n" if "\r\n" in text else "\n"
    form = re.compile(rf"(\W*)(?<![\w-]){re.escape(prefix)}(-NEXT|-EMPTY|-LABEL|):(.*)", re.S)
    old = [Directive(index, *found.groups()) for index, line in enumerate(source)
           if (found := form.fullmatch(line))]
    pairs = aligned(old, lines, "-match-full-lines" in "".join(call.options))
    follows = [own.kind in ("-NEXT", "-EMPTY") for own in old]
    # One unbroken block is taken to be the whole output.
    is_golden = all(follows[1:]) and (len(old) != 1 or "-match-full-lines" in "".join(call.options))

    def written(lead: str, line: str, is_next: bool) -> str:
        if not line.strip():
            return f"{lead}{prefix}-EMPTY:{ending}" if is_next else ""
        line = re.sub(r"\{\{+|\[\[+", lambda own: "{{" + re.escape(own[0]) + "}}", line.rstrip())
        line = line.replace(str(call.file.parent), "{{.*}}")
        label = prefix + ("-NEXT:" if is_next else ":")
        return f"{lead}{label.ljust(len(prefix) + 6 if len(lines) > 1 else 0)} {line}{ending}"

    if not old:
        comment = re.search(r"^(\W*?)RUN:", text, re.M)
        lead = comment[1].strip("\r\n") if comment else ""
        return text + ending * (not text.endswith("\n")) + "".join(
            written(lead, line, n > 0) for n, line in enumerate(lines))
    at = 0
    for d, own in enumerate(old):
        anchor = min((later for later in pairs if later >= d), default=None)
        end = len(lines) if anchor is None else pairs[anchor]
        if d in pairs:
            first, last = at if follows[d] or is_golden else end, end + 1
        elif at == end:
            first = last = at
        else:
            first = at if follows[d] or is_golden else max(
                range(at, end),
                key=lambda n: difflib.SequenceMatcher(None, own.pattern, lines[n]).ratio())
            last = first + 1
        if is_golden and d == len(old) - 1:
            last = len(lines)
        new = ""
        for n in range(first, last):
            is_next = n > 0 and (follows[d] or n > first)
            if pairs.get(d) == n and is_next == follows[d]:
                new += source[own.index].rstrip("\r\n") + ending
            else:
                new += written(own.lead, lines[n], is_next)
        source[own.index], at = new, last
    return "".join(source)


class Lit:
    def __init__(self, options: argparse.Namespace) -> None:
        debian = sorted(glob.glob("/usr/lib/llvm-*/build/utils/lit/lit.py"))
        found = options.lit or shutil.which("lit") or shutil.which("llvm-lit") or (
            debian[-1] if debian else fail("lit is not installed"))
        self.command = [sys.executable, "-B", found] if found.endswith(".py") else [found]
        self.command += [f"-D{parameter}" for parameter in options.D]
        self.filecheck = shutil.which("FileCheck") or shutil.which("FileCheck", path=os.path.join(
            os.path.dirname(os.path.realpath(found)), "../../../bin"))
        self.rulec: str = options.rulec

    def run(self, paths: list[Path], stand_ins: dict[str, str]) -> tuple[list[str], list[Call]]:
        """Returns the tests that failed, and the calls of a stand-in for FileCheck."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for program, script in stand_ins.items():
                (folder / program).write_text(script)
                (folder / program).chmod(0o755)
            rulec = folder / "rulec" if "rulec" in stand_ins else self.rulec
            outcome = subprocess.run(
                [*self.command, f"-Drulec={rulec}", "--path", name, "-o", folder / "results",
                 *(path.absolute() for path in paths)], capture_output=True, text=True,
                errors="replace", env={**os.environ, "PATH": f"{name}:{os.environ['PATH']}"})
            if not (folder / "results").exists():
                if "did not discover any tests" not in outcome.stderr:
                    fail("lit failed:\n" + outcome.stderr.rstrip())
                return [], []
            failed = [test["name"].split(" :: ")[-1]
                      for test in json.loads(read(folder / "results"))["tests"]
                      if test["code"] in ("FAIL", "UNRESOLVED", "TIMEOUT", "XPASS")]
            return failed, [Call.recorded(call) for call in sorted(folder.glob("call.*"))]


def is_made_by_test(file: Path, paths: list[Path]) -> bool:
    shared = max((os.path.commonpath([file.resolve(), path.resolve()]) for path in paths), key=len)
    return "Output" in file.resolve().relative_to(shared).parts


def update_checks(paths: list[Path], lit: Lit) -> bool:
    """Returns whether a file has changed."""
    filecheck = lit.filecheck or fail("FileCheck is not installed")
    broken, calls = lit.run(paths, {"FileCheck": STAND_IN})
    by_file = defaultdict(list)
    for call in calls:
        # What a command printed before it failed is no golden output.
        if not is_made_by_test(call.file, paths) and not any(map(call.file.match, broken)):
            by_file[call.file].append(call)
    changed = False
    for path, own in sorted(by_file.items()):
        old = text = read(path)
        for call in sorted(own, key=lambda call: call.prefixes):
            if call.output.strip() and not call.passes(text, filecheck):
                new = with_output(text, call)
                if all(other.passes(new, filecheck) for other in own
                       if call.prefixes[-1] in other.prefixes):
                    text = new
        if text != old:
            replace(path, text)
            changed |= read(path) == text
    return changed


def update(paths: list[Path], options: argparse.Namespace) -> bool:
    modules = [file for path in paths
               for file in (sorted(path.rglob("*.rules")) if path.is_dir() else [path])
               if file.suffix == ".rules" and file.is_file() and not is_made_by_test(file, paths)]
    # A lit test may be about a `test` line that fails.
    passed = all([update_test_lines(path, options.rulec) for path in modules
                  if not re.search(r"RUN:.*\b(not|exits)\b.* test\b", read(path))])
    suites = [path for path in paths if (path.is_dir() or "RUN:" in read(path)) and any(
        (folder / "lit.cfg.py").exists() for folder in [path, *path.resolve().parents])]
    suites += [found.parent for path in paths if path not in suites
               for found in path.rglob("lit.cfg.py")]
    if not suites:
        return passed
    lit = Lit(options)
    for _ in range(MAX_ROUNDS):
        if not update_checks(suites, lit):
            break
    failed, _calls = lit.run(suites, {})
    for name in failed:
        print(f"{name}: error: the test still fails; 'lit -v' shows why", file=sys.stderr)
    return passed and not failed


def record_firings(paths: list[Path], options: argparse.Namespace) -> bool:
    log, rulec = shlex.quote(options.firings), shlex.quote(options.rulec)
    failed, _ = Lit(options).run(
        paths, {"rulec": f'#!/bin/sh\nRULEC_FIRINGS={log} exec {rulec} "$@"\n'})
    for name in failed:
        print(f"{name}: warning: this lit test fails", file=sys.stderr)
    return not failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[Path(".")])
    parser.add_argument("--rulec", default="rulec")
    parser.add_argument("--lit", help="the path of lit")
    parser.add_argument("-D", action="append", default=[], help="a parameter for lit")
    parser.add_argument("--firings", help="only add the rules that lit tests fire to this file")
    options = parser.parse_args()
    try:
        for path in options.paths:
            path.stat()
        return not (record_firings if options.firings else update)(options.paths, options)
    except OSError as fault:
        fail(f"{fault.filename}: {fault.strerror}")


if __name__ == "__main__":
    sys.exit(main())
