"""GCDs of high degree in one unknown, beside FLINT, as whole processes."""
import tempfile
from pathlib import Path
from random import Random

from gcd import compare
from measure import heading
from polynomials import build_flint_peer

SLOT = 8


def packed(coefficients: list[int]) -> int:
    return int.from_bytes(b"".join(c.to_bytes(SLOT, "little") for c in coefficients), "little")


def product(a: list[int], b: list[int]) -> str:
    """By one product of integers, since the lists are long."""
    count = len(a) + len(b) - 1
    slots = (packed(a) * packed(b)).to_bytes(SLOT * count, "little")
    return "".join(f"+{int.from_bytes(slots[SLOT * i:SLOT * (i + 1)], 'little')}*x1^{i}"
                   for i in reversed(range(count)))


def main() -> None:
    rng = Random(1)
    heading("degree", "rulec", "FLINT", "time ratio", "memory ratio")
    with tempfile.TemporaryDirectory() as scratch:
        peer = build_flint_peer(Path(scratch))
        for degree in 2_000, 10_000, 40_000, 200_000:
            common, a, b = (rng.choices(range(1, 2**16), k=degree // 2 + 1) for _ in range(3))
            compare(peer, f"{degree:,}", "gcd", 1, f"{product(a, common)} ; {product(b, common)}\n")


if __name__ == "__main__":
    main()
