import ctypes
import json
import os
import subprocess

import pytest
import rulec
from test_http import ask

RULES = """symbol f/1, g/1;
ruleset r { rule drop: f(?x) -> ?x; rule idle: g(?x) -> ?x; }
test r: f(a) => a;
test r: f(a) => b;
"""
MOVES = [
    {"op": "init_state", "term": "xy + x*y + x + x"},
    {"op": "hint", "grade": 2},
    {"op": "attach_form", "term": "xy + x*y + x^2"},
    {"op": "attach_form"},
    {"op": "normal_form"},
    {"op": "undo"},
]


def command(*arguments, lines=""):
    done = subprocess.run(
        [os.environ["RULEC"], *arguments], input=lines, text=True, capture_output=True
    )
    return done.stdout, done.stderr


def objects(*arguments, lines=""):
    job, *rest = arguments
    out = command(job, "--format=json", *rest, lines=lines)[0]
    return [json.loads(line) for line in out.splitlines()]


@pytest.fixture
def request_all(serve):
    """Sends a request over HTTP, through C and through Python, and returns their one reply."""
    server, module = serve(), rulec.Module("school")
    library = ctypes.CDLL(os.environ["RULEC_LIBRARY"])
    library.rulec_module_load.restype = ctypes.c_void_p
    library.rulec_request.restype = ctypes.c_char_p
    rules = ctypes.c_void_p(library.rulec_module_load(b"school", None))

    def send(job, fields):
        reply = ask(server, "/" + job, fields)[1]
        text = library.rulec_request(
            rules, job.encode(), json.dumps(fields).encode(), ctypes.c_double(0), None
        )
        assert json.loads(text) == reply
        try:
            assert module.request(job, fields) == reply
        except rulec.TermError as error:
            assert reply["error"]["message"] in str(error)
        return reply

    return send


def test_run(request_all):
    for term in ("x^2 = 4", "(x^2 - 1)/(x - 1)", "xy + x + y", "1/2x", "1/0"):
        reply = request_all("run", {"term": term, "trace": True})
        assert [reply] == objects("run", "school", "--trace", "-e", term)
        assert ("warning" in reply) == term.startswith("xy")
    fields = {"term": "0,5x = 1 oder x = 3", "from": "school", "lang": "de", "decimal_comma": True}
    flags = ["--from=school", "--lang=de", "--decimal-comma"]
    assert [request_all("run", fields)] == objects("run", "school", *flags, "-e", fields["term"])


def test_step(request_all):
    state, expected = [], objects("step", "school", lines="\n".join(map(json.dumps, MOVES)))
    assert len(expected) == len(MOVES) and "warning" in expected[0]
    for move, line in zip(MOVES, expected):
        reply = request_all("step", {**move, "state": state})
        state = reply.pop("state")
        for own in (reply, line):
            own.get("error", {}).pop("line", None)
        assert reply == line


def test_grade(request_all):
    for answer in ("(x-1)(x+1)", "x^2 - 1", "x^2", "x^"):
        reply = request_all("grade", {"key": "x^2 - 1", "answer": answer, "form": "factored"})
        assert [reply] == objects("grade", "--form=factored", "x^2 - 1", answer)


def test_equiv(request_all):
    for second in ("x + 1", "x - 1", "x +"):
        reply = request_all("equiv", {"first": "(x^2 - 1)/(x - 1)", "second": second})
        assert [reply] == objects("equiv", "(x^2 - 1)/(x - 1)", second)


def test_check_and_test(request_all, tmp_path):
    path = tmp_path / "own.rules"
    path.write_text(RULES)
    checked = request_all("check", {"rules": RULES, "analyse": True})
    assert checked["findings"] == objects("check", str(path)) != []
    tested = request_all("test", {"rules": RULES})
    out, errors = command("test", "--coverage", str(path))
    assert [test["passed"] for test in tested["tests"]] == [True, False] and "1 of 2" in out
    assert tested["tests"] == checked["tests"] and tested["tests"][1]["message"] in errors
    assert tested["unfired"] == ["idle"] and "'idle' never fired" in errors
