"""Uses each public name of this release's Python package."""
import pickle
from fractions import Fraction

import rulec
import sympy

school = rulec.Module("school", max_memory=64)
result = school.run("(x^2 - 1)/(x - 1)", "simplify", trace=True, domain=True, notation="text",
                    assume=["y > 0"], unknowns=[], lang="en", timeout=60)
assert isinstance(result, rulec.Result)
assert (result.term, result.status, result.reason) == ("x + 1", "ok", None)
assert (result.conditions, result.where, result.json["result"]) == (("x - 1",), ("x != 1",), "x + 1")
line, step = result.lines[-1], result.steps[-1]
assert isinstance(line, rulec.Line) and line.term == "x + 1" and line.reason and line.steps
assert isinstance(step, rulec.Step) and step.term == "x + 1" and step.line == len(result.lines)
assert step.rule and not step.reversed and step.phase and step.bindings and len(step.path) < 9
assert "\\frac" in result.latex() and "<mfrac>" in result.html()
assert school.verify(result) == len(result.steps)
assert pickle.loads(pickle.dumps(school)).request("read", {"term": "2x"})["result"] == "2*x"

x = sympy.Symbol("x")
assert school.run(sympy.Derivative(sympy.sin(x) ** 2, x)).sympy() == 2 * sympy.sin(x) * sympy.cos(x)
assert school.run(sympy.Eq(2 * x, 1)).sympy() == sympy.Eq(x, sympy.Rational(1, 2))
assert school.run(sympy.Integral(2 * x, x)).term == "x^2 + C"
assert rulec.grade(sympy.FiniteSet(1, x), "{x, 1}") and rulec.grade(x ** sympy.Rational(1, 3), "root(x, 3)")

mark = rulec.grade("x^2", "2x", form="expanded", variable="x", forms=rulec.Module("forms"))
assert isinstance(mark, rulec.Grade) and (mark.verdict, mark.close) == ("wrong", None)
assert mark.reason and set(mark.point) == {"x"} and not mark
assert rulec.grade(Fraction(1, 3), 0.333, tolerance=0.001)
assert rulec.poly("roots", "x^2 - 4", digits=3) == ["-2", "2"]

pupil = school.stepper("3x + 5 = 11", notation="school")
assert isinstance(pupil, rulec.Stepper) and pupil.next_rule() and pupil.hint(1)
move = pupil.write("3x = 16")
assert isinstance(move, rulec.Move) and (move.accepted, move.diagnosis) == (False, "mistake")
assert isinstance(move.mistake, rulec.Mistake) and move.mistake.rule == "move_without_sign"
assert pupil.apply(pupil.next_rule()).accepted and pupil.undo().accepted
assert pupil.finish().steps and (pupil.term, pupil.finished, pupil.where) == ("x = 2", True, ())
assert [move.accepted for move in school.check_solution(["2x = 4", "x = 2"])] == [True]

counter = "symbol f/1; ruleset r { calc +; rule up: f(?n) -> f(?n + 1); }"
for fault, work in [
    (rulec.CompileError, lambda: rulec.Module.from_source("rule")),
    (rulec.TermError, lambda: school.run("x +")),
    (rulec.LimitReached, lambda: rulec.Module.from_source(counter, max_steps=9).run("f(0)")),
]:
    try:
        work()
    except rulec.Error as raised:
        assert isinstance(raised, fault)
    else:
        raise AssertionError(fault)
