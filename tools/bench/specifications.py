"""Five programs in the format of the Rewrite Engines Competition.

Three build large lists and trees, and two have hundreds of rules.
"""
from itertools import product
from random import Random
from typing import Iterable

DIGITS = range(10)


def specification(constructors: str, operations: str, variables: str, rules: Iterable[str],
                  term: str) -> str:
    """Declarations are separated by semicolons. Each program may use Bool, and Nat in unary."""
    constructors += "; t : -> Bool; f : -> Bool; z : -> Nat; s : Nat -> Nat"
    parts = {
        "SORTS": [" ".join(dict.fromkeys(own.split()[-1] for own in constructors.split(";")))],
        "CONS": constructors.split(";"), "OPNS": operations.split(";"),
        "VARS": f"{variables}; N : Nat".split(";"), "RULES": rules, "EVAL": [term]}
    return "REC-SPEC Program\n" + "".join(
        name + "\n" + "".join(f"  {line.strip()}\n" for line in lines if line.strip())
        for name, lines in parts.items()) + "END-SPEC\n"


def unary(number: int) -> str:
    return "s(" * number + "z" + ")" * number


def on_keys(constructors: str, operations: str, variables: str, rules: str, term: str) -> str:
    """keys(N, e, nil) lists all words of N bits, out of order, and sorted() tests a list."""
    return specification(
        "e : -> Key; o : Key -> Key; i : Key -> Key; nil : -> List; c : Key List -> List"
        + constructors,
        "keys : Nat Key List -> List; less : Key Key -> Bool; sorted : List -> Bool;" + operations,
        "X Y Z : Key; L M : List" + variables,
        f"""keys(z, X, L) -> c(X, L)
        keys(s(N), X, L) -> keys(N, o(X), keys(N, i(X), L))
        less(e, Y) -> f
        less(o(X), o(Y)) -> less(X, Y)
        less(o(X), i(Y)) -> t
        less(i(X), o(Y)) -> f
        less(i(X), i(Y)) -> less(X, Y)
        sorted(c(X, nil)) -> t
        sorted(c(X, c(Y, L))) -> sorted(c(Y, L)) if less(X, Y) = t
        {rules}""".splitlines(), term)


def merging() -> str:
    return on_keys(
        "", "sort : List -> List; odd : List -> List; even : List -> List;"
        "merge : List List -> List; pick : Bool Key List Key List -> List", "",
        """odd(nil) -> nil
        odd(c(X, L)) -> c(X, even(L))
        even(nil) -> nil
        even(c(X, L)) -> odd(L)
        merge(nil, M) -> M
        merge(c(X, L), nil) -> c(X, L)
        merge(c(X, L), c(Y, M)) -> pick(less(X, Y), X, L, Y, M)
        pick(t, X, L, Y, M) -> c(X, merge(L, c(Y, M)))
        pick(f, X, L, Y, M) -> c(Y, merge(c(X, L), M))
        sort(c(X, nil)) -> c(X, nil)
        sort(c(X, c(Y, L))) -> merge(sort(c(X, odd(L))), sort(c(Y, even(L))))""",
        f"sorted(sort(keys({unary(18)}, e, nil)))")


def search_tree() -> str:
    return on_keys(
        "; leaf : -> Tree; node : Tree Key Tree -> Tree",
        "add : Key Tree -> Tree; side : Bool Key Tree Key Tree -> Tree; all : List Tree -> Tree;"
        "flat : Tree List -> List", "; A B : Tree",
        """add(X, leaf) -> node(leaf, X, leaf)
        add(X, node(A, Y, B)) -> side(less(X, Y), X, A, Y, B)
        side(t, X, A, Y, B) -> node(add(X, A), Y, B)
        side(f, X, A, Y, B) -> node(A, Y, add(X, B))
        all(nil, A) -> A
        all(c(X, L), A) -> all(L, add(X, A))
        flat(leaf, L) -> L
        flat(node(A, X, B), L) -> flat(A, c(X, flat(B, L)))""",
        f"sorted(flat(all(keys({unary(18)}, e, nil), leaf), nil))")


def skew_heap() -> str:
    return on_keys(
        "; none : -> Heap; top : Key Heap Heap -> Heap",
        "meld : Heap Heap -> Heap; under : Bool Heap Heap -> Heap; fill : List Heap -> Heap;"
        "drain : Heap -> List", "; A B C D : Heap",
        """meld(none, A) -> A
        meld(top(X, A, B), none) -> top(X, A, B)
        meld(top(X, A, B), top(Y, C, D)) -> under(less(X, Y), top(X, A, B), top(Y, C, D))
        under(t, top(X, A, B), C) -> top(X, meld(B, C), A)
        under(f, C, top(X, A, B)) -> top(X, meld(B, C), A)
        fill(nil, A) -> A
        fill(c(X, L), A) -> fill(L, meld(top(X, none, none), A))
        drain(none) -> nil
        drain(top(X, A, B)) -> c(X, drain(meld(A, B)))""",
        f"sorted(drain(fill(keys({unary(17)}, e, nil), none)))")


NUMBERS = ("".join(f"d{a} : -> Digit; " for a in DIGITS)
           + "nil : -> Number; c : Digit Number -> Number")


def decimal_powers() -> str:
    """7^6000, lowest digit first, by the tables that children learn."""
    tables = [f"{name}(d{a}, d{b}) -> d{value}" for a, b in product(DIGITS, repeat=2)
              for name, value in [("sum", (a + b) % 10), ("carry", (a + b) // 10),
                                  ("low", a * b % 10), ("high", a * b // 10)]]
    return specification(
        NUMBERS,
        "".join(f"{name} : Digit Digit -> Digit;" for name in ("sum", "carry", "low", "high"))
        + "times : Number Digit Digit -> Number; power : Nat Number -> Number;"
        "again : Nat Number -> Number",
        "A B C : Digit; L : Number",
        [*tables, "times(nil, B, d0) -> nil",
         *(f"times(nil, B, d{a}) -> c(d{a}, nil)" for a in DIGITS[1:]),
         "times(c(A, L), B, C) -> "
         "c(sum(low(A, B), C), times(L, B, sum(high(A, B), carry(low(A, B), C))))",
         "power(z, L) -> L", "power(s(N), L) -> power(N, times(L, d7, d0))",
         "again(z, L) -> L", f"again(s(N), L) -> again(N, power({unary(100)}, L))"],
        f"again({unary(60)}, c(d1, nil))")


def transducer() -> str:
    """A random machine of 60 states rewrites a word of 4096 digits 4096 times."""
    rng, states = Random(1), range(60)
    moves = [f"run(q{q}, c(d{a}, L)) -> c(d{rng.choice(DIGITS)}, run(q{rng.choice(states)}, L))"
             for q, a in product(states, DIGITS)]
    return specification(
        NUMBERS + "".join(f"; q{q} : -> State" for q in states),
        "run : State Number -> Number; word : Nat Number -> Number; often : Nat Number -> Number",
        "Q : State; L : Number",
        [*moves, "run(Q, nil) -> nil", "word(z, L) -> c(d1, L)",
         "word(s(N), L) -> word(N, word(N, L))", "often(z, L) -> run(q0, L)",
         "often(s(N), L) -> often(N, often(N, L))"],
        f"often({unary(12)}, word({unary(12)}, nil))")


PROGRAMS = {own.__name__: own
            for own in (merging, search_tree, skew_heap, decimal_powers, transducer)}
