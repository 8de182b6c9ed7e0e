"""norm_rational on school exercises and on one long sum, beside PARI/GP and GiNaC.

Neither peer gives steps or conditions. With --exercises FILE the terms come from there.
"""
import argparse
import tempfile
from pathlib import Path
from random import Random

from measure import RULEC, Command, best_of, heading, row, write


def exercises(rng: Random, count: int) -> str:
    """Seven kinds in turn, with every polynomial multiplied out."""
    def factor() -> str:
        a, b = rng.randint(1, 3), rng.choice([-7, -5, -3, -2, -1, 1, 2, 3, 4, 5])
        return rng.choices([f"(x + {b})", f"({a}*x + {b})", f"({abs(b)} - x)",
                            f"({a}*x + {b}*y)", "x", f"(x^2 + {abs(b)})"], [3, 1, 1, 1, 1, 1])[0]
    forms = ["<mfg>/<nfh>", "<ff>/<fg>", "<m>/<fg> - <k>/<fh>", "<m>/<f> + <n>/<g> - <h>/<fg>",
             "(<fg>/<h>)*(<mhk>/<f>)", "(<fg>/<h>)/(<g>/<hk>)", "(<m>/<f> - 1/<g>)/(<h>/<fg>)"]
    products, template = [], ""
    for i in range(count):
        parts = {name: factor() for name in "fghk"} | {n: str(rng.randint(1, 6)) for n in "mn"}
        first, *pieces = forms[i % len(forms)].split("<")
        template += first
        for names, after in (piece.split(">") for piece in pieces):
            products.append("*".join(parts[name] for name in names))
            template += "({})" + after
        template += "\n"
    with tempfile.TemporaryDirectory() as scratch:
        lines = write(Path(scratch, "products"), "\n".join(products))
        return template.format(*best_of(1, [RULEC, "poly", "expand"], lines).output.splitlines())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exercises", type=Path)
    given = parser.parse_args().exercises
    text = given.read_text() if given else exercises(Random(1), 28000)
    long_sum = " + ".join(f"1/(x + {i}*y)" for i in range(1, 201)) + "\n"
    ours: Command = [RULEC, "run", "rational", "-r", "norm_rational"]
    gp: Command = ["gp", "-q", "-f", "-s", "512M", "-D", "lines=0"]

    with tempfile.TemporaryDirectory() as scratch:
        def seconds(command: Command, lines: str) -> float:
            done = best_of(3, command, write(Path(scratch, "lines"), lines))
            if len(done.output.splitlines()) != len(lines.splitlines()):
                raise SystemExit(f"{command[0]} did not answer every line")
            return done.seconds

        def compare(job: str, own: float, peer: str, theirs: float) -> None:
            row(job, f"{own:.3f} s", peer, f"{theirs:.3f} s", f"{own / theirs:.2f}")

        heading("job", "rulec", "peer", "its time", "ratio")
        compare("exercises", seconds(ours, text), "PARI/GP", seconds(gp, text))
        tracing: Command = [*ours, "--trace", "--format=json"]
        traced = seconds(tracing, text)
        compare("exercises, traced as JSON", traced, "GiNaC, untraced",
                seconds(["ginsh"], "".join(f"normal({t});\n" for t in text.splitlines())))
        compare("traced, two jobs", seconds([*tracing, "--jobs=2"], text), "one job", traced)
        compare("sum of 1/(x + i*y), i up to 200", seconds(ours, long_sum), "PARI/GP",
                seconds(gp, long_sum))


if __name__ == "__main__":
    main()
