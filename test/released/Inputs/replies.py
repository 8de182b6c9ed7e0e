"""Sends a release's recorded requests to grade, step and the server, and compares the replies."""
import http.client
import json
import subprocess
import sys
from pathlib import Path

# Wording and derivations may improve, so of these fields only the type is promised.
FREE = {"reason", "message", "explanation", "title", "hint", "steps", "step", "rule", "point",
        "state", "text", "latex", "mathml", "path", "part"}
rulec, folder = sys.argv[1], Path(sys.argv[2])


def differences(old, new, place):
    if type(old) is not type(new):
        yield f"{place}: {old!r} is now {new!r}"
    elif place.rpartition(".")[2] in FREE or place.endswith("/run.lines"):
        return
    elif isinstance(old, dict):
        for name in old:
            yield from differences(old[name], new.get(name), f"{place}.{name}")
    elif isinstance(old, list) and len(old) == len(new):
        for before, after in zip(old, new):
            yield from differences(before, after, place + "[]")
    elif old != new:
        yield f"{place}: {old!r} is now {new!r}"


def recorded(name):
    return [json.loads(line) for line in (folder / f"{name}.json").read_text().splitlines()]


def dialogue(*command):
    records = recorded(command[0])
    lines = "".join(json.dumps(record["request"]) + "\n" for record in records)
    replies = subprocess.check_output([rulec, *command, "--format", "json", "--timeout", "60"],
                                      input=lines, text=True).splitlines()
    for record, reply in zip(records, replies, strict=True):
        yield from differences(record["reply"], json.loads(reply), str(record["request"]))


def served():
    command = [rulec, "serve", "--port", "0", "--timeout", "60"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = int(server.stdout.readline().split(":")[-1].strip("/\n"))
            for record in recorded("server"):
                link, body = http.client.HTTPConnection("127.0.0.1", port), record["request"]
                link.request("POST" if body else "GET", record["path"], body and json.dumps(body))
                response, place = link.getresponse(), f"{body} {record['path']}"
                yield from differences(record["code"], response.status, place)
                yield from differences(record["reply"], json.load(response), place)
        finally:
            server.terminate()


sys.exit("\n".join([*dialogue("grade"), *dialogue("step", "school"), *served()]) or None)
