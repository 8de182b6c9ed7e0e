"""Types into a command on a pseudo-terminal, and prints what it shows."""
import os
import pty
import signal
import sys

UP, BACKSPACE = "\x1b[A", "\x7f"
LINES = ["(x^2 - 1)/(x - 1)", f"hinx{BACKSPACE}t", "next", UP, "x + 1", "quit"]

signal.alarm(60)
child, terminal = pty.fork()
if child == 0:
    os.execv(sys.argv[1], sys.argv[1:])
for line in LINES:
    shown = b""
    while not shown.endswith(b"> "):
        shown += os.read(terminal, 4096)
    print(shown.decode().replace("\x1b[", "<"), end="")
    os.write(terminal, (line + "\n").encode())
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
