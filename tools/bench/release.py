"""This checkout beside the last release, which is built in build-release on first use.

EXERCISES is a table with tabs that has the columns `task` and `input`. Without one, the
exercises are seeded.
"""
import argparse
import csv
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from random import Random
from typing import Optional

from measure import RULEC, Command, best_of, heading, row, write
from scaling import many_rules
from school import Exercises

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "3b92513"


def released() -> Path:
    folder = ROOT / "build-release" / RELEASE
    program = folder / "build" / "bin" / "rulec"
    if not program.exists():
        folder.mkdir(parents=True, exist_ok=True)
        files = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
        subprocess.run(["tar", "-xC", folder], input=files, check=True)
        subprocess.run([folder / "tools" / "dev", "run", "poly", "-e", "x"], check=True,
                       stdout=subprocess.DEVNULL)
    return program


def exercises(table: Optional[Path]) -> dict[str, list[str]]:
    by_task = defaultdict(list)
    for own in csv.DictReader(table.open(), delimiter="\t") if table else []:
        by_task[own["task"]].append(own["input"])
    seeded = Exercises(Random(1))
    return by_task or {"solve": [seeded.equation() for _ in range(800)],
                       "integrate": [f"int({seeded.integrand()}, x)" for _ in range(400)]}


def seconds(command: Command) -> float:
    """A batch may fail, since some exercises are declined."""
    return best_of(3, ["sh", "-c", '"$@" 2>/dev/null; [ $? -le 3 ]', "sh", *command]).seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exercises", nargs="?", type=Path)
    tasks, old = exercises(parser.parse_args().exercises), released()

    def compare(job: str, now: float, then: float) -> None:
        row(job, f"{now:.3f} s", f"{then:.3f} s", f"{now / then:.2f}")

    heading("job", "rulec", "the release", "ratio")
    with tempfile.TemporaryDirectory() as scratch:
        times = []
        for task, lines in tasks.items():
            job: Command = ["run", "school", "-r", task,
                            write(Path(scratch, "lines"), "\n".join(lines))]
            times.append((seconds([RULEC, *job, "--no-check"]), seconds([old, *job])))
            compare(task, *times[-1])
        compare("all exercises", sum(own[0] for own in times), sum(own[1] for own in times))
        for count in 500, 5000:
            job = ["compile", "-o", "/dev/null", write(Path(scratch, "m.rules"), many_rules(count))]
            compare(f"compiling {count} rules", seconds([RULEC, *job]), seconds([old, *job]))


if __name__ == "__main__":
    main()
