import http.client
import json
import os
import resource
import select
import socket
import subprocess
import time
from pathlib import Path

import jsonschema
import pytest

ENDLESS = {
    "rules": "symbol f/1; ruleset r { calc +; rule up: f(?n) -> f(?n + 1); }",
    "term": "f(0)",
}


def send(server, path, body=None, **headers):
    link = http.client.HTTPConnection("127.0.0.1", server.port)
    link.request(
        "GET" if body is None else "POST",
        path,
        json.dumps(body) if isinstance(body, dict) else body,
        headers,
    )
    return link


def ask(*request, **headers):
    response = send(*request, **headers).getresponse()
    return response.status, json.loads(response.read())


def test_every_job_answers_and_is_described(serve):
    server = serve("--timeout", "60")
    assert server.url.startswith("http://127.0.0.1:")
    trace = ask(
        server, "/run", {"term": "xy/y", "from": "school", "trace": True, "assume": ["y > 0"]}
    )[1]
    assert (trace["result"], trace["where"]) == ("x", [])
    assert ask(server, "/verify", {"trace": trace})[1]["status"] == "ok"
    assert ask(server, "/grade", '{\n"key": "2",\n"answer": "1+1"\n}')[1]["verdict"] == "right"
    assert ask(server, "/poly", {"op": "roots", "operands": ["x^2 - 4"]})[1]["results"] == [
        "-2",
        "2",
    ]
    assert "<msqrt>" in ask(server, "/read", {"term": "sqrt(2)", "render": ["mathml"]})[1]["mathml"]
    batch = send(
        server, "/grade", '{"key": "1", "answer": "2"}\nnonsense\n{"key": "1", "answer": "1"}\n'
    )
    assert [json.loads(line)["verdict"] for line in batch.getresponse()] == [
        "wrong",
        "unreadable",
        "right",
    ]
    for path, methods in ask(server, "/openapi.json")[1]["paths"].items():
        assert send(server, path, "{}" if "post" in methods else None).getresponse().status in (
            200,
            400,
        )


def test_another_server_goes_on_from_the_state(serve):
    state = []
    for server, move in zip(
        [serve(), serve()] * 2,
        [
            {"op": "init_state", "term": "3x + 5 = 11"},
            {"op": "attach_form", "term": "3x = 6"},
            {"op": "attach_form", "term": "x = 3"},
            {"op": "hint", "grade": 3},
        ],
    ):
        reply = ask(server, "/step", {**move, "state": state})[1]
        state = reply["state"]
    assert (reply["term"], reply["hint"], len(state)) == ("3*x = 6", "x = 2", 2)


def test_bad_requests_are_refused(serve, tmp_path):
    server = serve(
        "--max-request",
        "1",
        "--allow-host",
        "maths.example",
        "--allow-origin",
        "https://app.example",
    )
    (tmp_path / "own.rules").write_text("ruleset r {}")
    for body, words in [
        ("[", "JSON"),
        ({}, "'term' is missing"),
        ({"term": 1}, "wrong type"),
        ({"term": "x", "tarce": True}, "did you mean 'trace'"),
        ({"term": "x", "lang": f"{tmp_path}/own.rules"}, "no translation"),
        ({"term": "x", "rules": f'import "{tmp_path}/own.rules";'}, "only modules of the standard"),
    ]:
        status, reply = ask(server, "/run", body)
        assert status == 400 and words in reply["error"]["message"]
    assert ask(server, "/run", {"term": "x + * 2"})[1]["error"]["column"] == 5
    assert send(server, "/run", " " * 2000).getresponse().status == 413
    assert (ask(server, "/run")[0], ask(server, "/README.md")[0]) == (405, 404)
    for status, headers in [
        (403, {"Host": "other.example"}),
        (200, {"Host": "maths.example:80"}),
        (403, {"Origin": "http://other.example"}),
        (403, {"Origin": "null"}),
        (200, {"Origin": server.url[:-1]}),
        (200, {"Origin": "https://app.example"}),
    ]:
        assert ask(server, "/health", **headers)[0] == status


