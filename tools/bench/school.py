"""The module school beside SymPy, on seeded random equations, inequalities and integrals.

Each answer must agree with SymPy's, or be declined, and each trace must verify. Run it with
the Python that has SymPy.
"""
import argparse
import json
import sys
import tempfile
import time
from pathlib import Path
from random import Random
from typing import Any, Callable

import sympy

from measure import RULEC, best_of, heading, row, write

X = sympy.Symbol("x", real=True)
STEP = sympy.Rational(1, 10**6)
NAMES = {
    "x": X,
    "e": sympy.E,
    "C": 0,
    "root": sympy.real_root,
    "abs": sympy.Abs,
    "ln": sympy.log,
    "arctan": sympy.atan,
    "arcsin": sympy.asin,
}


class Exercises:
    def __init__(self, rng: Random) -> None:
        self.rng = rng

    def n(self) -> str:
        return f"({self.rng.choice((-1, 1)) * self.rng.randint(1, 9)})"

    def line(self) -> str:
        return f"({self.n()}*x + {self.n()})"

    def quadratic(self) -> str:
        return f"({self.n()}*x^2 + {self.n()}*x + {self.n()})"

    def sides(self) -> tuple[str, str]:
        n, line, quadratic = self.n, self.line, self.quadratic
        return self.rng.choice(
            (
                (f"{n()}*{line()} + {line()}/{n()}", line()),
                (quadratic(), line()),
                (f"{line()}*{line()}", n()),
                (f"{line()}*{quadratic()}", "0"),
                (f"{line()}/{line()}", n()),
                (f"{n()}/{line()} + {n()}/{line()}", n()),
                (f"abs{line()}", line()),
                (f"{n()}*abs{line()} + {n()}", n()),
                (f"abs{line()}", f"abs{line()}"),
                (f"sqrt{line()}", n()),
                (f"x^4 + {n()}*x^2", n()),
                (f"2^{line()}", f"4^{line()}"),
            )
        )

    def equation(self) -> str:
        n, line = self.n, self.line
        return " = ".join(
            self.rng.choice(
                (
                    self.sides(),
                    self.sides(),
                    self.sides(),
                    (f"sqrt{line()}", line()),
                    (f"ln{line()} + ln{line()}", f"ln({self.rng.randint(1, 30)})"),
                    (f"{n()}*e^{line()}", n()),
                )
            )
        )

    def inequality(self) -> str:
        return f" {self.rng.choice(('<', '<=', '>', '>='))} ".join(self.sides())

    def integrand(self) -> str:
        n, line, quadratic, k = self.n, self.line, self.quadratic, self.rng.randint
        return self.rng.choice(
            (
                f"{line()}/({line()}*{line()})",
                f"{quadratic()}/({line()}*{quadratic()})",
                f"{line()}/{quadratic()}^{k(1, 2)}",
                f"x^{k(0, 4)}/({line()}^2*{line()})",
                f"{quadratic()}*e^{line()}",
                f"{line()}*sin{line()}",
                f"x^{k(0, 3)}*ln(x)",
                f"sin(x)^{k(0, 4)}*cos(x)^({k(-3, 4)})",
                f"{line()}*sqrt{line()}",
                f"x^{k(0, 2)}*sqrt({n()}*x^2 + {k(1, 9)})",
                f"x*({n()}*x^2 + {n()})^({k(-3, 5)})",
                f"e^({n()}*x)*cos({n()}*x)",
            )
        )


def read(text: str) -> Any:
    return sympy.sympify(text, NAMES)


def relation(text: str) -> Any:
    return sympy.Eq(*map(read, text.split(" = "))) if " = " in text else read(text)


def rounded(number: Any) -> Any:
    return sympy.Rational(round(number.evalf(60) * 10**25), 10**25)


def solutions(text: str) -> Any:
    """Of a solved statement."""
    if text in ("true", "false"):
        return sympy.Reals if text == "true" else sympy.EmptySet
    for word, join in (" or ", sympy.Union), (" and ", sympy.Intersection):
        if word in text:
            return join(*map(solutions, text.split(word)))
    if " != " in text:
        return sympy.Reals - solutions(text.replace("!=", "="))
    _, sign, bound = text.split(" ", 2)
    return relation(f"x {sign} {rounded(read(bound))}").as_set()


