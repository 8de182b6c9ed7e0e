"""Plays a pupil who follows the hints, with valid detours and planted slips.

    simulated_pupil.py RULEC SEED EXERCISES

EXERCISES is a table with tabs that has the columns `task` and `input`. 99% of the valid lines
must be accepted, no slip may be, and the hints must lead from every accepted line to the end.
Whether a slip changes the value or the solutions is decided in floating point.
"""
import csv
import json
import re
import subprocess
import sys
from collections import Counter
from random import Random

from floats import NAMES, Untrusted, close, function, slope

RULEC, SEED, EXERCISES = sys.argv[1:]
rng = Random(int(SEED))
counts = Counter()
RELATION = r" (=|!=|[<>]=?) "
TURNED = {"=": "=", "!=": "!=", "<": ">", ">": "<", "<=": ">=", ">=": "<="}
VALUES = [-17.3, -7.31, -2.43, -0.71, 0.19, 0.63, 1.41, 3.37, 8.13, 21.7]


class Tutor:
    def __init__(self, task):
        self.process = subprocess.Popen(
            [RULEC, "step", "school", "-r", task, "--format", "json", "--timeout", "60"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, op, **fields):
        print(json.dumps({"op": op, **fields}), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())


def unknowns(text):
    return sorted(set(re.findall(r"\b[A-Za-z]\w*\b(?!\()", text)) - {*NAMES, "and", "or", "i"})


def is_statement(line):
    return bool(re.search(RELATION, line)) or line in ("true", "false")


def relation(line):
    parts = re.split(RELATION, line)
    return parts if len(parts) == 3 and not line.startswith("solve") else None


def solutions(answer):
    """As texts, if they are single points."""
    cases = [[relation(part) for part in case.split(" and ")] for case in answer.split(" or ")]
    if all(part and part[1] == "=" and not unknowns(part[2]) for case in cases for part in case):
        return [{name: value for name, _, value in case} for case in cases]
    return []


def holds(line, point):
    """An equation holds if its sides are close."""
    def one(text):
        left, sign, right = relation(text)
        a, b = function(left)(point), function(right)(point)
        if a is None or b is None or (sign != "=" and close(a, b)):
            raise Untrusted
        return close(a, b) if sign == "=" else function(text)(point)
    if "(" in re.sub(r"\w*\([^=<>]*?\)+", "", line) or line in ("true", "false"):
        raise Untrusted
    return any(all(map(one, case.split(" and "))) for case in line.split(" or "))


def changes(exercise, answer, line, slipped):
    points = [{name: rng.choice(VALUES) for name in unknowns(exercise + " " + slipped)}
              for _ in range(12)]
    if not is_statement(line):
        view = slope if "int(" in exercise and unknowns(exercise) == ["x"] else lambda f: f
        pairs = [(view(function(line))(p), view(function(slipped))(p)) for p in points]
        return "int(" not in exercise or view is slope, any(
            a is not None and b is not None and not close(a, b, 1e-3) for a, b in pairs)
    known = [{name: function(value)({}) for name, value in s.items()} for s in solutions(answer)]
    if known:
        return True, any(holds(line, p) and not holds(slipped, p) for p in known)
    return True, any(holds(line, p) != holds(slipped, p) for p in points)


def slip(exercise, answer, line):
    """The line with a number or a sign changed, or with a solution too many."""
    if is_statement(line) and solutions(answer) and rng.random() < 0.2:
        return f"{line} or {unknowns(exercise)[0]} = 977"
    places = list(re.finditer(r"(?<![\w.])\d+(?![\w.])| [-+] ", line))
    if not places or re.search(r"\b(i|int|diff|solve)\b", line):
        return None
    at = rng.choice(places)
    new = {" + ": " - ", " - ": " + "}.get(at[0]) or str(int(at[0]) + rng.choice([1, 2, 10]))
    slipped = line[:at.start()] + new + line[at.end():]
    try:
        return slipped if all(changes(exercise, answer, line, slipped)) else None
    except (Untrusted, NameError, SyntaxError, TypeError):
        return None


def detours(exercise, answer, line):
    """Ways to write the line, each as a list of valid lines."""
    k = rng.randrange(2, 9)
    if not is_statement(line):
        return [[f"= {line}"], [f"({k}*({line}))/{k}"], [f"{k} + ({line}) - {k}"],
                [f"{k + 1} - {k} = 1", line], [f"{line} = {k}*({line}) - {k - 1}*({line})"]]
    ways = [[f"<=> {line}"]]
    if parts := relation(line):
        left, sign, right = parts
        ways += [[f"{right} {TURNED[sign]} {left}"], [f"{line} | +{k}"],
                 [f"{left} + {k} {sign} {right} + {k}"], [f"{left} - ({right}) {sign} 0"],
                 [f"-{k}*({left}) {TURNED[sign]} -{k}*({right})"], [f"{line} | :{k}", line]]
    for word in (" or ", " and "):
        pieces = line.split(word)
        if len(pieces) > 1 and all(map(relation, pieces)):
            rng.shuffle(pieces)
            ways += [[word.join(pieces)]]
            is_cases = word == " or "
            if all(" = " in piece for piece in pieces):
                ways += [[", ".join(pieces)],
                         [f"Case {n}: {piece}" if is_cases else piece
                          for n, piece in enumerate(pieces, 1)]] * 2
    if line == answer and (points := solutions(answer)) and not exercise.startswith("solve"):
        tested = re.sub(r"\b[A-Za-z]\w*\b", lambda name: f"({points[0][name[0]]})"
                        if name[0] in points[0] else name[0], exercise)
        values = [", ".join(point[name] for name in sorted(point)) for point in points]
        if len(points[0]) == 1:
            (name,) = points[0]
            ways += [[f"L = {{{', '.join(values)}}}"], [", ".join(values)],
                     [" or ".join(f"{name}_{n} = {value}" for n, value in enumerate(values, 1))]]
        else:
            ways += [[", ".join(f"({value})" for value in values)]]
        ways += [[line, tested, "0 = 0"]] * 2
    return ways


def fail(kind, *story):
    counts[kind] += 1
    print(kind, *story, sep="\n  ", file=sys.stderr)


def work(tutor, exercise):
    if tutor.ask("init_state", term=exercise)["status"] != "ok":
        return
    answer = tutor.ask("normal_form")["term"]
    tutor.ask("undo")
    written, spare = [exercise], 3
    while (line := tutor.ask("hint", grade=3).get("hint", "")) is not None:
        if slipped := rng.random() < 0.5 and slip(exercise, answer, line):
            counts["slips"] += 1
            reply = tutor.ask("attach_form", term=slipped)
            counts["slips named"] += reply.get("diagnosis") == "mistake"
            if reply["status"] == "ok":
                fail("slips accepted", *written, slipped)
                tutor.ask("undo")
        is_detour = spare > 0 and rng.random() < 0.5
        spare -= is_detour
        for own in rng.choice(detours(exercise, answer, line)) if is_detour else [line]:
            counts["valid lines"] += 1
            written.append(own)
            reply = tutor.ask("attach_form", term=own)
            if reply["status"] != "ok":
                fail("valid lines refused", *written, reply.get("reason"))
                if not is_detour:
                    return fail("dead ends", exercise)
        if len(written) > 100:
            return fail("dead ends", *written[:1], "...", *written[-4:])
    counts["finished"] += 1


tutors = {}
for row in csv.DictReader(open(EXERCISES), delimiter="\t"):
    tutors[row["task"]] = tutors.get(row["task"]) or Tutor(row["task"])
    work(tutors[row["task"]], row["input"])
print(", ".join(f"{count} {kind}" for kind, count in sorted(counts.items())))
sys.exit(bool(counts["slips accepted"] or counts["dead ends"] or not counts["slips"]
              or counts["valid lines refused"] > counts["valid lines"] / 100))
