"""Puts one typical mistake into a line of seeded derivations, and asks `rulec step` to name it.

Every second mistake is also tidied by a correct line. One that leaves the value alone is drawn
again. The unchanged derivations must be accepted whole. Run it with the Python that has SymPy.
"""
import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Any

from measure import RULEC, heading, row, write
from school import Exercises

STDLIB = Path(__file__).resolve().parents[2] / "stdlib"


def ask(arguments: list[Any], lines: list[str]) -> list[Any]:
    done = subprocess.run(
        [RULEC, *arguments, "--format", "json"],
        input="\n".join(lines),
        text=True,
        stdout=subprocess.PIPE,
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def lines_of(trace: Any) -> list[str]:
    return [
        trace["input"],
        *{step["line"]: step["result"] for step in trace.get("steps", [])}.values(),
    ]


def check(solutions: list[list[str]]) -> list[Any]:
    return ask(
        ["step", "school"],
        [json.dumps({"op": "check_solution", "lines": lines}) for lines in solutions],
    )


def exercise(draw: Exercises) -> str:
    n, line, quadratic = draw.n, draw.line, draw.quadratic
    return draw.rng.choice(
        (
            draw.equation(),
            draw.equation(),
            draw.inequality(),
            f"int({draw.integrand()}, x)",
            f"diff({draw.integrand()}, x)",
            f"{line()}^2 - {n()}*{quadratic()}",
            f"{n()}/{n()} + {n()}/{n()}",
            f"{n()}/{line()} - {line()}/{line()}",
            f"({n()}*x^3*y)^2*x^{n()}/y^{n()}",
        )
    )


def as_rules(folder: Path) -> tuple[Path, list[str]]:
    """A module in which each mistake is a strategy that makes it once."""
    shutil.copytree(STDLIB / "school", folder, dirs_exist_ok=True)
    source = (folder / "mistakes.rules").read_text()
    names = re.findall(r"^rule (\w+)", source, re.M)
    source = source.replace(" [mistake]", "") + "".join(
        f"strategy make_{n} = once({n});" for n in names
    )
    image = folder / "mistakes.rlc"
    subprocess.run(
        [RULEC, "compile", write(folder / "mistakes.rules", source), "-o", image],
        check=True,
        stderr=subprocess.DEVNULL,
    )
    return image, names


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1000)
    options = parser.parse_args()
    rng = Random(options.seed)
    draw = Exercises(rng)
    traces = ask(
        ["run", "school", "--trace"], [exercise(draw) for _ in range(options.count * 8 // 5)]
    )
    derivations = [lines_of(t) for t in traces if t["status"] == "ok" and t["steps"]]
    refused = 0
    for lines, reply in zip(derivations, check(derivations), strict=True):
        for before, line, verdict in zip(lines, lines[1:], reply["lines"]):
            if verdict["status"] != "ok":
                refused += 1
                print(f"refused: {before} ; {line}: {verdict}", file=sys.stderr)

    starts = [lines[: rng.randrange(1, len(lines))] for lines in derivations]
    choices: list[list[str]] = [[] for _ in starts]
    with tempfile.TemporaryDirectory() as scratch:
        image, names = as_rules(Path(scratch))
        for name in names:
            made = ask(
                ["run", image, "-r", f"make_{name}", "--trace"], [lines[-1] for lines in starts]
            )
            for own, trace in zip(choices, made, strict=True):
                if trace.get("steps"):
                    own.append(trace["result"])
    cases = [(lines, rng.choice(own)) for lines, own in zip(starts, choices) if own]
    tidied = map(lines_of, ask(["run", "school", "--trace"], [wrong for _, wrong in cases]))
    solutions = [
        [*lines, after[: 1 + index % 2][-1]]
        for index, ((lines, _), after) in enumerate(zip(cases, tidied))
    ]
    verdicts = [
        (lines, reply.get("lines", [reply])[-1])
        for lines, reply in zip(solutions, check(solutions), strict=True)
    ]
    verdicts = [pair for pair in verdicts if pair[1]["status"] != "ok"][: options.count]
    missed = [pair for pair in verdicts if pair[1].get("diagnosis") != "mistake"]
    for lines, verdict in missed:
        print(f"not named: {lines[-2]} ; {lines[-1]}: {verdict}", file=sys.stderr)
    heading("correct lines", "refused", "mistakes", "named")
    row(
        sum(len(lines) - 1 for lines in derivations),
        refused,
        len(verdicts),
        len(verdicts) - len(missed),
    )
    sys.exit(bool(refused))


if __name__ == "__main__":
    main()
