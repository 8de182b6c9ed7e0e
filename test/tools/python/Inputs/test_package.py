import decimal
import multiprocessing
import os
import pickle
import signal
import threading
import time
from fractions import Fraction

import pytest
import rulec
import sympy

SCHOOL = rulec.Module("school")
COUNTER = "symbol count/1; ruleset r { calc +; rule up: count(?n) -> count(?n + 1); }"


def test_a_result_has_lines_steps_and_conditions():
    result = SCHOOL.run("(x^2 - 1)/(x - 1)", trace=True)
    assert (result.term, result.conditions, result.where) == ("x + 1", ("x - 1",), ("x != 1",))
    assert result.lines[-1].reason.startswith("Cancel")
    assert sum((line.steps for line in result.lines), ()) == result.steps
    assert SCHOOL.verify(result) == len(result.steps)
    assert "<mfrac>" in result._repr_html_() and "\\frac" in result.latex()
    assert str(result).endswith("x + 1 if x != 1")
    with pytest.raises(rulec.TermError):
        SCHOOL.verify({**result.json, "result": "x"})


def test_notations_facts_and_languages():
    assert SCHOOL.run("\\sqrt{x^2}", notation="latex", assume="x > 0").term == "x"
    assert "Umformen" in SCHOOL.run("2x = 4", trace=True, lang="de").lines[0].reason
    assert SCHOOL.run("sin(x) = x^2").status == "not-applicable"


def test_faults_are_exceptions(tmp_path):
    with pytest.raises(rulec.CompileError, match=r"<source>:1:\d+: error"):
        rulec.Module.from_source("rule r: f(?x) -> ;")
    with pytest.raises(rulec.CompileError):
        rulec.Module(tmp_path / "missing.rules")
    with pytest.raises(rulec.TermError) as fault:
        SCHOOL.run("x + * 2")
    assert fault.value.column == 5
    with pytest.raises(rulec.TermError):
        SCHOOL.run("x\0 + 1")
    with pytest.raises(rulec.LimitReached):
        rulec.Module.from_source(COUNTER, max_steps=10).run("count(0)")
    with pytest.raises(TypeError):
        SCHOOL.run(None)


def test_grading_and_the_oracle():
    assert rulec.grade("1/3", 0.333, tolerance=0.001) and rulec.grade(Fraction(1, 2), "0.5")
    assert rulec.grade("10^5000", 10**5000)
    with pytest.raises(ValueError):
        rulec.grade(1, 1, timeout=-1)
    assert rulec.grade("x^2", "2x").point == {"x": "1"}
    assert not rulec.grade("2/3", "4/6", form="lowest_terms")
    assert rulec.poly("gcd", "x^2 - 1", "x^2 + 2x + 1") == ["x + 1"]


def test_stepping():
    pupil = SCHOOL.stepper("3x + 5 = 11")
    assert pupil.write("3x = 16").mistake.rule == "move_without_sign"
    assert pupil.write(pupil.hint(3)).diagnosis == "expected"
    later = pickle.loads(pickle.dumps(pupil))
    assert later.write("x = 2").accepted and later.finished and not pupil.finished
    assert later.undo().accepted and later.term == "3*x = 6"
    assert [move.diagnosis for move in SCHOOL.check_solution(["2x = 4", "x = 3"])] == ["wrong"]


def test_sympy_goes_in_and_comes_out():
    x, speed, e = sympy.symbols("x speed e")
    p = sympy.Symbol("p", positive=True)
    assert SCHOOL.run(sympy.Eq(x**2, 4)).sympy() == sympy.Or(sympy.Eq(x, -2), sympy.Eq(x, 2))
    assert SCHOOL.run((speed**2 - e**2) / (speed - e)).sympy() == speed + e
    assert SCHOOL.run(sympy.Derivative(sympy.exp(2 * x), x)).sympy() == 2 * sympy.exp(2 * x)
    assert SCHOOL.run(sympy.Abs(p, evaluate=False)).sympy() == p
    assert SCHOOL.run(x / 2 - 1 < 0).sympy() == (x < 2)
    assert rulec.grade(sympy.I * sympy.pi / 2, "pi i/2")
    with pytest.raises(ValueError):
        SCHOOL.run(e + sympy.E)


def solve(module):
    return module.run("2x = 4").term


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes(method):
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map(solve, [SCHOOL]) == ["x = 2"]


def test_other_threads_run_and_ctrl_c_interrupts():
    module = rulec.Module.from_source(COUNTER, max_steps=10**15)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        module.run("count(0)", timeout=1000)
    while threading.active_count() > 1:
        time.sleep(0.01)
    assert module.run("1 + 1").term == "2"


@pytest.mark.parametrize("term, name", [
    ("Derivative(Function('u')(x), x)", "function u"), ("Function('sin')(x, x)", "function sin"),
    ("gamma(x)", "gamma"), ("re(x)", "re"), ("Si(x)", "Si"), ("x + oo", "Infinity"),
    ("Interval(0, 1)", "Interval"), ("Integral(x, (x, 0, 1))", "definite"),
    ("Piecewise((x, x > 0), (1, True))", "Piecewise")])
def test_what_has_no_counterpart_is_named(term, name):
    with pytest.raises(rulec.TermError, match=name):
        SCHOOL.run(sympy.sympify(term))


def test_a_declared_function_has_a_counterpart():
    twice, x = sympy.Function("twice"), sympy.Symbol("x")
    own = rulec.Module.from_source("symbol twice/1; ruleset r { rule r: twice(?a) -> 2*?a; }")
    assert own.run(twice(x + 1)).sympy() == 2 * x + 2


def test_numbers_keep_their_values():
    with decimal.localcontext() as context:
        context.prec, context.traps[decimal.FloatOperation] = 2, True
        assert SCHOOL.run(sympy.Float("1.2345")).term == SCHOOL.run(1.2345).term == "2469/2000"
    root = sympy.Integer(-8) ** sympy.Rational(1, 3)
    assert SCHOOL.run(root).sympy() == 1 + sympy.sqrt(3) * sympy.I
    assert SCHOOL.run(sympy.Integer(10) ** 5000).sympy() == 10**5000


def test_sets_and_deep_terms_go_in_and_come_out():
    x, nothing = sympy.Symbol("x"), rulec.Module.from_source("ruleset r {}")
    for term in (sympy.FiniteSet(1, -2), sympy.EmptySet, sympy.Tuple(x, 1), sympy.Max(x, 1),
                 -x**2 / (1 - 2**-x), sympy.Not(sympy.And(x > 1, x < 2))):
        assert nothing.run(term).sympy() == term
    deep = x
    for _ in range(900):
        deep = sympy.sin(deep, evaluate=False)
    assert nothing.run(deep).term == "sin(" * 900 + "x" + ")" * 900
    assert nothing.run("-(1 + " * 300 + "x" + ")" * 300).sympy() == sympy.Symbol("x", real=True)


def test_a_child_compiles_although_its_parent_was_compiling():
    done = threading.Event()

    def compile_on():
        while not done.is_set():
            rulec.Module.from_source(COUNTER + f"strategy s = {'(r | ' * 30}r{')' * 30};")

    threads = [threading.Thread(target=compile_on) for _ in range(2)]
    for thread in threads:
        thread.start()
    try:
        for _ in range(150):
            if not (child := os.fork()):
                signal.alarm(60)
                os._exit(rulec.Module.from_source(COUNTER).run("1 + 1").term != "2")
            assert os.waitpid(child, 0)[1] == 0
    finally:
        done.set()
        for thread in threads:
            thread.join()
