"""Specifications of the Rewrite Engines Competition, beside Maude and OCaml.

Usage: rec.py [FOLDER [NAME...]], where FOLDER holds the competition's .rec files.
Without it, the programs are those of specifications.py.
All three must give the same normal forms.
"""
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from measure import RULEC, best_of, geometric_mean, heading, maude, peak_megabytes, row, write
from ocaml import Translator
from specifications import PROGRAMS

SPEED_SET = ["benchexpr22", "benchsym22", "bubblesort1000", "evalexpr", "fib32", "mergesort1000",
             "permutations7", "sieve2000", "tak36"]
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
    """Spells each name in hexadecimal, which cannot clash with a peer's words."""
    return re.sub(WORD, lambda name: "n" + name[0].encode().hex(), text)


def decode(text: str) -> str:
    return re.sub("n([0-9a-f]+)", lambda name: bytes.fromhex(name[1]).decode(), text)


def compiled_by_ocaml(path: Path, folder: Path) -> list[str]:
    spec: Sections = defaultdict(list)
    gather(path, spec, set())
    word = re.compile(r"\s(and-if|if)\s|" + WORD)
    plain = {part: [word.sub(lambda own: own[0] if own[1] else encode(own[0]), line)
                    for line in lines] for part, lines in spec.items()}
    text = re.sub(r'put "(n\w+)', lambda own: 'put "' + decode(own[1]).replace('"', '\\"'),
                  Translator(defaultdict(list, plain)).program())
    write(folder / "spec.ml", text)
    subprocess.run(["ocamlopt", "-w", "-a", "-inline", "100", "spec.ml", "-o", "spec"], cwd=folder,
                   check=True)
    return ["sh", "-c", 'ulimit -s unlimited; OCAMLRUNPARAM=s=1M exec "$0"', str(folder / "spec")]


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
    return decode(terms)


def chosen(scratch: Path) -> list[Path]:
    if len(sys.argv) < 2:
        return [write(scratch / f"{name}.rec", text()) for name, text in PROGRAMS.items()]
    return [Path(sys.argv[1]) / f"{name}.rec" for name in sys.argv[2:] or SPEED_SET]


def main() -> None:
    heading("specification", "rulec", "OCaml", "ratio", "Maude", "ratio", "rulec, memory",
            "Maude, memory")
    to_ocaml, to_maude = [], []
    with tempfile.TemporaryDirectory() as scratch:
        for path in chosen(Path(scratch)):
            name = path.stem
            own = [str(RULEC), "run", str(path)]
            peer = maude(write(Path(scratch) / "spec.maude", as_maude(path)))
            native = best_of(3, compiled_by_ocaml(path, Path(scratch)))
            ours, theirs = best_of(3, own), best_of(1, peer)
            if not "".join(ours.output.split()) == results_of(theirs.output) == native.output:
                sys.exit(f"{name}: the normal forms differ")
            to_ocaml.append(ours.seconds / native.seconds)
            to_maude.append(ours.seconds / theirs.seconds)
            row(name, f"{ours.seconds:.3f} s", f"{native.seconds:.3f} s", f"{to_ocaml[-1]:.2f}",
                f"{theirs.seconds:.2f} s", f"{to_maude[-1]:.3f}",
                f"{peak_megabytes(own):.0f} MB", f"{peak_megabytes(peer):.0f} MB")
    row("geometric mean", "", "", f"{geometric_mean(to_ocaml):.2f}", "",
        f"{geometric_mean(to_maude):.3f}", "", "")


if __name__ == "__main__":
    main()
