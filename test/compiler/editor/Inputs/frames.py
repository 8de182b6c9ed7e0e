"""Sends each line to a language server as a message, and prints each answer as a line."""
import re
import subprocess
import sys

lines = sys.stdin.buffer.read().splitlines()
done = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, input=b"".join(
    b"Content-Length: %d\r\n\r\n%s" % (len(line), line) for line in lines))
print(re.sub(r"Content-Length: \d+\r\n\r\n", "\n", done.stdout.decode()))
sys.exit(done.returncode)
