"""The packaged server as a process of its own, and a link to it that can go silent."""

import os
import re
import socket
import subprocess
import threading
from contextlib import contextmanager, suppress


class Server:
    def __init__(self, directory, port=0, now=None, **settings):
        """With `now`, it is a sandbox."""
        self._environment = (
            os.environ
            | settings
            | {
                "ALMANAC_DATA_DIR": str(directory),
                "ALMANAC_GRPC_PORT": str(port),
                "ALMANAC_HTTP_PORT": "0",
                "ALMANAC_ADMIN_TOKEN": "admin",
                "ALMANAC_TOKEN": "admin",
            }
        )
        self.process = subprocess.Popen(
            ["almanac-server", *(["sandbox", "--now", now] if now else [])],
            env=self._environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.port = int(re.search(r"gRPC on \S+:(\d+)", self.process.stdout.readline())[1])
        self.target = f"localhost:{self.port}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()

    def run(self, *arguments):
        command = ["almanac", *arguments, "--target", self.target]
        subprocess.run(command, env=self._environment, check=True)

    @contextmanager
    def running(self, *arguments):
        command = ["almanac", *arguments, "--target", self.target]
        with subprocess.Popen(command, env=self._environment) as process:
            try:
                yield
            finally:
                process.kill()


class Relay:
    def __init__(self, port):
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets, self._silenced = [], []
        self.target = f"127.0.0.1:{self._listener.getsockname()[1]}"
        threading.Thread(target=self._accept, args=[port], daemon=True).start()

    def silence(self):
        """Later connections work."""
        self._silenced = list(self._sockets)

    def _accept(self, port):
        while True:
            ends = [self._listener.accept()[0], socket.create_connection(("127.0.0.1", port))]
            self._sockets += ends
            for way in (ends, ends[::-1]):
                threading.Thread(target=self._copy, args=way, daemon=True).start()

    def _copy(self, source, sink):
        with suppress(OSError):
            while data := source.recv(8192):
                if source not in self._silenced:
                    sink.sendall(data)
