"""Prints a line for each rule in the JSON of `rulec check`."""
import json
import sys

for line in sys.stdin:
    for rule in json.loads(line)["rules"]:
        assert ("counterexample" in rule) == (rule["soundness"] == "no")
        print(f"{rule['name']}: {rule['soundness']}, {rule['reason']}")
