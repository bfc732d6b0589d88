"""Restarts, frozen servers and dead links. They are slow, so `make test-faults` runs them."""

import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Event

from servers import Relay, Server

from almanac import Almanac

MONDAY = date(2026, 12, 21)


def test_no_read_fails_while_the_only_server_restarts(tmp_path):
    done = Event()

    def read(client):
        answers = []
        while not done.wait(0.002):
            answers.append(client.is_business_day(MONDAY))
        return answers

    with Server(tmp_path) as old, Almanac(old.target) as client, ThreadPoolExecutor() as pool:
        reads = pool.submit(read, client)
        old.process.terminate()
        old.process.wait()
        with Server(tmp_path, old.port):
            done.set()
            assert set(reads.result()) == {True}


def test_a_paused_replica_is_passed_over_within_one_deadline(tmp_path):
    with (
        Server(tmp_path / "one") as one,
        Server(tmp_path / "other") as other,
        Almanac(f"{one.target},{other.target}") as client,
    ):
        assert client.is_business_day(MONDAY)
        one.process.send_signal(signal.SIGSTOP)
        assert client.is_business_day(MONDAY)


def test_a_watch_is_back_within_30_seconds_of_its_link_going_silent(tmp_path):
    with Server(tmp_path) as server, ThreadPoolExecutor() as pool:
        relay = Relay(server.port)
        with Almanac(relay.target) as client:
            updates = client.watch_series("NQ")
            series = [each for _, each in next(updates).changes if each.family == "end_of_month"][2]
            relay.silence()
            server.run("closure", "add", str(series.expiry_date), "--reason", "Drill")
            moves = (
                each for update in updates for _, each in update.changes if each.id == series.id
            )
            assert pool.submit(next, moves).result(timeout=30).expiry_date < series.expiry_date
