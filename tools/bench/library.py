"""Derivatives, series, partial fractions and trigonometric forms against SymPy.

Each family has 500 random inputs. Their traces must verify too.
"""
import subprocess
import sys
from random import Random
from typing import Any, Callable, Optional

import sympy
from measure import RULEC, heading, row

COUNT = 500
x, y = sympy.symbols("x y")
FUNCTIONS = ("sin cos tan cot sec csc asin acos atan sinh cosh tanh exp log sqrt").split()


def parse(text: str) -> Any:
    return sympy.sympify(text.split(" if ")[0].replace("^", "**"), {"O": lambda term: 0})


def run(module: str, ruleset: str, terms: list[str]) -> list[str]:
    def rulec(text: str, *arguments: str) -> str:
        return subprocess.run([RULEC, *arguments], input=text, text=True, check=True,
                              stdout=subprocess.PIPE).stdout
    lines, command = "\n".join(terms), ["run", module, "-r", ruleset]
    rulec(rulec(lines, *command, "--trace", "--format", "json"), "verify", module)
    return rulec(lines, *command).splitlines()


def agree(first: Any, second: Any) -> bool:
    """At a complex point off the branch cuts, to 25 digits."""
    point = {x: sympy.Rational(3, 7) + sympy.I / 5, y: sympy.Rational(2, 9) + sympy.I / 11}
    a, b = (side.evalf(40, subs=point) for side in (first, second))
    return bool(abs(a - b) <= 1e-25 * (1 + abs(b)))


def elementary(rng: Random, depth: int) -> str:
    if not depth:
        return rng.choice(["x", "x", "y", "(2*x + 1)", "(3*x^2)"])
    a, b = elementary(rng, depth - 1), elementary(rng, rng.randrange(depth))
    call = f"{rng.choice(FUNCTIONS)}({a})"
    return rng.choice([call, call, call, f"({a} + {b})", f"({a} - 2*{b})", f"({a}*{b})",
                       f"({a}/({b} + 3))", f"({a}^{rng.choice(['2', '(-3)', '(1/2)', b])})"])


def fraction(rng: Random) -> str:
    def polynomial(degree: int) -> str:
        lower = "".join(f" + {rng.randint(-3, 3)}*x^{i}" for i in range(degree))
        return f"({rng.choice([-1, 1, 1, 2, 3])}*x^{degree}{lower})"
    below = "*".join(f"{polynomial(rng.randint(1, 2))}^{rng.choice([1, 1, 2])}"
                     for _ in range(rng.randint(1, 3)))
    return f"{polynomial(rng.randint(0, 5))}/({below})"


def trigonometric(rng: Random) -> str:
    def factor() -> str:
        angle = rng.choice(["x", "2*x", "y", "x + y", "x - y", "-x", "3*x"])
        return f"{rng.choice(['sin', 'cos'])}({angle})^{rng.choice([1, 1, 2])}"
    return " + ".join("*".join([str(rng.randint(-3, 3)), factor(), factor()][:rng.randint(2, 3)])
                      for _ in range(rng.randint(1, 3)))


def is_series(term: str, result: str) -> bool:
    above, below = sympy.fraction(sympy.cancel(parse(term)))
    miss = sympy.expand((above - below * parse(result)) * x**9)
    order = sympy.Poly(miss, x).monoms()[-1][0] - sympy.Poly(below, x).monoms()[-1][0] - 9
    return (miss == 0 or order >= 4) and "O(x^4)" in result and \
        bool(sympy.degree(sympy.expand(parse(result) * x**9), x) < 13)


def is_decomposition(term: str, result: str) -> bool:
    def parts(whole: Any) -> set[Any]:
        pieces: dict[Any, Any] = {}
        for part in sympy.Add.make_args(whole):
            key = sympy.Poly(sympy.denom(sympy.together(part)), x).monic()
            pieces[key] = pieces.get(key, 0) + part
        return {sympy.cancel(piece) for piece in pieces.values()}
    return parts(parse(result)) == parts(sympy.apart(sympy.cancel(parse(term)), x))


def main() -> None:
    rng, failures = Random(1), 0
    heading("family", "inputs", "differences")

    def family(name: str, terms: list[str], results: list[str],
               holds: Callable[[str, str], bool], others: Optional[list[str]] = None) -> None:
        nonlocal failures
        wrong = [term for term, result, other in zip(terms, results, others or results, strict=True)
                 if result != other or not holds(term, result)]
        row(name, len(terms), f"{len(wrong)}{': ' + wrong[0] if wrong else ''}")
        failures += len(wrong)

    terms = [elementary(rng, 3) for _ in range(COUNT)]
    family("derivatives", terms, run("calculus", "differentiate", [f"diff({t}, x)" for t in terms]),
           lambda term, result: agree(parse(result), sympy.diff(parse(term), x)))
    terms = [fraction(rng) for _ in range(COUNT)]
    family("series", terms, run("calculus", "expand_series", [f"series({t}, x, 4)" for t in terms]),
           is_series)
    family("partial fractions", terms, run("rational", "partial_fractions", terms),
           is_decomposition)
    terms = [trigonometric(rng) for _ in range(COUNT)]
    forms = {name: run("trig", name, terms) for name in ("product_to_sum", "sum_to_product")}
    for name, other in zip(forms, reversed(forms)):
        # The other form is an equal polynomial, so it must give the same text.
        family(name, terms, forms[name], lambda term, result: agree(parse(result), parse(term)),
               run("trig", name, forms[other]))
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
