"""Rules on long associative-commutative terms, beside Maude's `assoc comm`.

Both engines read the term from text and print the result, whose operands are counted
and compared. Maude is stopped after PATIENCE seconds.
"""
import random
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from measure import RULEC, best_of, heading, maude, row, write

PATIENCE = 20
SYMBOLS = "symbol x/1, e/1, u/2 [assoc, comm], plus/2 [assoc, comm], times/2 [assoc, comm];\n"
OPERATORS = ("protecting INT . sort T . subsort Int < T . ops x e : Int -> T .\n"
             "op t : Int T -> T . ops u plus times : T T -> T [assoc comm] .\n"
             "vars A B C : T . vars M N : Int .\n")


@dataclass
class Problem:
    rules: str
    equations: str
    #: The input for rulec and for Maude, from a size.
    terms: Callable[[int], tuple[str, str]]


def shuffled(count: int, distinct: int) -> list[int]:
    numbers = [i % distinct for i in range(count)]
    random.Random(1).shuffle(numbers)
    return numbers


def like_terms(count: int) -> tuple[str, str]:
    numbers = shuffled(count, count // 4)
    return (" + ".join(f"{i % 7 + 2}*x({i})" for i in numbers),
            "plus(" + ", ".join(f"t({i % 7 + 2}, x({i}))" for i in numbers) + ")")


def elements(count: int) -> tuple[str, str]:
    text = "u(" + ", ".join(f"x({i})" for i in shuffled(count, count // 2)) + ")"
    return text, text


def pairs(count: int) -> tuple[str, str]:
    text = "u(" + ", ".join(f"{'xe'[i % 2]}({i // 2 + i % 2 * count // 4})"
                            for i in shuffled(count, count)) + ")"
    return text, text


def product(count: int) -> tuple[str, str]:
    sums = [", ".join(f"{head}({i})" for i in range(int(count ** 0.5))) for head in "xe"]
    text = f"times(plus({sums[0]}), plus({sums[1]}))"
    return text, text


PROBLEMS = {
    "like terms": Problem(
        "calc +; rule collect: ?m*?a + ?n*?a -> (?m + ?n)*?a if integer(?m), integer(?n);",
        "eq plus(t(M, A), t(N, A)) = t(M + N, A) .", like_terms),
    "set": Problem("rule once: u(?a, ?a) -> ?a;", "eq u(A, A) = A .", elements),
    "multiset difference": Problem(
        "rule remove: u(x(?n), e(?n), ?a) -> ?a;", "eq u(x(N), e(N), A) = A .", pairs),
    "distribution": Problem(
        "rule distribute: times(?a, plus(?b, ?c)) -> plus(times(?a, ?b), times(?a, ?c));",
        "eq times(A, plus(B, C)) = plus(times(A, B), times(A, C)) .", product),
}


def measure(folder: Path, name: str, count: int) -> None:
    problem = PROBLEMS[name]
    own, peer = problem.terms(count)
    module = write(folder / "m.rules", f"{SYMBOLS}ruleset all {{ {problem.rules} }}\n")
    ours = best_of(3, [RULEC, "run", module], write(folder / "term", own))
    program = write(folder / "m.maude", f"set show command off .\nfmod M is {OPERATORS}"
                    f"{problem.equations}\nendfm\nred {peer} .\nquit\n")
    try:
        theirs = best_of(1, ["timeout", str(PATIENCE), *maude(program)])
    except subprocess.CalledProcessError as stopped:
        if stopped.returncode != 124:
            raise
        row(name, count, f"{ours.seconds:.3f} s", f"over {PATIENCE} s",
            f"under {ours.seconds / PATIENCE:.3f}")
        return
    if ours.output.count("x(") != theirs.output.count("x("):
        raise SystemExit(f"{name}: the results differ")
    row(name, count, f"{ours.seconds:.3f} s", f"{theirs.seconds:.2f} s",
        f"{ours.seconds / theirs.seconds:.3f}")


def main() -> None:
    heading("problem", "operands", "rulec", "Maude", "ratio")
    with tempfile.TemporaryDirectory() as scratch:
        for name in PROBLEMS:
            for count in (10_000, 100_000):
                measure(Path(scratch), name, count)


if __name__ == "__main__":
    main()
