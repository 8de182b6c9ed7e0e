"""Five programs on AC terms and lists, beside the same equations in Maude.

Both engines read the term from text and print the result. The numbers in the results are
compared: in order for a list, and as a multiset otherwise.
"""
import re
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import NamedTuple

from measure import RULEC, best_of, geometric_mean, heading, maude, row, write


class Program(NamedTuple):
    """Each symbol is name/arity, with its laws. A variable in capitals is an integer."""

    symbols: list[str]
    rules: list[str]
    term: str
    is_ordered: bool = False


def applied(head: str, operands: list[str]) -> str:
    return f"{head}({', '.join(operands)})"


def boolean_ring() -> Program:
    """The algebraic normal form of a random formula of eleven variables."""
    rng = Random(1)

    def formula(depth: int) -> str:
        if not depth:
            return f"p({rng.randrange(11)})"
        head = rng.choice(["either", "implies", "both", "iff", "iff"])
        return applied(head, [formula(depth - 1), formula(depth - 1)])

    return Program(
        ["p/1", "yes/0", "no/0", "either/2", "implies/2", "iff/2", "both/2 assoc comm",
         "odd/2 assoc comm"],
        ["both(yes, ?a) -> ?a", "both(no, ?a) -> no", "both(?a, ?a) -> ?a", "odd(no, ?a) -> ?a",
         "odd(?a, ?a) -> no", "both(?a, odd(?b, ?c)) -> odd(both(?a, ?b), both(?a, ?c))",
         "either(?a, ?b) -> odd(both(?a, ?b), ?a, ?b)",
         "implies(?a, ?b) -> odd(both(?a, ?b), ?a, yes)", "iff(?a, ?b) -> odd(?a, ?b, yes)"],
        formula(8))


def multiset_sorting() -> Program:
    """Each number is paired with a place, and two that are out of order swap."""
    numbers = Random(1).sample(range(1000), 70)
    return Program(
        ["at/2", "bag/2 assoc comm"],
        ["bag(at(?I, ?X), at(?J, ?Y)) -> bag(at(?I, ?Y), at(?J, ?X)) if ?I < ?J, ?Y < ?X"],
        applied("bag", [f"at({place}, {own})" for place, own in enumerate(numbers)]))


def polynomial_expansion() -> Program:
    """The eighth power of a sum of five unknowns."""
    return Program(
        ["x/1", "term/2", "power/2", "mono/2 assoc comm", "plus/2 assoc comm", "times/2"],
        ["times(plus(?a, ?b), ?c) -> plus(times(?a, ?c), times(?b, ?c))",
         "times(term(?M, ?a), plus(?b, ?c)) -> "
         "plus(times(term(?M, ?a), ?b), times(term(?M, ?a), ?c))",
         "times(term(?M, ?a), term(?N, ?b)) -> term(?M * ?N, mono(?a, ?b))",
         "plus(term(?M, ?a), term(?N, ?a)) -> term(?M + ?N, ?a)",
         "power(?a, 1) -> ?a", "power(?a, ?N) -> times(?a, power(?a, ?N + -1)) if 1 < ?N"],
        f"power({applied('plus', [f'term({i + 1}, x({i}))' for i in range(5)])}, 8)")


def reachability() -> Program:
    """A search of a graph, whose edges and marks are one multiset."""
    rng = Random(1)
    edges = {f"edge({rng.randrange(400)}, {rng.randrange(400)})" for _ in range(1200)}
    return Program(
        ["edge/2", "seen/1", "graph/2 assoc comm"],
        ["graph(?a, ?a) -> ?a", "graph(seen(?X), edge(?X, ?Y)) -> graph(seen(?X), seen(?Y))"],
        applied("graph", [*sorted(edges), "seen(0)", "seen(1)"]))


def word_problem() -> Program:
    """A word in the free abelian group: letters are sorted, and inverses cancel."""
    rng = Random(1)
    letters = [f"g({rng.randrange(20)}, {rng.randrange(2)})" for _ in range(600)]
    return Program(
        ["g/2", "one/0", "word/2 assoc"],
        ["word(one, ?a) -> ?a", "word(?a, one) -> ?a", "word(g(?X, 0), g(?X, 1)) -> one",
         "word(g(?X, 1), g(?X, 0)) -> one",
         "word(g(?X, ?M), g(?Y, ?N)) -> word(g(?Y, ?N), g(?X, ?M)) if ?Y < ?X"],
        applied("word", letters), True)


def as_rules(program: Program) -> str:
    symbols = (f"symbol {name} [{', '.join(laws)}];" if laws else f"symbol {name};"
               for name, *laws in map(str.split, program.symbols))
    rules = (f"rule r{index}: {rule};" for index, rule in enumerate(program.rules))
    return "\n".join([*symbols, "ruleset all { calc +, *;", *rules, "}\n"])


def as_maude(program: Program) -> str:
    text = ("set show command off .\nset print flat on .\nfmod M is protecting INT . sort T .\n"
            "subsort Int < T . vars ?a ?b ?c : T . vars ?I ?J ?M ?N ?X ?Y : Int .\n")
    for name, arity, *laws in (re.split("[/ ]", own) for own in program.symbols):
        text += f"op {name} : {'T ' * int(arity)}-> T {'[' * bool(laws)}{' '.join(laws)}"
        text += f"{']' * bool(laws)} .\n"
    for sides, _, guards in (rule.replace("->", "=").partition(" if ") for rule in program.rules):
        condition = guards.replace(",", " /\\")
        text += f"ceq {sides} if {condition} .\n" if guards else f"eq {sides} .\n"
    return f"{text}endfm\nred {program.term} .\nquit\n"


def main() -> None:
    heading("program", "rulec", "Maude", "ratio")
    ratios = []
    for make in boolean_ring, multiset_sorting, polynomial_expansion, reachability, word_problem:
        program, name = make(), make.__name__.replace("_", " ")
        if not all(word in name for word in sys.argv[1:]):
            continue
        with tempfile.TemporaryDirectory() as scratch:
            module = write(Path(scratch, "m.rules"), as_rules(program))
            ours = best_of(3, [RULEC, "run", module, "--max-steps=1000000000", "--timeout=100"],
                           write(Path(scratch, "term"), program.term))
            theirs = best_of(2, maude(write(Path(scratch, "m.maude"), as_maude(program))))
        own, peer = (re.findall(r"\d+", run.output.split("result")[-1]) for run in (ours, theirs))
        if own != peer if program.is_ordered else sorted(own) != sorted(peer):
            sys.exit(f"{name}: the results differ")
        ratios.append(ours.seconds / theirs.seconds)
        row(name, f"{ours.seconds:.3f} s", f"{theirs.seconds:.3f} s", f"{ratios[-1]:.2f}")
    row("geometric mean", "", "", f"{geometric_mean(ratios):.2f}")


if __name__ == "__main__":
    main()
