import os
import subprocess

import pytest


@pytest.fixture
def serve():
    """Starts servers on free ports of loopback."""
    started = []

    def start(*options, **how):
        server = subprocess.Popen(
            [os.environ["RULEC"], "serve", "--port", "0", *options],
            stdout=subprocess.PIPE,
            text=True,
            **how,
        )
        started.append(server)
        server.url = server.stdout.readline().split()[-1]
        server.port = int(server.url.split(":")[-1].strip("/"))
        return server

    yield start
    for server in started:
        server.terminate()
        assert server.wait(120) == 0
