"""Random polynomials, and reading what rulec and FLINT print."""
import itertools
import re
import subprocess
from collections import Counter
from pathlib import Path
from random import Random
from typing import Optional, Sequence

# A monomial is one integer with a field for each exponent.
FIELD = 1 << 40
Polynomial = dict[int, int]
Terms = frozenset[tuple[frozenset[str], int]]


def product(*factors: Polynomial) -> Polynomial:
    result = {0: 1}
    for factor in factors:
        sums: Polynomial = {}
        for (m, c), (n, d) in itertools.product(result.items(), factor.items()):
            sums[m + n] = sums.get(m + n, 0) + c * d
        result = {m: c for m, c in sums.items() if c}
    return result


def spell(p: Polynomial) -> str:
    parts = []
    for monomial, value in p.items():
        parts.append(f"{value:+d}")
        for variable in itertools.count(1):
            if not monomial:
                break
            monomial, exponent = divmod(monomial, FIELD)
            if exponent:
                parts.append(f"*x{variable}^{exponent}" if exponent > 1 else f"*x{variable}")
    return "".join(parts) or "+0"


def coefficient(rng: Random, bits: int) -> int:
    return rng.randint(1, 1 << bits) * rng.choice((1, -1))


def sparse(rng: Random, variables: int, terms: int, degree: int, bits: int,
           weights: Optional[Sequence[int]] = None, lowest: float = 0.75) -> Polynomial:
    """Each term has a total degree from lowest * degree to degree."""
    units = [FIELD ** v for v in range(variables)]
    return {sum(rng.choices(units, weights, k=rng.randint(int(lowest * degree), degree))):
            coefficient(rng, bits) for _ in range(terms)}


def dense(rng: Random, variables: int, degree: int, bits: int) -> Polynomial:
    """Every monomial up to a total degree."""
    units = [0] + [FIELD ** v for v in range(variables)]
    return {sum(choice): coefficient(rng, bits)
            for choice in itertools.combinations_with_replacement(units, degree)}


def associates(text: str, prime: int = 0) -> frozenset[Terms]:
    """An expanded polynomial up to its spelling and a unit."""
    terms = {}
    for sign, body in re.findall(r"(-?)([^-+]+)", text.replace(" ", "")):
        powers = body.split("*")
        value = int(powers.pop(0)) if powers[0].isdigit() else 1
        terms[frozenset(powers)] = -value if sign else value
    if not prime:
        return frozenset(frozenset((m, c * unit) for m, c in terms.items()) for unit in (1, -1))
    unit = pow(terms[min(terms, key=sorted)] or 1, -1, prime)
    return frozenset([frozenset((m, c * unit % prime) for m, c in terms.items())])


def factors(text: str) -> Counter[frozenset[Terms]]:
    """A factorisation as either program prints it, up to signs."""
    if "(" not in text and " " in text:
        text = f"({text})"
    found: Counter[frozenset[Terms]] = Counter()
    for bracket, bare, exponent in re.findall(r"(?:\(([^)]*)\)|(\w+))(?:\^(\d+))?", text):
        if bare != "1":
            found[associates(bracket or bare)] += int(exponent or 1)
    return found


def build_flint_peer(folder: Path) -> Path:
    peer = folder / "flint_peer"
    source = Path(__file__).with_name("flint_peer.c")
    subprocess.run(["cc", "-O2", "-o", peer, source, "-lflint", "-lgmp"], check=True)
    return peer
