"""Made-up servers for a gate, each of which does with a stream what a test says."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

import grpc

from almanac import Almanac
from almanac.v1.gate_pb2_grpc import GateServiceServicer, add_GateServiceServicer_to_server


@contextmanager
def serving(*scripts):
    """Gives the target of one replica for each script."""
    servers, targets = [], []
    for script in scripts:
        service = GateServiceServicer()
        service.WatchTradableState = script
        servers.append(grpc.server(ThreadPoolExecutor(8)))
        add_GateServiceServicer_to_server(service, servers[-1])
        targets.append(f"127.0.0.1:{servers[-1].add_insecure_port('127.0.0.1:0')}")
        servers[-1].start()
    try:
        yield ",".join(targets)
    finally:
        for server in servers:
            server.stop(None)


@contextmanager
def connected(*scripts):
    with serving(*scripts) as target, Almanac(target) as client:
        yield client


def hold(context):
    """Says nothing until the client leaves."""
    left = Event()
    if context.add_callback(left.set):
        left.wait()


def wait_until(holds, seconds=30):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.001)
