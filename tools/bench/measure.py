"""Timing whole processes, for all the benchmarks."""
import math
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

RULEC = Path(__file__).resolve().parents[2] / "build" / "bin" / "rulec"
Command = Sequence[Union[str, Path]]


@dataclass
class Run:
    seconds: float
    output: str


def best_of(runs: int, command: Command, stdin: Optional[Path] = None) -> Run:
    """The fastest of some runs, each of which must succeed."""
    best = math.inf
    for _ in range(runs):
        with open(stdin or "/dev/null") as source, tempfile.TemporaryFile("w+") as sink:
            start = time.perf_counter()
            subprocess.run(command, stdin=source, stdout=sink, check=True)
            best = min(best, time.perf_counter() - start)
            sink.seek(0)
            output = sink.read()
    return Run(best, output)


def peak_megabytes(command: Command, stdin: Optional[Path] = None) -> float:
    """By GNU time, since a child of this process would inherit Python's peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        best_of(1, ["/usr/bin/time", "-f", "%M", "-o", report.name, *command], stdin)
        return int(report.read()) / 1024


def maude(program: Path) -> Command:
    """Maude recurses over terms, so it gets an unlimited stack."""
    script = 'ulimit -s unlimited; exec maude -no-banner -no-wrap -no-advise -batch "$0"'
    return ["sh", "-c", script, program]


def geometric_mean(ratios: Sequence[float]) -> float:
    return math.exp(sum(map(math.log, ratios)) / len(ratios))


def write(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def module_argument(folder: Path, module: str) -> str:
    """For a standard module's name or for the text of a module."""
    return str(write(folder / "m.rules", module)) if ";" in module else module


def heading(*cells: str) -> None:
    """Starts a Markdown table."""
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
