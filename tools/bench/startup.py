"""The time to start and cancel one fraction, beside PARI/GP doing the same."""
import tempfile
from pathlib import Path

from measure import RULEC, best_of, heading, row, write

TERM = "(x^2 - 2*x*y + y^2)/(x^2 - y^2)"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        peer = best_of(50, ["gp", "-q", "-f"], write(Path(scratch, "term.gp"), TERM + "\n"))
    heading("module", "rulec", "PARI/GP", "ratio")
    for module, ruleset in ("rational", "cancel"), ("school", "simplify"):
        ours = best_of(50, [RULEC, "run", module, "-r", ruleset, "-e", TERM])
        row(f"`{module}`", f"{ours.seconds * 1000:.1f} ms", f"{peer.seconds * 1000:.1f} ms",
            f"{ours.seconds / peer.seconds:.2f}")


if __name__ == "__main__":
    main()
