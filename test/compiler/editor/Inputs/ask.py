"""Asks a language server about the first place of a text in a file, and applies its edits."""
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

rulec, method, name, text, *new_name = sys.argv[1:]
source = Path(name).read_text()
before = source[:source.index(text)].split("\n")
document = {"uri": Path(name).resolve().as_uri(), "text": source}
messages = [json.dumps(message).encode() for message in [
    {"id": 1, "method": "initialize", "params": {"rootUri": Path.cwd().as_uri()}},
    {"method": "textDocument/didOpen", "params": {"textDocument": document}},
    {"id": 2, "method": "textDocument/" + method, "params": {
        "textDocument": document, "newName": "".join(new_name),
        "position": {"line": len(before) - 1, "character": len(before[-1])}}}]]
output = subprocess.run([rulec, "lsp"], stdout=subprocess.PIPE, input=b"".join(
    b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in messages)).stdout.decode()
reply = json.loads(re.split(r"Content-Length: \d+\r\n\r\n", output)[-1])


def path_of(uri):
    return Path(os.path.relpath(unquote(urlparse(uri).path)))


if "error" in reply:
    print(reply["error"]["message"])
elif method == "hover":
    print(reply["result"]["contents"]["value"])
elif method == "definition":
    path, start = path_of(reply["result"]["uri"]), reply["result"]["range"]["start"]
    print(f"{path}:", path.read_text().split("\n")[start["line"]][start["character"]:])
else:
    for uri, edits in reply["result"]["changes"].items():
        lines = path_of(uri).read_text().split("\n")
        for edit in reversed(edits):
            start, end = edit["range"]["start"], edit["range"]["end"]
            old = lines[start["line"]]
            lines[start["line"]] = (
                old[:start["character"]] + edit["newText"] + old[end["character"]:])
        path_of(uri).write_text("\n".join(lines))
