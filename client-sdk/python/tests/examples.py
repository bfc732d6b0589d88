"""The Go router and the Python strategy, through a feed's halt, a dead server and its return.

`examples/test-installs` installs both from a clone, and names their commands in the environment.
"""

import os
import shlex
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from capture import capture
from scripted import wait_until
from servers import Server

SECDEF = Path(__file__).parents[3] / "docs/samples/secdef.dat"
NOW = "2026-12-21T09:05"


@contextmanager
def running(name, server, *arguments, **pipes):
    command = [*shlex.split(os.environ[name]), "--sandbox", "--target", server.target, *arguments]
    with subprocess.Popen(command, text=True, bufsize=1, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def load(server):
    server.run("import", str(SECDEF), "--product", "NQ")
    server.run("price", "2026-12-18", "NDX", "index_close", "25000")


def test_both_stop_on_a_halt_go_stale_and_recover(tmp_path):
    log, feed = tmp_path / "strategy.log", tmp_path / "feed.dbn"
    # The feed stays live while it waits for its last record.
    feed.write_bytes(capture("NQH7", (f"{NOW}-06:00", False), ("2026-12-21T10:00-06:00", True)))

    def both_say(routed, quoted):
        def hold():
            time.sleep(0.1)
            print("1 25000 NQH7", file=router.stdin)
            last = "".join(log.read_text().splitlines()[-1:])
            return router.stdout.readline().startswith(routed) and last.startswith(quoted)

        wait_until(hold, seconds=60)

    with (
        Server(tmp_path, now=NOW) as first,
        log.open("w") as output,
        running("ROUTER", first, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as router,
        running("STRATEGY", first, "NQ", "NQH7", "25000", stdout=output),
    ):
        load(first)
        both_say("sent 1 25000 NQH7: accepted", "bid: accepted")
        with first.running("follow", "NQ", "--from", str(feed)):
            both_say("held 1 25000 NQH7: halted", "pulled: halted")
        first.process.kill()
        both_say("held 1 25000 NQH7: stale", "pulled: stale")
        with Server(tmp_path, first.port, now=NOW) as second:
            load(second)
            both_say("sent 1 25000 NQH7: accepted", "bid: accepted")
