"""Grades the rows "VERDICT ; KEY ; ANSWER [; FIELDS]" of standard input, on two threads."""
import json
import subprocess
import sys

rows = [line.strip().split(" ; ") for line in sys.stdin]
requests = "".join(
    json.dumps({"key": key, "answer": answer, **json.loads("".join(more) or "{}")}) + "\n"
    for _, key, answer, *more in rows
)
replies = subprocess.run(
    [sys.argv[1], "grade", "--format", "json", "--jobs", "2", "--timeout", "60"],
    input=requests,
    text=True,
    stdout=subprocess.PIPE,
).stdout.splitlines()
faults = [
    f"{row}: {reply}"
    for row, reply in zip(rows, replies, strict=True)
    if json.loads(reply)["verdict"] != row[0]
]
sys.exit("\n".join(faults) or not rows)
