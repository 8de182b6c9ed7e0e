"""rulec grade on seeded pairs, beside SymPy.

Half of the pairs are made equal by rewriting. The others get a small change too, and count only
if mpmath then finds a point where they differ. Run it with the Python that has SymPy.
"""
import argparse
import json
import statistics
import subprocess
import sys
import time
from collections import Counter
from random import Random
from typing import Any, Iterator, Optional

import mpmath
import sympy

from measure import RULEC, heading, row

# A term is a leaf's text, or a format with the terms that fill it.
Term = Any
SHAPES = (
    "({0} + {1})",
    "({0} - {1})",
    "({0}*{1})",
    "({0} + {1})",
    "({0}*{1})",
    "({0}/{1})",
    "({0}^2)",
    "({0}^3)",
    "(-{0})",
    "abs({0})",
    "sqrt({0})",
    "sin({0})",
    "cos({0})",
    "tan({0})",
    "exp({0})",
    "ln({0})",
)
# The ways to write a shape, where {k} is a small number.
LAWS = {
    "({0} + {1})": ("({1} + {0})", "({0} - (-{1}))", "(({k}*{0} + {1}*{k})/{k})"),
    "({0} - {1})": ("(-({1} - {0}))", "(({0} + {k}) - ({1} + {k}))"),
    "({0}*{1})": (
        "({1}*{0})",
        "((({0} + {1})^2 - ({0} - {1})^2)/4)",
        "({0}*({1} + {k}) - {k}*{0})",
    ),
    "({0}/{1})": ("({0}*{1}^(-1))", "(({0}*(x + {k}))/({1}*x + {k}*{1}))", "(({0} + {1})/{1} - 1)"),
    "({0}^2)": ("({0}*{0})", "(({0} + {k})*({0} - {k}) + {k}^2)", "(abs({0})^2)"),
    "({0}^3)": ("({0}^2*{0})", "(({0} - 1)*({0}^2 + {0} + 1) + 1)"),
    "(-{0})": ("({k} - ({0} + {k}))",),
    "abs({0})": ("sqrt({0}^2)", "(abs(-{k}*{0})/{k})"),
    "sqrt({0})": ("({0}^(1/2))", "(sqrt({k}*{0})/sqrt({k}))", "({0}/sqrt({0}))"),
    "sin({0})": ("cos(pi/2 - {0})", "(2*sin({0}/2)*cos({0}/2))", "(tan({0})*cos({0}))"),
    "cos({0})": ("(1 - 2*sin({0}/2)^2)", "cos(-{0})", "sin({0} + pi/2)"),
    "tan({0})": ("(sin({0})/cos({0}))", "(sin(2*{0})/(1 + cos(2*{0})))"),
    "exp({0})": ("(exp({0} + {k})/exp({k}))", "(exp({0}/2)^2)", "(sinh({0}) + cosh({0}))"),
    "ln({0})": ("(ln({k}*{0}) - ln({k}))", "(2*ln(sqrt({0})))", "(-ln(1/{0}))"),
}


def show(term: Term) -> str:
    return term if isinstance(term, str) else str(term[0]).format(*map(show, term[1:]))


def real(function: Any) -> Any:
    """Fails where the value is not real."""
    return lambda a: mpmath.mpf(function(a))


def value(text: str, x: Any, y: Any) -> Optional[Any]:
    names = {name: getattr(mpmath, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "pi")}
    names.update(
        x=x,
        y=y,
        n=mpmath.mpf,
        sqrt=real(mpmath.sqrt),
        ln=real(mpmath.ln),
        exp=lambda a: mpmath.exp(a if abs(a) < 50 else None),
    )
    exact = "".join(f"n({c})" if c.isdigit() else c for c in text.replace("^", "**"))
    try:
        result = mpmath.mpf(eval(exact, names))
    except (TypeError, ZeroDivisionError):
        return None
    return result if abs(result) < 1e12 else None


class Pairs:
    def __init__(self, rng: Random) -> None:
        self.rng = rng

    def term(self, depth: int) -> Term:
        if not depth or self.rng.random() < 0.1:
            return self.rng.choice("xxxxyy1234579")
        shape = self.rng.choice(SHAPES)
        return (shape, *(self.term(depth - 1) for _ in range(shape.count("{"))))

    def rewritten(self, term: Term) -> Term:
        if isinstance(term, str):
            return term
        shape = self.rng.choice(LAWS[term[0]]) if self.rng.random() < 0.6 else term[0]
        return (shape.replace("{k}", self.rng.choice("2356")), *map(self.rewritten, term[1:]))

    def changed(self, term: Term) -> Term:
        if isinstance(term, str):
            return self.term(0)
        if self.rng.random() < 0.3:
            return (
                self.rng.choice([s for s in SHAPES if s.count("{") == len(term) - 1]),
                *term[1:],
            )
        place = self.rng.randrange(1, len(term))
        return (*term[:place], self.changed(term[place]), *term[place + 1:])

    def gaps(self, key: str, answer: str) -> Iterator[Any]:
        for _ in range(8):
            point = [mpmath.mpf(self.rng.uniform(-5, 5)) for _ in "xy"]
            a, b = value(key, *point), value(answer, *point)
            if a is not None and b is not None:
                yield abs(a - b)

    def draw(self, is_equal: bool) -> tuple[str, str]:
        while True:
            term = self.term(self.rng.choice((2, 3, 3)))
            key, answer = show(term), show(self.rewritten(term if is_equal else self.changed(term)))
            gaps = list(self.gaps(key, answer))
            if key != answer and gaps and (max(gaps) < 1e-25 if is_equal else max(gaps) > 1e-6):
                return key, answer


def sympy_seconds(key: str, answer: str) -> float:
    names = {name: sympy.Symbol(name, real=True) for name in "xy"}
    start = time.perf_counter()
    sympy.simplify(sympy.sympify(key, names) - sympy.sympify(answer, names))
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=20000)
    parser.add_argument("--timed", type=int, default=200, help="pairs that SymPy gets too")
    options = parser.parse_args()
    mpmath.mp.dps = 50
    pairs = Pairs(Random(options.seed))
    outcomes: Counter[str] = Counter()
    drawn = [pairs.draw(index % 2 == 0) for index in range(options.count)]
    ours = []
    with subprocess.Popen(
        [RULEC, "grade", "--format", "json"],
        text=True,
        bufsize=1,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as grader:
        assert grader.stdin and grader.stdout
        for index, (key, answer) in enumerate(drawn):
            expected = ("right", "wrong")[index % 2]
            start = time.perf_counter()
            print(json.dumps({"key": key, "answer": answer}), file=grader.stdin)
            reply = json.loads(grader.stdout.readline())
            ours.append(time.perf_counter() - start)
            outcome = {expected: "agreed", "undecided": "undecided"}.get(
                reply["verdict"], "misgraded"
            )
            outcomes[outcome] += 1
            if outcome != "agreed":
                print(f"{outcome}: {key} ; {answer}: {reply}", file=sys.stderr)
    theirs = [sympy_seconds(*pair) for pair in drawn[: options.timed]]
    median, peer = statistics.median(ours[: options.timed]), statistics.median(theirs)
    heading("pairs", "misgraded", "undecided", "median of rulec", "of SymPy", "ratio")
    row(
        options.count,
        outcomes["misgraded"],
        outcomes["undecided"],
        f"{median * 1e3:.2f} ms",
        f"{peer * 1e3:.0f} ms",
        f"{median / peer:.4f}",
    )
    sys.exit(bool(outcomes["misgraded"]))


if __name__ == "__main__":
    main()
