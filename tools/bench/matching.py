"""The cost of a step as a ruleset grows, beside Maude, and the time to compile it.

Every rule has a left side of its own. Ten of them, spread over the ruleset, fire in
turn, so the work is the same at every size. A run with no steps is subtracted.
"""
import tempfile
from pathlib import Path

from measure import RULEC, best_of, heading, maude, row, write

SHAPES = {
    "free": "go(pair(c{i}, ?x), s(?n)) -> go(pair(c{next}, ?x), ?n)",
    "AC": "go(bag(tag(c{i}), ?x), s(?n)) -> go(bag(tag(c{next}), ?x), ?n)",
}
DRIVER = ["times(s(?m), ?n, ?t) -> times(?m, ?n, first(go(?t, ?n)))", "first(go(?t, z)) -> ?t",
          "ten(s(?n)) -> s(s(s(s(s(s(s(s(s(s(ten(?n)))))))))))", "ten(z) -> z"]
ROUND = 1000


def rules(shape: str, count: int) -> list[str]:
    return [SHAPES[shape].format(i=i, next=(i + count // 10) % count) for i in range(count)]


def term(shape: str, rounds: int) -> str:
    def numeral(n: int) -> str:
        return f"ten({numeral(n // 10)})" if n >= 10 else "s(" * n + "z" + ")" * n
    start = "pair(c0, z)" if shape == "free" else "bag(tag(c0), z)"
    return f"times({numeral(rounds)}, {numeral(ROUND)}, {start})"


def as_rules(lines: list[str]) -> str:
    body = "".join(f"rule r{i}: {line};\n" for i, line in enumerate(lines))
    return ("symbol go/2, pair/2, s/1, ten/1, tag/1, first/1, times/3, bag/2 [assoc, comm];\n"
            f"ruleset all {{\n{body}}}\n")


def as_maude(lines: list[str], count: int, start: str) -> str:
    body = "".join(f"eq {line.replace('->', '=').replace('?', 'V')} .\n" for line in lines)
    return (f"fmod M is sort T . ops z {' '.join(f'c{i}' for i in range(count))} : -> T .\n"
            "ops s ten tag first : T -> T . ops go pair : T T -> T . op times : T T T -> T .\n"
            f"op bag : T T -> T [assoc comm] . vars Vx Vn Vm Vt : T .\n{body}endfm\n"
            f"red {start} .\nquit\n")


def measure(folder: Path, shape: str, count: int) -> None:
    lines = rules(shape, count) + DRIVER
    source, image = write(folder / "m.rules", as_rules(lines)), folder / "m.rlc"
    compiling = best_of(1, [RULEC, "compile", source, "-o", image]).seconds

    def ours(rounds: int) -> float:
        return best_of(5, [RULEC, "run", image], write(folder / "t", term(shape, rounds))).seconds

    def peer(rounds: int) -> float:
        program = write(folder / "m.maude", as_maude(lines, count, term(shape, rounds)))
        return best_of(2, maude(program)).seconds

    rounds = 20000 if shape == "free" else 2000
    # Maude tries AC rules one by one, so it gets fewer rounds as they grow.
    fewer = rounds if shape == "free" else max(rounds * 10 // count, 10)
    own = (ours(rounds) - ours(0)) / (rounds * ROUND) * 1e9
    theirs = (peer(fewer) - peer(0)) / (fewer * ROUND) * 1e9
    row(shape, count, f"{own:.0f} ns", f"{theirs:.0f} ns", f"{own / theirs:.3f}",
        f"{compiling:.2f} s")


def main() -> None:
    heading("left sides", "rules", "rulec, a step", "Maude, a step", "ratio", "compiling")
    with tempfile.TemporaryDirectory() as scratch:
        for shape in SHAPES:
            for count in (10, 100, 1000, 10000):
                measure(Path(scratch), shape, count)


if __name__ == "__main__":
    main()
