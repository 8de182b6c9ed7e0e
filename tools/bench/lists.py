"""The rules of rules/lists.rules, beside the same equations under Maude's `assoc id:`.

Both engines read the list from text and print the result, whose numbers are compared.
"""
import random
import re
import tempfile
from pathlib import Path

from measure import RULEC, best_of, heading, maude, row, write

RULES = Path(__file__).resolve().parents[2] / "rules" / "lists.rules"
EQUATIONS = """protecting INT . sort List . subsort Int < List . op nil : -> List .
op cat : List List -> List [assoc id: nil] .
ops reverse unique sort : List -> List . op insert : Int List -> List .
vars X Y : Int . vars L M : List .
eq reverse(nil) = nil . eq reverse(cat(X, L)) = cat(reverse(L), X) .
eq unique(nil) = nil . eq unique(cat(X, M, X, L)) = unique(cat(X, M, L)) .
eq unique(cat(X, L)) = cat(X, unique(L)) [owise] .
eq sort(nil) = nil . eq sort(cat(X, L)) = insert(X, sort(L)) .
ceq insert(X, cat(Y, L)) = cat(Y, insert(X, L)) if Y < X .
eq insert(X, L) = cat(X, L) [owise] .
"""


def measure(folder: Path, function: str, count: int) -> None:
    numbers = random.Random(1).choices(range(count), k=count)
    term = f"{function}(cat({', '.join(map(str, numbers))}))"
    ours = best_of(3, [RULEC, "run", RULES, "--max-steps", "1000000000", "--timeout", "60"],
                   write(folder / "term", term))
    program = write(folder / "m.maude",
                    f"set show command off .\nfmod M is {EQUATIONS}endfm\nred {term} .\nquit\n")
    theirs = best_of(3 if count <= 1000 else 1, maude(program))
    if re.findall(r"\d+", ours.output) != re.findall(r"\d+", theirs.output.split("result")[-1]):
        raise SystemExit(f"{function}: the results differ")
    row(function, count, f"{ours.seconds:.3f} s", f"{theirs.seconds:.3f} s",
        f"{ours.seconds / theirs.seconds:.2f}")


def main() -> None:
    heading("function", "elements", "rulec", "Maude", "ratio")
    with tempfile.TemporaryDirectory() as scratch:
        for function in ("sort", "reverse", "unique"):
            for count in (1_000, 10_000):
                measure(Path(scratch), function, count)


if __name__ == "__main__":
    main()
