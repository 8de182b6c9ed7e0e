"""Random radicals and real root counts, each compared with PARI's."""
import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

from measure import RULEC, best_of, write

# PARI has the value to 3,000 digits. An irreducible polynomial that vanishes
# there is the minimal one.
PRELUDE = """default(realprecision, 3000); default(parisizemax, 10^9);
root(a, n) = sign(a) * sqrtn(abs(a), n);
tiny(a) = abs(a) < 1e-600;
judge(a, p, s) = print(polisirreducible(p) && content(p) == 1 && pollead(p) > 0 \\
  && tiny(subst(p, x, a)) && s == if(tiny(a), 0, sign(a)));
"""


def radical(rng: Random, roots: int) -> str:
    """A real number with this many root signs."""
    if roots == 0:
        return f"({rng.randint(-9, 9)}/{rng.randint(1, 3)})"
    if rng.random() < 1 / roots:
        inside = radical(rng, roots - 1) if roots > 1 else str(rng.randint(2, 12))
        return f"root({inside}, 3)" if rng.random() < 0.2 else f"sqrt(abs({inside}))"
    share = rng.randrange(roots)
    a, b = radical(rng, share), radical(rng, roots - share)
    return rng.choice((f"({a} + {b})", f"({a} - {b})", f"{a}*{b}", f"({a}/(1 + ({b})^2))",
                       f"({a} + {b})^2"))


def polynomial(rng: Random) -> str:
    def factor() -> str:
        size = 10 ** rng.choice((1, 1, 3, 12))
        lower = (f"({rng.randint(-size, size)})*x^{i}" for i in range(rng.randint(1, 9)))
        return f"(x^9*{rng.randint(0, 1)} + x^{rng.randint(10, 11)} + {' + '.join(lower)})"
    close = f"(x^{rng.randint(3, 20)} - 2*({rng.randint(2, 999)}*x - 1)^2)"
    roots = "*".join(f"({rng.randint(1, 4)}*x - ({rng.randint(-9, 9)}))" for _ in range(6))
    return rng.choice((factor(), f"{factor()}*{factor()}^2", close, roots, f"{roots} + 1"))


def ask(folder: Path, operation: str, lines: list[str]) -> list[str]:
    path = write(folder / "lines", "\n".join(lines))
    return best_of(1, [RULEC, "poly", operation], path).output.splitlines()


def differences(folder: Path, name: str, inputs: list[str], checks: list[str]) -> int:
    program = write(folder / "program", PRELUDE + "\n".join(checks) + "\n")
    verdicts = best_of(1, ["gp", "-q"], program).output.split()
    wrong = [line for line, verdict in zip(inputs, verdicts, strict=True) if verdict != "1"]
    print(*wrong, f"{name}: {len(wrong)} of {len(inputs)} differ", sep="\n")
    return len(wrong)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    rng = Random(parser.parse_args().seed)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        numbers = [radical(rng, rng.randint(1, 4)) for _ in range(1000)]
        answers = zip(numbers, ask(folder, "minpoly", numbers), ask(folder, "sign", numbers))
        wrong = differences(folder, "radicals", numbers,
                            [f"judge({a}, {p}, {s})" for a, p, s in answers])
        lines = [polynomial(rng) for _ in range(10000)]
        counts = zip(lines, ask(folder, "count_roots", lines))
        sys.exit(bool(wrong + differences(
            folder, "root counts", lines,
            [f"p = {p}; print(polsturm(p/gcd(p, p')) == {n})" for p, n in counts])))


if __name__ == "__main__":
    main()
