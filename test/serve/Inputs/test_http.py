import http.client
import json
import resource
import select
import socket
import time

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
