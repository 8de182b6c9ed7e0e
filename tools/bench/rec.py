"""Specifications of the Rewrite Engines Competition, beside Maude.

Usage: rec.py FOLDER [NAME...], where FOLDER holds the competition's .rec files.
Both engines must give the same normal forms.
"""
import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from measure import RULEC, best_of, geometric_mean, heading, maude, peak_megabytes, row, write

SPEED_SET = ["benchexpr20", "benchsym20", "bubblesort720", "evalexpr", "fib32", "mergesort1000",
             "oddeven", "permutations7", "sieve2000", "tak36"]
WORD = r"[A-Za-z][\w'\"]*"
Sections = dict[str, list[str]]


def gather(path: Path, into: Sections, seen: set[str]) -> None:
    """Adds the lines of a specification, after those of its imports."""
    lines = [re.sub("#.*", "", line).strip() for line in path.read_text().splitlines()]
    header, *body = filter(None, lines)
    for name in header.partition(":")[2].lower().split():
        if name not in seen:
            seen.add(name)
            gather(path.with_name(f"{name}.rec"), into, seen)
    into["EVAL"] = []
    current = ""
    for line in body:
        if re.fullmatch("SORTS|CONS|OPNS|VARS|RULES|EVAL|END-SPEC", line):
            current = line
        else:
            into[current].append(line.replace(";", ","))


def encode(text: str) -> str:
    """Spells each name in hexadecimal, which cannot clash with Maude's words."""
    return re.sub(WORD, lambda name: "n" + name[0].encode().hex(), text)


def as_maude(path: Path) -> str:
    spec: Sections = defaultdict(list)
    gather(path, spec, set())
    sorts = dict.fromkeys(encode(" ".join(spec["SORTS"])).split())
    text = f"set show command off .\nfmod SPEC is sorts {' '.join(sorts)} .\n"
    text += "".join(f"op {encode(line).replace(':', ' : ')} .\n"
                    for line in spec["CONS"] + spec["OPNS"])
    text += "".join(f"vars {encode(line).replace(':', ' : ')} .\n" for line in spec["VARS"])
    for line in spec["RULES"]:
        sides, *guards = map(encode, re.split(r"\s(?:and-if|if)\s", line))
        condition = " /\\ ".join(guards).replace("<>", " =/= ")
        equation = sides.replace("->", " = ")
        text += f"ceq {equation} if {condition} .\n" if guards else f"eq {equation} .\n"
    return text + "endfm\n" + "".join(f"red {encode(term)} .\n" for term in spec["EVAL"]) + "q\n"


def results_of(output: str) -> str:
    terms = "".join(re.findall(r"^result \S+ (.*)", output, re.MULTILINE)).replace(" ", "")
    return re.sub("n([0-9a-f]+)", lambda name: bytes.fromhex(name[1]).decode(), terms)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    heading("specification", "rulec", "Maude", "ratio", "rulec, memory", "Maude, memory")
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[2:] or SPEED_SET:
            path = Path(sys.argv[1]) / f"{name}.rec"
            own = [str(RULEC), "run", str(path)]
            peer = maude(write(Path(scratch) / "spec.maude", as_maude(path)))
            ours, theirs = best_of(1, own), best_of(1, peer)
            if "".join(ours.output.split()) != results_of(theirs.output):
                sys.exit(f"{name}: the normal forms differ")
            ratios.append(ours.seconds / theirs.seconds)
            row(name, f"{ours.seconds:.3f} s", f"{theirs.seconds:.2f} s", f"{ratios[-1]:.2f}",
                f"{peak_megabytes(own):.0f} MB", f"{peak_megabytes(peer):.0f} MB")
    row("geometric mean", "", "", f"{geometric_mean(ratios):.2f}", "", "")


if __name__ == "__main__":
    main()
