"""Grades the rows of a table, and prints those whose verdict is another."""
import json
import subprocess
import sys
from pathlib import Path

rows = [line.split("\t") for line in Path(sys.argv[2]).read_text().splitlines() if line[0] != "#"]
requests = [json.dumps({"from": notation, "key": key, "answer": answer,
                        **json.loads("{" + "".join(more) + "}")})
            for notation, key, answer, _, *more in rows]
replies = subprocess.check_output([sys.argv[1], "grade", "--format", "json", "--timeout", "60"],
                                  input="\n".join(requests), text=True).splitlines()
sys.exit("\n".join(f"{' | '.join(row[1:])}: {reply}"
                   for row, reply in zip(rows, replies, strict=True)
                   if json.loads(reply)["verdict"] != row[3]) or None)
