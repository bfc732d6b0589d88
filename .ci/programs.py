"""Prints what a script can rely on in the programs on the PATH, one fact a line.

Run it under with-server. Every fact of a release must also be one of this build. With --released,
lines of programs/commands.txt that are newer than the programs are passed over.
"""

import csv
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import chdir, closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

TIMEOUT = 60
ROUTES = [
    "/",
    "/?product=ES&month=2026-12&reading=exchange",
    "/series/Q3AZ2026",
    "/futures/NQM2025?date=2025-04-07",
    "/search?q=NQZ26",
    "/calendar.ics?product=NQ",
    "/listed?product=NQ",
    "/listed.csv?product=MNQ",
    "/almanac.v1.CalendarService/GetDay?encoding=json&message=%7B%7D",
    "/q/health/live",
    "/q/health/ready",
    "/q/metrics",
]
METRIC = r"(?m)^(almanac_\w+|grpc_server_processing_duration_\w+|cache_gets_total)(?:\{(.*)\})? "


def run(words: list[str]) -> tuple[int, str]:
    """The exit code and the output. A watch never ends, so it is stopped after its heading."""
    if "--watch" not in words:
        done = subprocess.run(words, capture_output=True, text=True, timeout=TIMEOUT)
        return done.returncode, done.stdout
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as watch:
        assert watch.stdout
        deadline = threading.Timer(TIMEOUT, watch.kill)
        deadline.start()
        heading = watch.stdout.readline()
        deadline.cancel()
        if heading:
            watch.kill()
    return 0 if heading else watch.returncode, heading


def commands(command: str) -> Iterator[tuple[str, list[str]]]:
    """A command and each one under it, with the flags in its help."""
    _, text = run([*command.split(), "--help"])
    flags = re.findall(r"(?m)^ {2,6}((?:-[\w-]+, )*--[\w-]+)", text)
    yield command, [name for names in flags for name in names.split(", ")]
    for section in re.findall(r"(?m)^.*[Cc]ommands:\n((?: .*\n)+)", text):
        for name in re.findall(r"(?m)^  ([a-z][\w-]*)", section):
            yield from commands(f"{command} {name}")


def output(line: str, closed: str) -> tuple[int, list[str]]:
    """A line's exit code, and the columns or keys that it prints."""
    words = shlex.split(line.replace("$CLOSED", closed))
    as_csv = words[0] == "almanac" and not {"--format", "--version"} & set(words)
    code, text = run([*words, "--format", "csv"] if as_csv else words)
    if text and as_csv:
        return code, [f"the column {name}" for name in next(csv.reader(text.splitlines()))]
    if text and "--format json" in line:
        cells = [cell for row in json.loads(text) for cell in row.items()]
        # Text may be corrected to nothing, so only the types of numbers and booleans are facts.
        return code, [f"the key {key}" for key, _ in cells] + [
            f"{key} as {type(value).__name__}" for key, value in cells if isinstance(value, int)
        ]
    return code, []


def command_line(released: bool, closed: str) -> Iterator[str]:
    answered = []
    for stated, line in re.findall(r"(?m)^(\d) (.*)", Path("commands.txt").read_text()):
        code, printed = output(line, closed)
        if code == int(stated):
            yield f"`{line}` exits {code}"
            yield from (f"`{line}` prints {what}" for what in printed)
            answered += [line] if code == 0 else []
        elif not released:
            print(f"`{line}` exits {code}, not {stated}", file=sys.stderr)
    for command, flags in commands("almanac"):
        if released and not any(f"{line} ".startswith(f"{command} ") for line in answered):
            sys.exit(f"commands.txt needs a line on which the release's `{command}` exits 0.")
        yield f"`{command}` is a command"
        yield from (f"`{command}` has the flag {flag}" for flag in flags)


def http() -> Iterator[str]:
    for route in ROUTES:
        address = urlsplit(os.environ["ALMANAC_PAGE"]).netloc
        with closing(HTTPConnection(address, timeout=TIMEOUT)) as connection:
            connection.request("GET", route)
            response = connection.getresponse()
            body = response.read().decode()
        if response.status >= 400:
            continue
        yield f"GET {route} gives {response.status} {response.headers.get_content_type()}"
        for name, labels in re.findall(METRIC, body):
            yield f"{name} is a metric"
            yield from (f"{name} has the label {label}" for label in re.findall(r'(\w+)="', labels))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, socket.socket() as unheard:
        shutil.copytree(Path(__file__).with_name("programs"), folder, dirs_exist_ok=True)
        unheard.bind(("127.0.0.1", 0))
        with chdir(folder):
            closed = f"127.0.0.1:{unheard.getsockname()[1]}"
            facts = [*command_line("--released" in sys.argv, closed), *http()]
    print(*dict.fromkeys(facts), sep="\n")
