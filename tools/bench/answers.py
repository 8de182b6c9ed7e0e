"""The share of school's answers that the prover proves, and the time that this adds."""
import argparse
import tempfile
from pathlib import Path
from random import Random

from measure import RULEC, best_of, heading, row, write
from school import Exercises


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=400)
    options = parser.parse_args()
    draw = Exercises(Random(options.seed))
    heading("kind", "proved", "unknown", "time over that without the check")
    with tempfile.TemporaryDirectory() as scratch:
        for name, make in (("equations", draw.equation), ("inequalities", draw.inequality),
                           ("integrals", lambda: f"int({draw.integrand()}, x)")):
            lines = write(Path(scratch) / "lines", "\n".join(make() for _ in range(options.count)))
            checked = best_of(3, [RULEC, "run", "school", "--format=json"], lines)
            plain = best_of(3, [RULEC, "run", "school", "--format=json", "--no-check"], lines)
            row(name, checked.output.count('"proved"'), checked.output.count('"unknown"'),
                f"{checked.seconds / plain.seconds:.1f}")


if __name__ == "__main__":
    main()
