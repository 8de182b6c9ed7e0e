"""Gröbner bases over Q in graded reverse order, beside Singular's `std`.

Where Singular ends within its time, the leading monomials are compared.
"""
import re
import subprocess
import tempfile
from pathlib import Path

from measure import RULEC, best_of, heading, row, write

PATIENCE = 60


def cyclic(n: int) -> list[str]:
    sums = ["+".join("*".join(f"x{(i + j) % n}" for j in range(k)) for i in range(n))
            for k in range(1, n)]
    return sums + ["*".join(f"x{i}" for i in range(n)) + "-1"]


def katsura(n: int) -> list[str]:
    places = range(-n, n + 1)
    sums = ["+".join(f"x{abs(i)}*x{abs(m - i)}" for i in places if abs(m - i) <= n) + f"-x{m}"
            for m in range(n)]
    return sums + ["+".join(f"x{abs(i)}" for i in places) + "-1"]


def measure(folder: Path, name: str, system: list[str]) -> None:
    ours = best_of(3, [RULEC, "poly", "groebner", "--order", "grevlex", "--timeout", "600"],
                   write(folder / "line", " ; ".join(system)))
    unknowns = ",".join(f"x{i}" for i in range(len(system)))
    program = write(folder / "program", f"""ring r = 0, ({unknowns}), dp;
        ideal g = std(ideal({",".join(system)}));
        for (int i = 1; i <= size(g); i++) {{ leadmonom(g[i]); }}
        quit;""")
    try:
        theirs = best_of(1, ["timeout", "-s", "KILL", str(PATIENCE), "Singular", "-q", program])
    except subprocess.CalledProcessError:
        row(name, f"{ours.seconds:.2f} s", f"over {PATIENCE} s",
            f"under {ours.seconds / PATIENCE:.2f}")
        return
    if set(re.findall(r"(?:^|; )(\S+)", ours.output)) != set(theirs.output.split()):
        raise SystemExit(f"{name}: the leading monomials differ")
    row(name, f"{ours.seconds:.2f} s", f"{theirs.seconds:.2f} s",
        f"{ours.seconds / theirs.seconds:.2f}")


def main() -> None:
    heading("system", "rulec", "Singular", "ratio")
    with tempfile.TemporaryDirectory() as scratch:
        for family, n in (cyclic, 6), (katsura, 7), (katsura, 8), (cyclic, 7):
            measure(Path(scratch), f"{family.__name__}-{n}", family(n))


if __name__ == "__main__":
    main()
