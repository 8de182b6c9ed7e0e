"""How soon hard input is answered or refused, with the default limits and 2 GB of address space."""
import re
import subprocess
import tempfile
import time
from pathlib import Path

from measure import RULEC, heading, module_argument, row

TERMS = 10_000
BRACKETS = "(" * 10**6 + "x" + ")" * 10**6
DOUBLING = "symbol f/1, g/2; ruleset all { rule grow: f(?x) -> f(g(?x, ?x)); }"
POWER = "(a + b + c + d + e + f)^1000"


def long_sum(pattern: str) -> str:
    return " + ".join(pattern.format(i=i + 1) for i in range(TERMS))


# A name, a module or its text, options, and a term.
CASES = [
    ("`9^9^9^9`", "rational", "", "9^9^9^9"),
    (f"`{POWER}`", "rational", "", POWER),
    ("the same by the rules of `multiply_out`", "poly", "-r multiply_out", POWER),
    ("`cos(sin(9))` as a polynomial in single angles", "trig", "-r sum_to_product", "cos(sin(9))"),
    ("`1.1^9999999`, traced", "rational", "--trace", "1.1^9999999"),
    ("`(x^1000000000 - 1)/(x - 1)`", "rational", "", "(x^1000000000 - 1)/(x - 1)"),
    ("a million brackets in a term", "rational", "", BRACKETS),
    ("a million brackets in a rule", f"rule r: a -> {BRACKETS};", "", "a"),
    ("a rule that doubles its term", DOUBLING, "", "f(a)"),
    ("tracing a numerator of 10,000 terms", "rational", "--trace",
     f"({long_sum('x^{i}')})/(x^2 + x)"),
    ("tracing 10,000 fractions over one denominator", "rational", "--trace",
     long_sum("x^{i}/(x + 1)")),
    ("tracing 10,000 fractions over distinct ones", "rational", "--trace",
     long_sum("1/(x + {i})")),
    ("tracing a continued fraction of depth 10,000", "rational", "--trace",
     "1/(1 + " * TERMS + "x" + ")" * TERMS),
]


def main() -> None:
    heading("input", "outcome", "time")
    for name, module, options, term in CASES:
        with tempfile.TemporaryDirectory() as scratch:
            path = module_argument(Path(scratch), module)
            start = time.perf_counter()
            done = subprocess.run(
                ["sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", RULEC, "run", path,
                 *options.split()],
                input=term, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
            seconds = time.perf_counter() - start
        limit = re.search(r"error: (\D+ limit)", done.stderr)
        outcome = limit[1] if limit else "answered" if done.returncode == 0 else done.stderr[:80]
        row(name, outcome, f"{seconds:.2f} s")


if __name__ == "__main__":
    main()
