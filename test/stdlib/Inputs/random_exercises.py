"""Gives `school` seeded random exercises, and tests its answers in floating point.

    random_exercises.py RULEC SEED COUNT [FAMILY...]

An exercise may be declined, and under one in a hundred may reach a limit.
An answer must be right, and its trace must verify.
"""
import json
import re
import subprocess
import sys
from random import Random

from floats import Untrusted, close, function, slope

RULEC, SEED, COUNT, *ONLY = sys.argv[1:]
rng = Random(int(SEED))
XS = [-7.31, -3.83, -2.43, -1.37, -0.71, -0.23, 0.19, 0.63, 1.41, 2.57, 3.37, 8.13]
POINTS = [{"x": x, "y": y} for x in XS for y in (-3.7, 0.37, 2.9)]

ROOTS = ["sqrt({})", "sqrt({})", "root({}, 3)", "abs({})", "{}^(1/2)", "{}^(3/2)"]
LOGARITHMS = ["ln({})", "log({}, 2)", "e^{}", "2^{}", "(1/2)^{}", "4^{}"]
ANGLES = ["sin({})", "cos({})", "tan({})", "sin({})", "cos({})", "arctan({})"]
ORDERS = [" < ", " <= ", " > ", " >= "]
NUMBERS = "1 2 3 4 6 (-1) (-2) (1/2) 0.5".split()
CONSTANTS = ["sqrt(2)", "pi", "ln(3)", "(pi/6)"]


def term(depth, functions=(), letters="x"):
    if not depth:
        return rng.choice(rng.choices([letters, NUMBERS, CONSTANTS], [10, 10, 1])[0])
    parts = [term(depth - 1, functions, letters), term(rng.randrange(depth), functions, letters)]
    if functions and rng.random() < 0.3:
        return "(" + rng.choice(functions).format(parts[0]) + ")"
    rng.shuffle(parts)
    shapes = "{}+{} {}+{} {}-{} {}-{} {}*{} {}*{} {}/{} {}/{} -{} {}^2 {}^2 {}^3 {}^(-1)"
    return "(" + rng.choice(shapes.split()).format(*parts) + ")"


def any_term(letters="x"):
    functions = rng.choice([(), (), ROOTS, LOGARITHMS, ANGLES])
    return term(rng.choice([2, 3, 3]), functions, letters)


def sides(letters="x"):
    functions = rng.choice([(), ROOTS, LOGARITHMS])
    return [term(rng.choice(depths), functions, letters) for depths in ([1, 2, 3], [0, 0, 1, 2])]


def differs(given, result, points):
    for point in points:
        a, b = given(point), result(point)
        if a is not None and b is not None and not close(a, b, 1e-3):
            return f"at {point} it is {b}, not {a}"


def same_value(exercise, result, points, _):
    given, answer = function(exercise), function(result)
    known = [point for point in points if abs(given(point) or 1e6) < 1e5]
    lost = [point for point in known if answer(point) is None]
    return f"it has no value at {lost[0]}" if lost else differs(given, answer, known)


def derivative(exercise, result, points, _):
    return differs(slope(function(exercise[5:-4])), function(result), points)


def integral(exercise, result, points, _):
    return differs(function(exercise[4:-4]), slope(function(result)), points)


def zeros(gap, point):
    """Those in x where the sign changes."""
    def at(x):
        return gap({**point, "x": x})
    for low, high in zip(XS, XS[1:]):
        if at(low) and at(high) and at(low) * at(high) < 0 and abs(at(low)) > 1e-6:
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (middle, high) if (at(middle) or 0) * at(low) > 0 else (low, middle)
            # A hole in the graph is no zero, and lies at a round number.
            if close(at(high), 0, 1e-9) and at(round(high, 6)) is not None:
                yield high


def solutions(exercise, result, points, conditions):
    relation = exercise[6:-4] if exercise.startswith("solve") else exercise
    left, sign, right = re.split(r" (=|[<>]=?) ", relation)
    gap, given, answer = function(f"{left} - {right}"), function(relation), function(result)
    for point in points:
        if not close(gap(point), 0) and gap(point) is not None and given(point) != answer(point):
            return f"at {point} it is {answer(point)}"
    cases = [re.fullmatch(r"x = ([^x]*)", case) for case in result.split(" or ")]
    if sign != "=" or not (all(cases) or result == "false"):
        return None
    for point in points[:3]:
        values = [function(case[1])(point) for case in cases if case]
        for x in values:
            if x is None or not all(holds({**point, "x": round(x, 9)}) for holds in conditions):
                continue
            near = [gap({**point, "x": x + h}) for h in (0, 1e-12, -1e-12)]
            if not any(close(value, 0, 1e-3) for value in near):
                return f"{x} is no solution"
        for x in zeros(gap, point):
            if not any(close(x, value, 1e-3) for value in values):
                return f"it lacks the solution {x}"


