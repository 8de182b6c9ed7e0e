"""Time and memory at ten times the size, as ratios to the smaller job in the same run."""
import argparse
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, NamedTuple

from measure import RULEC, Command, best_of, heading, module_argument, peak_megabytes, row, write

LISTS = str(Path(__file__).resolve().parents[2] / "rules" / "lists.rules")
NOTHING = "symbol f/1; ruleset nothing { }\n"
PEANO = """symbol z, s/1, down/1;
ruleset count { calc +; rule down: down(?n) -> down(?n - 1) if ?n > 0; }
"""


class Job(NamedTuple):
    name: str
    size: int
    # Writes the files for a size into a folder, and gives rulec's arguments.
    prepare: Callable[[Path, int], Command]


def joined(between: str, pattern: str, count: int) -> str:
    return between.join(pattern.format(i=i + 1, j=i + 2) for i in range(count))


def run(module: str, term: Callable[[int], str], *flags: str) -> Callable[[Path, int], Command]:
    def prepare(folder: Path, size: int) -> Command:
        name = module_argument(folder, module)
        return ["run", name, *flags, write(folder / "terms", term(size) + "\n")]
    return prepare


def on_file(name: str, text: Callable[[int], str], *words: str) -> Callable[[Path, int], Command]:
    return lambda folder, size: [*words, write(folder / name, text(size))]


def compiling(name: str, text: Callable[[int], str]) -> Callable[[Path, int], Command]:
    return on_file(name, text, "compile", "-o", "/dev/null")


def long_sum(size: int) -> str:
    return joined(" + ", "{i}*x{i}^2/y", size)


def deep(size: int) -> str:
    return "f(" * size + "x" + ")" * size


def exercises(size: int) -> str:
    return joined("\n", "(x^2 - {i}^2)/({j}*x - {j}*{i})", size)


def long_fraction(size: int) -> str:
    return f"({joined(' + ', '{i}*x^{i}', size)})/(x^2 + 2*x)"


def many_rules(size: int) -> str:
    rules = joined("\n", "  rule r{i}: f(c{i}, ?x) -> f(c{j}, ?x + {i});", size)
    return f"symbol f/2;\nruleset all {{\n{rules}\n}}\n"


def many_rulesets(size: int) -> str:
    return "symbol f/1;\n" + joined("\n", "ruleset s{i} {{ rule r{i}: f(c{i}) -> c{j}; }}", size)


def rec(size: int) -> str:
    return (f"REC-SPEC M\nCONS\n{joined(chr(10), 'c{i} : -> S', size + 1)}\nOPNS\nf : S -> S\n"
            f"RULES\n{joined(chr(10), 'f(c{i}) -> c{j}', size)}\nEND-SPEC\n")


def ari(size: int) -> str:
    return f"(fun f 1)\n(fun c{size + 1} 0)\n" + joined(
        "\n", "(fun c{i} 0) (rule (f c{i}) c{j})", size)


def verifying(folder: Path, size: int) -> Command:
    arguments = run(PEANO, "down({})".format, "--trace", "--format", "json")(folder, size)
    trace = subprocess.run([RULEC, *arguments], check=True, capture_output=True, text=True).stdout
    return ["verify", arguments[1], write(folder / "trace", trace)]


def equations(size: int) -> str:
    return joined("\n", "x*(x + {j}) = {i}*x + {i}*{j}", size)


def grading(folder: Path, size: int) -> Command:
    write(folder / "input", joined("\n", '{{"key": "x^2 = {i}^2", "answer": "x = +-{i}"}}', size))
    return ["grade", "--format", "json"]


def stepping(folder: Path, size: int) -> Command:
    lines = joined("\n", '{{"op": "attach_form", "term": "2*x + {i} = {i} + 8"}}', size)
    write(folder / "input", '{"op": "init_state", "term": "2*x = 8"}\n' + lines)
    return ["step", "school", "--format", "json"]


JOBS = [
    Job("reading and printing a long sum", 50_000, run(NOTHING, long_sum)),
    Job("`rational` on a sum of unknowns", 20_000,
        run("rational", lambda size: joined(" + ", "x{i}", size))),
    Job("reversing a list", 50_000,
        run(LISTS, lambda size: f"reverse(cat({joined(', ', '{i}', size)}))")),
    Job("a deep term", 100_000, run(NOTHING, deep)),
    Job("a long number", 500_000, run(NOTHING, lambda size: "7" * size)),
    Job("reading LaTeX", 20_000,
        run(NOTHING, lambda size: joined("+", "2x\\frac{{{i}}}{{y}}", size), "--from", "latex")),
    Job("printing JSON", 50_000, run(NOTHING, long_sum, "--format", "json")),
    Job("printing LaTeX", 50_000, run(NOTHING, long_sum, "--format", "latex")),
    Job("printing HTML", 20_000, run(NOTHING, long_sum, "--format", "html")),
    Job("compiling rules", 500, compiling("m.rules", many_rules)),
    Job("compiling rulesets", 2_000, compiling("m.rules", many_rulesets)),
    Job("compiling REC", 5_000, compiling("m.rec", rec)),
    Job("compiling ARI", 5_000, compiling("m.ari", ari)),
    Job("formatting rules", 2_000, on_file("m.rules", many_rules, "fmt")),
    Job("a trace of many steps", 4_000, run(PEANO, "down({})".format, "--trace")),
    Job("verifying it", 4_000, verifying),
    Job("a trace of a long fraction", 1_000, run("rational", long_fraction, "--trace")),
    Job("a batch", 20_000, run("rational", exercises)),
    Job("a batch, `--jobs 2`", 20_000, run("rational", exercises, "--jobs", "2")),
    Job("a traced batch", 1_000, run("rational", exercises, "--trace", "--format", "json")),
    Job("solving equations, traced", 200, run("school", equations, "--trace")),
    Job("grading answers", 1_000, grading),
    Job("the lines of a pupil's work", 50, stepping),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only jobs with this in their name")
    word = parser.parse_args().word
    heading("job", "size", "time", "memory", "time at ten times", "memory at ten times")
    for job in JOBS:
        if word not in job.name:
            continue
        figures = []
        for size in job.size, 10 * job.size:
            with tempfile.TemporaryDirectory() as scratch:
                command = [RULEC, *job.prepare(Path(scratch), size)]
                stdin = next(Path(scratch).glob("input"), None)
                figures.append((best_of(3, command, stdin).seconds, peak_megabytes(command, stdin)))
        (time, memory), (more_time, more_memory) = figures
        row(job.name, job.size, f"{time:.3f} s", f"{memory:.0f} MB",
            f"{more_time / time:.1f}", f"{more_memory / memory:.1f}")


if __name__ == "__main__":
    main()