def test_a_hard_request_holds_up_no_other_and_is_finished_after_sigterm(serve):
    server = serve("--timeout", "3", "--max-steps", "1000000000000")
    hard = send(server, "/run", ENDLESS)
    assert ask(server, "/read", {"term": "x"})[0] == 200
    assert not select.select([hard.sock], [], [], 0)[0]
    server.terminate()
    assert json.load(hard.getresponse())["status"] == "limit"
    assert server.wait() == 0


def test_a_long_reply_is_sent_whole_after_sigterm(serve):
    server = serve("--timeout", "60")
    link = send(server, "/grade", "{}\n" * 80_000)
    assert select.select([link.sock], [], [], 120)[0]
    server.terminate()
    time.sleep(1)
    assert link.getresponse().read().count(b"\n") == 80_000
    assert server.wait() == 0


@pytest.mark.skipif("SANITIZED" in os.environ, reason="UBSan needs a descriptor to test a pointer")
def test_it_accepts_again_after_running_out_of_descriptors(serve):
    server = serve()
    resource.prlimit(server.pid, resource.RLIMIT_NOFILE, (32, 32))
    links = [socket.create_connection(("127.0.0.1", server.port)) for _ in range(64)]
    waiting = send(server, "/health")
    for link in links:
        link.close()
    assert waiting.getresponse().status == 200


def test_too_many_are_refused_at_once(serve):
    server = serve(
        "--timeout", "2", "--max-steps", "1000000000000", "--jobs", "1", "--max-waiting", "0"
    )
    links = [send(server, "/run", ENDLESS) for _ in range(3)]
    assert ask(server, "/health")[0] == 200
    assert sorted(link.getresponse().status for link in links) == [200, 503, 503]


def test_the_parts_of_a_request_share_its_time_and_keep_their_results(serve):
    server = serve("--timeout", "5", "--max-steps", "1000000000000")
    slow = "ruleset t { use r; rule slow: g(?n) -> a if f(?n) == a; }\n"
    tests = "test t: a => a;\n" + "test t: g(0) => a;\n" * 100
    rules = ENDLESS["rules"] + "symbol g/1;" + slow + tests
    first, *others = ask(server, "/check", {"rules": rules})[1]["tests"]
    assert first["passed"] and len(others) == 100
    assert all("time limit" in test["message"] for test in others)


def test_compiling_keeps_the_limits(serve):
    server = serve("--timeout", "60")
    rules = "symbol g/1; ruleset r {%s}" % "".join(
        f"rule a{n}: g(c{n}) + [?y] + [?z]*?x^[?n]*d{n} -> ?x;" for n in range(4000))
    reply = ask(server, "/check", {"rules": rules})[1]
    assert "memory limit of 128 MB" in reply["diagnostics"][0]["message"]
    memory = dict(line.split(":") for line in open(f"/proc/{server.pid}/status"))
    if not os.environ.get("SANITIZED"):
        assert int(memory["VmHWM"].split()[0]) < 200_000
        assert int(memory["VmRSS"].split()[0]) < 60_000
    reply = ask(server, "/run", {"rules": "import school;", "term": "2x = 4"})[1]
    assert reply["result"] == "x = 2"
    hasty = serve("--timeout", "0.001")
    assert "time limit" in ask(hasty, "/run", {"rules": rules, "term": "x"})[1]["error"]["message"]


def test_each_answer_to_grade_has_its_own_time(serve):
    lines = [{"key": "x", "answer": "(x + y + z + 1)^(1/1000)^(1/7)"},
             {"key": "x", "answer": "x^(1/1000)"}, {"key": "x", "answer": "2x"}]
    response = send(serve(), "/grade", "\n".join(map(json.dumps, lines))).getresponse()
    assert response.headers["Content-Type"] == "application/x-ndjson"
    assert json.loads(list(response)[-1])["verdict"] == "wrong"


def test_work_for_a_client_that_has_gone_is_dropped(serve):
    server = serve("--timeout", "1000", "--max-steps", "1000000000000000", "--jobs", "1",
                   "--max-wait", "100")
    for link in [send(server, "/run", ENDLESS) for _ in range(3)]:
        link.close()
    assert ask(server, "/read", {"term": "x"})[0] == 200


