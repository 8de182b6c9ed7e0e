"""A bounded load on `rulec serve`, on loopback, beside `rulec grade` on a pipe."""
import json
import re
import selectors
import socket
import subprocess
import tempfile
import time
from pathlib import Path
from random import Random

from measure import RULEC, best_of, heading, row, write

CONNECTIONS = 16
ENDLESS = {"rules": "symbol f/1; ruleset r { calc +; rule up: f(?n) -> f(?n + 1); }",
           "term": "f(0)"}
# The lines of a request, and their verdicts.
Case = tuple[bytes, list[bytes]]


def answers(rng: Random, count: int) -> Case:
    lines, verdicts = [], []
    for _ in range(count):
        a, b, slip = rng.randint(1, 99), rng.randint(1, 99), rng.randint(0, 1)
        key, answer = rng.choice((
            (f"(x + {a})(x + {b})", f"x^2 + {a + b}x + {a * b + slip}"),
            (f"1/{a} + 1/{b}", f"{a + b + slip}/{a * b}"),
            (f"({a}x^2 + {a * b}x)/x", f"{a}(x + {b + slip})"),
            (f"{a}x = {b}", f"x = {b + slip}/{a}")))
        lines.append(json.dumps({"key": key, "answer": answer}))
        verdicts.append((b"right", b"wrong")[slip])
    return "\n".join(lines).encode(), verdicts


def post(link: socket.socket, path: bytes, body: bytes) -> None:
    link.sendall(b"POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
                 % (path, len(body), body))


def receive(link: socket.socket) -> bytes:
    head, _, body = link.recv(1 << 16).partition(b"\r\n\r\n")
    size = int(re.findall(rb"Content-Length: (\d+)", head)[0])
    while len(body) < size:
        body += link.recv(1 << 16)
    return body


def load(port: int, cases: list[Case], connections: int) -> tuple[float, float]:
    """Checks every reply. Returns the whole time, and the longest for one request."""
    start, longest, waiting = time.perf_counter(), 0.0, cases[::-1]
    with selectors.DefaultSelector() as links:
        def go_on(link: socket.socket, state: list[Case], since: list[float]) -> None:
            if not waiting:
                links.unregister(link)
                return link.close()
            state[:], since[:] = [waiting.pop()], [time.perf_counter()]
            post(link, b"/grade", state[0][0])

        keys = [links.register(socket.create_connection(("127.0.0.1", port)),
                               selectors.EVENT_READ, ([], [])) for _ in range(connections)]
        for key in keys:
            assert isinstance(key.fileobj, socket.socket)
            go_on(key.fileobj, *key.data)
        while links.get_map():
            ready = links.select(30)
            if not ready:
                raise SystemExit("a reply was lost")
            for key, _ in ready:
                assert isinstance(key.fileobj, socket.socket)
                state, since = key.data
                if re.findall(rb'"verdict": "([^"]*)', receive(key.fileobj)) != state[0][1]:
                    raise SystemExit(f"a wrong reply to {state[0][0]}")
                longest = max(longest, time.perf_counter() - since[0])
                go_on(key.fileobj, state, since)
    return time.perf_counter() - start, longest


def main() -> None:
    rng = Random(1)
    command = [str(RULEC), "serve", "--port", "0", "--max-steps", str(10**15)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        port = int(server.stdout.readline().split(":")[-1].strip("/\n"))

        def measure(name: str, requests: int, each: int, connections: int = CONNECTIONS) -> None:
            seconds, longest = load(port, [answers(rng, each) for _ in range(requests)],
                                    connections)
            memory = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
            row(name, requests * each, f"{requests * each / seconds:.0f}",
                f"{longest * 1e3:.0f} ms", f"{int(memory[0]) / 1024:.0f} MB")

        try:
            heading("load", "answers", "a second", "slowest request", "peak memory")
            measure("one answer a request", 10_000, 1)
            measure("ten times as many", 100_000, 1)
            measure("twenty answers a request", 5_000, 20)
            with socket.create_connection(("127.0.0.1", port)) as hard:
                post(hard, b"/run", json.dumps(ENDLESS).encode())
                measure("beside a request that runs out of time", 10_000, 1, 4)
                if b"time limit" not in receive(hard):
                    raise SystemExit("the hard request did not meet its limit")
        finally:
            server.terminate()
    with tempfile.TemporaryDirectory() as scratch:
        lines = write(Path(scratch, "lines"), answers(rng, 100_000)[0].decode())
        seconds = best_of(1, [RULEC, "grade", "--format", "json"], lines).seconds
        row("`rulec grade` on a pipe", 100_000, f"{100_000 / seconds:.0f}", "", "")


if __name__ == "__main__":
    main()
