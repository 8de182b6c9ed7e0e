"""Runs a command with a standard input that does not block and is empty at first."""
import os
import subprocess
import sys
import time

source, sink = os.pipe()
os.set_blocking(source, False)
child = subprocess.Popen(sys.argv[1:], stdin=source)
time.sleep(0.2)
os.write(sink, sys.stdin.buffer.read())
os.close(sink)
sys.exit(child.wait())