def test_a_request_waits_only_so_long(serve):
    server = serve("--timeout", "1000", "--max-steps", "1000000000000000", "--jobs", "1",
                   "--max-wait", "0.5")
    links = [send(server, "/run", ENDLESS) for _ in range(2)]
    (ready,) = select.select([link.sock for link in links], [], [], 100)[0]
    response = next(link for link in links if link.sock is ready).getresponse()
    assert (response.status, response.headers["Retry-After"]) == (503, "1")
    for link in links:
        link.close()


def exchange(server, *parts, half_closes=False):
    """Sends each part and reads a head, and at the end all that is left."""
    with socket.create_connection(("127.0.0.1", server.port), timeout=100) as link:
        stream, heads = link.makefile("rb"), []
        for part in parts:
            link.sendall(part)
            if half_closes:
                link.shutdown(socket.SHUT_WR)
            heads.append(b"".join(iter(stream.readline, b"\r\n")).decode())
        return *heads, stream.read()


def test_the_protocol(serve):
    server = serve("--max-request", "1", "--allow-origin", "https://app.example")
    post, body = b"POST /read HTTP/1.1\r\nHost: localhost\r\n", b'{"term": "x"}'
    last = post + b"Connection: close\r\n"
    interim, head, reply = exchange(
        server, last + b"Expect: 100-continue\r\nContent-Length: 13\r\n\r\n", body)
    assert "100 Continue" in interim and "200 OK" in head and json.loads(reply)["result"] == "x"

    for request, status in [
        (post + b"Origin: https://app.example\r\nContent-Length: 9999\r\n\r\n", 413),
        (post + b"Expect: 100-continue\r\nContent-Length: 9999\r\n\r\n", 413),
        (post + b"Transfer-Encoding: chunked\r\n\r\n800\r\n" + b" " * 2048, 413),
        (post + b"Long: " + b"x" * 20_000, 431),
        (last.replace(b"POST", b"PUT") + b"\r\n", 405),
        (b"nonsense\r\n\r\n", 400),
    ]:
        head, reply = exchange(server, request)
        assert head.startswith(f"HTTP/1.1 {status} ") and json.loads(reply)["error"]["message"]
        assert ("Allow-Origin: https://app.example" in head) == (b"Origin" in request)

    whole = post + b"Content-Length: 13\r\n\r\n" + body
    chunked = post + b"Transfer-Encoding: chunked\r\n\r\nd\r\n" + body + b"\r\n0\r\n\r\n"
    head, rest = exchange(server, whole + chunked + whole, half_closes=True)
    assert head.startswith("HTTP/1.1 200 OK") and rest.count(b'"result": "x"') == 3


def test_the_log_has_no_text_of_a_client(serve):
    for options, expected in [((), ["POST /read 200", "GET - 404"]), (("--no-log",), [])]:
        server = serve(*options, stderr=subprocess.PIPE)
        ask(server, "/read?secret", {"term": "secret"})
        ask(server, "/secret")
        server.terminate()
        log = server.stderr.read()
        assert [" ".join(line.split()[1:4]) for line in log.splitlines()] == expected
        assert "secret" not in log


def closed(schema):
    """The schema, with no room for a field that it does not list."""
    if not isinstance(schema, dict):
        return schema
    own = {name: closed(part) for name, part in schema.items()}
    return {"additionalProperties": False, **own} if "properties" in own else own


