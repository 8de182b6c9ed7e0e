"""Random GCDs and factorisations of many shapes, each compared with FLINT's."""
import argparse
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Callable

from measure import RULEC, best_of, write
from polynomials import (FIELD, Polynomial, associates, build_flint_peer, factors, product,
                         sparse, spell)

UNKNOWNS = 12
PRIMES = (2, 3, 7, 251, 1031, 32003, 2**31 - 1, 2**61 - 1)


def factor_source(rng: Random) -> Callable[[], Polynomial]:
    """Draws factors of one random shape. Each may lack some unknowns, or be in x1^k."""
    unknowns = rng.choice((1, 1, 2, 2, 3, 3, 4, 6, UNKNOWNS))
    terms, degree = rng.choice((2, 3, 3, 5, 9)), rng.choice((1, 2, 3, 5, 9))
    bits, stride = rng.choice((1, 1, 3, 14, 62, 130)), rng.choice((1, 1, 1, 2, 3))

    def draw() -> Polynomial:
        weights = [1 + rng.randrange(3)] + [rng.randrange(4) for _ in range(unknowns - 1)]
        rng.shuffle(weights)
        p = sparse(rng, unknowns, rng.randint(1, terms) + 1, degree, bits, weights, lowest=0)
        return {m + m % FIELD * (stride - 1): c for m, c in p.items()}
    return draw


def some_product(rng: Random, pool: list[Polynomial], most: int) -> str:
    return spell(product(*rng.choices(pool, k=rng.randint(1, most))))


def gcd_line(rng: Random) -> str:
    draw = factor_source(rng)
    pool = [draw() for _ in range(rng.randint(2, 4))]
    return f"{some_product(rng, pool, 3)} ; {some_product(rng, pool, 3)}\n"


def factor_line(rng: Random) -> str:
    draw = factor_source(rng)
    return some_product(rng, [draw() for _ in range(5)], 3) + "\n"


def differences(peer: Path, operation: str, lines: list[str], prime: int = 0) -> int:
    path = write(peer.with_name("lines"), "".join(lines))
    modulus = [str(prime)] if prime else []
    ours = best_of(1, [RULEC, "poly", operation, *(f"--modulus={p}" for p in modulus)], path)
    theirs = best_of(1, [peer, operation, str(UNKNOWNS), *modulus], path)
    wrong = 0
    for line, a, b in zip(lines, ours.output.splitlines(), theirs.output.splitlines(), strict=True):
        if (factors(a) != factors(b) if operation == "factor"
                else associates(a, prime) != associates(b, prime)):
            wrong += 1
            print(f"{line}  rulec: {a}\n  FLINT: {b}")
    print(f"{operation}{f' modulo {prime}' if prime else ''}: {wrong} of {len(lines)} differ;"
          f" rulec {ours.seconds:.2f} s, FLINT {theirs.seconds:.2f} s", flush=True)
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--gcds", type=int, default=100000)
    parser.add_argument("--factorisations", type=int, default=10000)
    options = parser.parse_args()
    rng = Random(options.seed)
    with tempfile.TemporaryDirectory() as scratch:
        peer = build_flint_peer(Path(scratch))
        pairs = [gcd_line(rng) for _ in range(options.gcds)]
        wrong = differences(peer, "gcd", pairs)
        wrong += sum(differences(peer, "gcd", pairs[i::40], p) for i, p in enumerate(PRIMES))
        products = [factor_line(rng) for _ in range(options.factorisations)]
        sys.exit(bool(wrong + differences(peer, "factor", products)))


if __name__ == "__main__":
    main()
