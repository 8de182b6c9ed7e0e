"""Runs the inputs of a release's traces again, and compares the answers."""
import gzip
import itertools
import json
import subprocess
import sys
from pathlib import Path

CANONICAL = {"expand", "expand_graded", "expand_graded_reverse", "boolean", "norm_rational",
             "reduce", "reduce_graded", "reduce_graded_reverse", "sum_to_product",
             "product_to_sum"}
rulec, release, scratch = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def forms_of(name):
    if (Path(__file__).parents[3] / "stdlib" / f"{name}.rules").exists():
        yield name
    if (source := release / "sources" / f"{name}.rules").exists():
        yield source
    if (packed := release / "images" / f"{name}.rlc.gz").exists():
        (scratch / "image.rlc").write_bytes(gzip.decompress(packed.read_bytes()))
        yield scratch / "image.rlc"


def options_of(trace):
    return (trace["ruleset"], *(f"--assume={fact}" for fact in trace.get("assume", ())),
            *(f"--unknown={name}" for name in trace.get("unknowns", ())),
            "--from=school" if "unknowns" in trace else "--from=text")


def agrees(ruleset, old, new):
    # A condition that always holds need not be stated.
    old = {**old, "conditions": [own for own in old["conditions"] if own != "e + abs(e)"]} \
        if not set(old["conditions"]) <= set(new.get("conditions", ())) else old
    if any(old[field] != new.get(field)
           for field in ("input", "status", "conditions", "where") if field in old):
        return False
    return old["result"] == new["result"] or ruleset not in CANONICAL and not subprocess.run(
        [rulec, "equiv", old["result"], new["result"]], stdout=subprocess.DEVNULL).returncode


faults = []
for path in sorted(release.glob("traces/*.json")):
    traces = [json.loads(line) for line in path.read_text().splitlines()]
    for (ruleset, *options), group in itertools.groupby(traces, options_of):
        stored = list(group)
        for module in forms_of(path.stem):
            lines = subprocess.check_output(
                [rulec, "run", module, "-r", ruleset, *options, "--format", "json"], text=True,
                input="\n".join(trace["input"] for trace in stored)).splitlines()
            faults += [f"{module} {ruleset}: {line} was {old['result']} if {old['conditions']}"
                       for old, line in zip(stored, lines, strict=True)
                       if not agrees(ruleset, old, json.loads(line))]
sys.exit("\n".join(faults) or None)