def test_the_replies_are_as_described(serve):
    server = serve("--timeout", "60", "--max-request", "64")
    described = closed(ask(server, "/openapi.json")[1])
    recorded = Path(__file__).parents[3] / "released/Inputs/0.2.0/requests"

    def records(name):
        return map(json.loads, (recorded / f"{name}.json").read_text().splitlines())

    def checked(path, body, **headers):
        status, reply = ask(server, path, body, **headers)
        response = described["paths"][path]["post" if body else "get"]["responses"][str(status)]
        name = response.get("$ref", "").rpartition("/")[2]
        content = described["components"]["responses"].get(name, response)["content"]
        jsonschema.validate(reply, {**content["application/json"]["schema"],
                                    "components": described["components"]})
        return reply

    for record in records("server"):
        if record["request"]:
            checked(record["path"], record["request"])
    for record in records("grade"):
        checked("/grade", record["request"])
    state = []
    for record in records("step"):
        state = checked("/step", {**record["request"], "state": state}).get("state", state)
    for term in ("sqrt(x) = x - 2", "0.5 ln(x y) + ln(e)", "solve(a x = 1, x)"):
        checked("/run", {"term": term, "trace": True, "from": "school", "unknowns": ["e"],
                         "assume": ["y > 0"], "render": ["html", "css", "mathml"]})
    checked("/verify", {"trace": "{}"})
    checked("/poly", {"op": "gcd", "operands": ["1/x"]})
    checked("/health", None)
    checked("/health", None, Host="other.example")
    checked("/run", " " * 70_000)


def test_behind_nginx_as_the_manual_says(serve, tmp_path):
    manual = (Path(__file__).parents[4] / "docs/reference/server.md").read_text()
    location = manual.split("```nginx\n")[1].split("```")[0]
    server = serve("--allow-host", "maths.example")
    (tmp_path / "nginx.conf").write_text(f"""
        daemon off; master_process off; pid {tmp_path}/pid; events {{}}
        http {{ access_log off;
          {"".join(f"{kind}_temp_path {tmp_path};"
                   for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))}
          server {{ listen unix:{tmp_path}/socket;
                    {location.replace("8080", str(server.port))} }} }}
        """)
    command = ["/usr/sbin/nginx", "-e", "stderr", "-c", tmp_path / "nginx.conf"]
    with subprocess.Popen(command) as nginx:
        try:
            while not (tmp_path / "pid").exists():
                assert nginx.poll() is None
                time.sleep(0.05)
            for host, origin, status in [("maths.example:8443", "https://maths.example:8443", 200),
                                         ("maths.example", "https://other.example", 403),
                                         ("other.example", "https://other.example", 403)]:
                link = http.client.HTTPConnection("localhost")
                link.sock = socket.socket(socket.AF_UNIX)
                link.sock.connect(str(tmp_path / "socket"))
                link.request("POST", "/read", '{"term": "x"}', {"Host": host, "Origin": origin})
                assert link.getresponse().status == status
        finally:
            nginx.terminate()


def test_a_served_file_is_described_with_its_neighbours(serve, tmp_path):
    (tmp_path / "part.rules").write_text("symbol f/1; ruleset drop { rule drop_f: f(?x) -> ?x; }")
    text = 'import "part.rules"; strategy main = once(drop); test main: f(a) => a;\n'
    (tmp_path / "mine.rules").write_text(text)
    (tmp_path / "other.rules").write_text("")
    server = serve(tmp_path / "mine.rules")
    module = ask(server, "/module", {})[1]
    assert (module["rules"], module["tasks"]) == (text, ["main"])
    assert module["examples"] == [{"ruleset": "main", "term": "f(a)"}]
    assert ask(server, "/run", {"rules": text, "term": "f(b)"})[1]["result"] == "b"
    assert ask(server, "/run", {"rules": 'import "other.rules";', "term": "b"})[0] == 400

    hidden = serve(tmp_path / "mine.rules", "--hide-rules")
    assert "rules" not in ask(hidden, "/module", {})[1]
    assert ask(hidden, "/run", {"rules": text, "term": "f(b)"})[0] == 400


def test_each_move_keeps_its_own_notation(serve):
    server, state = serve(), []
    for op, notation, term in [("init_state", "school", "4x = 2"),
                               ("attach_form", "latex", r"x = \frac{2}{4}"),
                               ("attach_form", "school", "x = 1/2")]:
        reply = ask(server, "/step", {"op": op, "from": notation, "term": term, "state": state})[1]
        state = reply["state"]
    assert reply["finished"]