def holds(text: str, point: Any) -> bool:
    """By SymPy's evaluation. A relation is false where a side has no real value."""
    sign = next(s for s in (" = ", " <= ", " >= ", " < ", " > ") if s in text)
    left, right = (sympy.sympify(side, NAMES, evaluate=False) for side in text.split(sign))
    if not all(
        part.subs(X, point).is_real
        for side in (left, right)
        for part in sympy.preorder_traversal(side)
        if part.has(X)
    ):
        return False
    gap, beside = ((left - right).subs(X, point + step).evalf(40) for step in (0, STEP / 1000))
    if gap == 0 or beside.is_finite and abs(gap) < 1e-10 * abs(beside):
        return "=" in sign
    return ("<" if gap < 0 else ">") in sign


def same_solutions(text: str, answer: str, theirs: Any) -> bool:
    """At and beside the boundaries of both answers, and far away."""
    ours = solutions(answer)
    marks = [
        rounded(m)
        for s in (ours, theirs)
        if not s.has(sympy.ConditionSet, sympy.ImageSet, sympy.Intersection, sympy.Complement)
        for m in s.boundary
        if m.is_real
    ]
    points = [m + side * STEP for m in marks for side in (-1, 0, 1)]
    points += [sympy.Integer(-50), sympy.Integer(50)]
    return all(bool(ours.contains(p)) == holds(text, snapped(p)) for p in points)


def snapped(point: Any) -> Any:
    near = point.limit_denominator(10**4)
    return near if abs(near - point) < 1e-20 else point


def is_antiderivative(integrand: str, answer: str) -> bool:
    f, slope = read(integrand), read(answer).diff(X)
    pairs = [
        (f.evalf(30, subs={X: p}), slope.evalf(30, subs={X: p}))
        for p in (sympy.Rational(k, 97) for k in (-1013, -211, -13, 17, 59, 307, 1021))
    ]
    return all(abs(a - b) <= 1e-15 * (1 + abs(a)) for a, b in pairs if a.is_real)


def measure(
    folder: Path,
    name: str,
    inputs: list[str],
    peer: Callable[[str], Any],
    agrees: Callable[[str, str, Any], bool],
) -> int:
    lines = write(folder / "lines", "\n".join(inputs))
    ours = best_of(3, [RULEC, "run", "school", "--no-check", "--trace", "--format=json"], lines)
    best_of(1, [RULEC, "verify", "school", write(folder / "traces", ours.output)])
    seconds, declined, wrong = 0.0, 0, 0
    for text, answer in zip(inputs, map(json.loads, ours.output.splitlines()), strict=True):
        start = time.perf_counter()
        theirs = peer(text)
        seconds += time.perf_counter() - start
        if answer["status"] != "ok":
            declined += 1
        elif not agrees(text, answer["result"], theirs):
            wrong += 1
            print(f"{text}\n  rulec: {answer['result']}\n  SymPy: {theirs}", file=sys.stderr)
    row(
        name,
        len(inputs),
        declined,
        wrong,
        f"{ours.seconds:.2f} s",
        f"{seconds:.1f} s",
        f"{seconds / ours.seconds:.0f}",
    )
    return wrong


def solve(text: str) -> Any:
    try:
        return sympy.solveset(relation(text), X, sympy.Reals)
    except (NotImplementedError, TypeError, ValueError):
        return sympy.EmptySet


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=2000)
    options = parser.parse_args()
    draw, count = Exercises(Random(options.seed)), options.count
    heading("kind", "count", "declined", "different", "rulec, traced", "SymPy", "times as fast")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        wrong = sum(
            measure(folder, name, [make() for _ in range(count * 2 // 5)], solve, same_solutions)
            for name, make in (("equations", draw.equation), ("inequalities", draw.inequality))
        )
        wrong += measure(
            folder,
            "integrals",
            [f"int({draw.integrand()}, x)" for _ in range(count // 5)],
            lambda text: sympy.integrate(read(text[4:-4]), X),
            lambda text, answer, _: is_antiderivative(text[4:-4], answer),
        )
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
