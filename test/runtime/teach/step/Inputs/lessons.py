"""Writes the lines of each lesson to the tutor, and compares its verdicts.

    lessons.py RULEC LESSONS

A blank line ends a lesson. Its first line is the exercise, perhaps after `task:` or `latex:`.
`!` marks a line that must be refused, and `!rule` one that must be named as that mistake, where
`!-` is none. `$` marks a line after which the work is finished.
"""
import json
import re
import subprocess
import sys

RULEC, LESSONS = sys.argv[1:]
faults = 0
for lesson in open(LESSONS).read().split("\n\n"):
    kind, text = re.fullmatch(r"(?:(\w+): )?(.*)", lesson.strip(), re.S).groups()
    options = ["--from=latex"] if kind == "latex" else ["--from=school", "-r", kind or "answer"]
    lines = [re.fullmatch(r"(?:(!\S*) )?(.*?)( \$)?", own).groups() for own in text.split("\n")]
    requests = [{"op": "attach_form" if index else "init_state", "term": line[1]}
                for index, line in enumerate(lines)]
    replies = subprocess.run(
        [RULEC, "step", "school", "--format", "json", *options], text=True, stdout=subprocess.PIPE,
        input="\n".join(map(json.dumps, requests))).stdout.splitlines()
    for (refusal, line, done), reply in zip(lines, map(json.loads, replies), strict=True):
        named = "!" + reply.get("mistake", {"rule": "-"})["rule"]
        if ((reply["status"] != "ok") != bool(refusal) or reply["finished"] != bool(done)
                or refusal not in (None, "!", named) or "error" in reply):
            print(f"{lines[0][1]}\n  {line}\n  {reply}")
            faults += 1
sys.exit(bool(faults))