def planted(letters):
    """Equations that have the solution x = 2, y = -1."""
    lefts = [term(rng.choice([1, 2]), rng.choice([(), (), ROOTS]), letters) for _ in letters]
    return " and ".join(f"{t} = {t.replace('x', '2').replace('y', '(-1)')}" for t in lefts)


def keeps_planted(exercise, result, _, conditions):
    """It is among the solutions, and those that are points solve the exercise."""
    def holds(statement, point):
        return all(close(*(function(side)(point) for side in equation.split(" = ")))
                   if " = " in equation else function(equation)(point)
                   for equation in statement.split(" and "))
    cases = [case[1:-1] if case[0] == "(" else case for case in result.split(" or ")]
    own = {"x": 2, "y": -1}
    if all(condition(own) for condition in conditions) and holds(exercise, own):
        if not any(holds(case, own) for case in cases):
            return "it lacks the planted solution"
    for case in cases:
        if pair := re.fullmatch(r"x = ([^xy]*) and y = ([^xy]*)", case):
            point = {"x": function(pair[1])({}), "y": function(pair[2])({})}
            if not holds(exercise, point):
                return f"{point} is no solution"


FAMILIES = {
    "simplify": ("simplify", lambda: any_term("xxy"), same_value),
    "expand": ("expand", lambda: any_term("xxy"), same_value),
    "factor": ("factor", lambda: any_term("xxy"), same_value),
    "divide": ("divide", lambda: f"{term(3)}/{term(2)}", same_value),
    "partial": ("partial_fractions", lambda: f"{term(2)}/{term(3)}", same_value),
    "square": ("complete_the_square", lambda: term(3), same_value),
    "equations": ("solve", lambda: " = ".join(sides()), solutions),
    "inequalities": ("solve", lambda: rng.choice(ORDERS).join(sides()), solutions),
    "formulas": ("solve", lambda: f"solve({' = '.join(sides('xy'))}, x)", solutions),
    "planted": ("solve", lambda: planted("x"), keeps_planted),
    "systems": ("solve", lambda: planted("xy"), keeps_planted),
    "derivatives": ("differentiate", lambda: f"diff({any_term('xxy')}, x)", derivative),
    "integrals": ("integrate", lambda: f"int({any_term('xxxy')}, x)", integral),
}


def rulec(lines, *arguments):
    return subprocess.run(
        [RULEC, *arguments], input="\n".join(lines), text=True, capture_output=True
    )


def has_real_parts(exercise):
    """Whether its terms all have a value at some point."""
    inner = re.sub(r"^(solve|diff|int)\((.*), x\)$", r"\2", exercise)
    value = function(re.sub(r" (=|[<>]=?|and) ", "-", inner))
    try:
        return any([value(point) is not None for point in POINTS])
    except Untrusted:
        return False


def faults(task, make, judge):
    exercises = [text for text in (make() for _ in range(int(COUNT))) if has_real_parts(text)]
    traces = rulec(exercises, "run", "school", "-r", task, "--trace", "--format", "json",
                   "--max-steps", "300000", "--max-trace", "1000").stdout.splitlines()
    answered, endless = [], 0
    for exercise, trace in zip(exercises, traces, strict=True):
        reply = json.loads(trace)
        if "error" in reply and "division by zero" not in reply["error"]["message"]:
            print(f"no end: {exercise}: {reply['error']['message'][:40]}")
            endless += 1
        if reply["status"] != "ok":
            continue
        answered.append(trace)
        try:
            conditions = [function(text) for text in reply["where"]]
            points = [point for point in POINTS if all(holds(point) for holds in conditions)]
            fault = judge(exercise, reply["result"], points, conditions)
        except Untrusted:
            continue
        except (NameError, SyntaxError):
            fault = "it is not worked out"
        if fault:
            yield f"{exercise} gives {reply['result']} {reply['where']}, but {fault}"
    # Many random fractions have several unknowns or irrational poles, and cannot be split.
    assert len(answered) > len(exercises) * (0.55 if task == "partial_fractions" else 0.83)
    assert not endless
    replay = rulec(answered, "verify", "school")
    for number, message in re.findall(r"<stdin>:(\d+):\d+: (.*)", replay.stderr):
        yield f"{json.loads(answered[int(number) - 1])['input']}: {message}"
    if replay.returncode:
        yield f"verify ends with the status {replay.returncode}"


failed = False
for name, family in FAMILIES.items():
    if name in ONLY or not ONLY:
        for fault in sorted(faults(*family), key=len):
            print(f"{name}: {fault}")
            failed = True
sys.exit(failed)
