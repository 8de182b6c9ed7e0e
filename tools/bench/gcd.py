"""`rulec poly gcd` and `factor` beside FLINT, as whole processes. Answers are compared."""
import argparse
import re
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Callable, Hashable

from measure import RULEC, best_of, geometric_mean, heading, peak_megabytes, row, write
from polynomials import (Polynomial, associates, build_flint_peer, dense, factors, product,
                         sparse, spell)

# name: (unknowns, lines, a random factor)
FAMILIES: dict[str, tuple[int, int, Callable[[Random], Polynomial]]] = {
    "school": (2, 20000, lambda r: dense(r, 2, 1, 3)),
    "univariate": (1, 8, lambda r: dense(r, 1, 600, 64)),
    "dense3": (3, 6, lambda r: dense(r, 3, 12, 14)),
    "dense7": (7, 2, lambda r: dense(r, 7, 5, 14)),
    "big-coefficients": (3, 10, lambda r: dense(r, 3, 6, 1000)),
    "sparse5": (5, 60, lambda r: sparse(r, 5, 40, 30, 14)),
    "sparse10": (10, 30, lambda r: sparse(r, 10, 50, 40, 14)),
    "skewed8": (8, 30, lambda r: sparse(r, 8, 40, 60, 14, [1 << i for i in range(8)])),
    "sparse20": (20, 6, lambda r: sparse(r, 20, 100, 20, 14)),
    "coprime5": (5, 60, lambda r: sparse(r, 5, 40, 30, 14)),
}
SEVENTH_POWERS = ("(1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 + 15x7)^7 - 1",
                  "(1 - 3x1 - 5x2 - 7x3 + 9x4 - 11x5 - 13x6 + 15x7)^7 + 1",
                  "(1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 - 15x7)^7 + 3")


def pairs(family: str, rng: Random) -> str:
    _, count, draw = FAMILIES[family]
    lines = []
    for _ in range(count):
        common = draw(rng)
        other = draw(rng) if family.startswith("coprime") else common
        lines.append(f"{spell(product(draw(rng), common))} ; {spell(product(draw(rng), other))}\n")
    return "".join(lines)


def seventh_powers() -> str:
    """Multiplied out beforehand, in the spelling that both programs read."""
    *cofactors, common = SEVENTH_POWERS
    texts = [best_of(1, [RULEC, "poly", "expand", "-e", f"({c})*({common})"]).output
             for c in cofactors]
    return " ; ".join(re.sub(r"([-+])x", r"\g<1>1*x", ("+" + t.strip()).replace(" ", ""))
                      .replace("+-", "-") for t in texts) + "\n"


def compare(peer: Path, name: str, operation: str, unknowns: int, text: str,
            jobs: int = 1) -> float:
    lines = write(peer.with_name("lines"), text)
    commands = ([str(RULEC), "poly", operation, "--jobs", str(jobs)],
                [str(peer), operation, str(unknowns)])
    ours, theirs = (best_of(5, command, lines) for command in commands)

    def meaning(line: str) -> Hashable:
        if operation == "gcd":
            return associates(line)
        return frozenset(factors(line).items())

    if [*map(meaning, ours.output.splitlines())] != [*map(meaning, theirs.output.splitlines())]:
        sys.exit(f"{name}: the answers differ")
    memory = [peak_megabytes(command, lines) for command in commands]
    row(name, f"{ours.seconds:.3f} s", f"{theirs.seconds:.3f} s",
        f"{ours.seconds / theirs.seconds:.2f}", f"{memory[0] / memory[1]:.2f}")
    return ours.seconds / theirs.seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    rng = Random(parser.parse_args().seed)
    with tempfile.TemporaryDirectory() as scratch:
        peer = build_flint_peer(Path(scratch))
        heading("input", "rulec", "FLINT", "time ratio", "memory ratio")
        ratios = [compare(peer, name, "gcd", family[0], pairs(name, rng))
                  for name, family in FAMILIES.items()]
        row("geometric mean", "", "", f"{geometric_mean(ratios):.2f}", "")
        large = seventh_powers()
        compare(peer, "seventh powers", "gcd", 7, large)
        compare(peer, "seventh powers, `--jobs 2`", "gcd", 7, large, jobs=2)
        draw = FAMILIES["sparse5"][2]
        products = "".join(spell(product(draw(rng), draw(rng))) + "\n" for _ in range(20))
        compare(peer, "factoring sparse5 products", "factor", 5, products)


if __name__ == "__main__":
    main()
