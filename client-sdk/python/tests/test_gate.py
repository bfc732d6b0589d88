"""The gate's streams and its arguments, against made-up servers."""

import asyncio
import threading
import time
from datetime import datetime
from decimal import Decimal
from queue import Queue

import grpc
import pytest
from scripted import connected, hold, serving, wait_until

import almanac
from almanac.gate import OrderGate, Verdict
from almanac.v1.gate_pb2 import WatchTradableStateResponse as Message

LISTING = {
    "product": "NQ",
    "future_tick": {"value": "0.25"},
    "futures": [{"id": "NQH2027", "symbols": ["NQH7"]}],
}


def today(listing=None, obstacle=None, contract="NQH2027"):
    day = {
        "trade_date": {"year": 2026, "month": 12, "day": 21},
        "end_time": {"seconds": int(time.time()) + 3600},
        "listing": listing,
        "schedules": [{"id": contract, "stretches": [{"obstacle": obstacle}]}],
    }
    return Message(days=[day], current=True, resume_token="token")


def halt():
    return today(obstacle="REJECTION_REASON_HALTED")


def trading(request, context):
    yield today(LISTING)
    hold(context)


def wait_for(gate, words):
    wait_until(lambda: str(gate.check("NQH7", 25000)) == words)


def test_a_verdict_has_the_command_lines_words_and_is_stale_outside_the_block():
    with connected(trading) as client:
        gate = almanac.gate.OrderGate(client, "NQ")
        assert gate.check("NQH7", 25000).stale
        with gate:
            assert gate.check("NQH7", Decimal("25000.25"))
            assert gate.check("NQH7", "25000.10") == Verdict(False, ("off_tick",), (), False)
        assert not gate.check("NQH7", 25000)
        assert gate.check("NQH7", 25000) == Verdict(False, (), (), True)
        assert gate.failure is None
    assert "almanac-gate" not in [thread.name for thread in threading.enumerate()]


def test_beside_asyncio_a_halt_arrives_while_the_loop_is_blocked():
    entered = threading.Event()

    def script(request, context):
        yield today(LISTING)
        entered.wait()
        yield halt()
        hold(context)

    async def trade(target):
        async with almanac.AsyncAlmanac(target) as client, OrderGate(client, "NQ") as gate:
            entered.set()
            wait_for(gate, "halted")
        return str(gate.check("NQH7", 25000))

    with serving(script) as target:
        assert asyncio.run(trade(target)) == "stale halted"


def test_a_lost_stream_resumes_on_the_next_replica_from_its_token():
    told, started = Queue(), threading.Event()

    def first(request, context):
        yield today(LISTING)
        started.wait(30)
        context.abort(grpc.StatusCode.UNAVAILABLE, "Stopping.")

    def second(request, context):
        told.put((request.resume_token, request.compact_schedules, request.changed_series_only))
        yield halt()
        hold(context)

    listeners = {
        "on_outage": lambda product, error: told.put((product, str(error))),
        # A listener that fails must not stop the gate.
        "on_resume": lambda product: told.put(product) or 1 / 0,
    }
    with connected(first, second) as client, OrderGate(client, "NQ", **listeners) as gate:
        started.set()
        wait_for(gate, "halted")
        heard = [told.get(timeout=30) for _ in range(3)]
    assert heard == [("NQ", "Stopping."), ("token", True, True), "NQ"]


@pytest.mark.parametrize("silence", [0, float("nan"), float("inf")])
def test_a_silence_that_never_ends_is_refused(silence):
    with connected(trading) as client, pytest.raises(ValueError, match="silence"):
        OrderGate(client, "NQ", silence=silence)


def test_a_silent_link_goes_stale_and_is_opened_again():
    mended = threading.Event()

    def script(request, context):
        if not request.resume_token:
            yield from trading(request, context)
        mended.wait(30)
        while context.is_active():
            yield halt()
            time.sleep(0.02)

    with connected(script) as client, OrderGate(client, "NQ", silence=0.3) as gate:
        wait_for(gate, "stale")
        assert gate.staleness > 0.29
        mended.set()
        wait_for(gate, "halted")


@pytest.mark.parametrize("kind", [almanac.NotFound, KeyError])
def test_a_refusal_or_a_malformed_message_stops_the_gate_for_good(kind):
    told, started = Queue(), threading.Event()

    def script(request, context):
        yield today(LISTING)
        started.wait(30)
        if kind is KeyError:
            yield today(contract="ESH2027")
            hold(context)
        context.abort(grpc.StatusCode.NOT_FOUND, "Withdrawn.")

    with (
        connected(script) as client,
        OrderGate(client, "NQ", on_failure=lambda _, error: told.put(error)) as gate,
    ):
        started.set()
        assert told.get(timeout=30) is gate.failure
        assert isinstance(gate.failure, kind)
        assert str(gate.check("NQH7", 25000)) == "stale"


def test_it_does_not_start_on_an_unknown_product_or_doubt():
    def refuse(request, context):
        context.abort(grpc.StatusCode.NOT_FOUND, "No such product.")

    with connected(refuse) as client:
        with pytest.raises(almanac.NotFound):
            OrderGate(client, "XX").start()
        with pytest.raises(ValueError, match="'suspect' is not one of"):
            OrderGate(client, "NQ", reject_on="suspect")


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ((25000.25,), TypeError),
        ((None,), TypeError),
        (("NaN",), ValueError),
        (("-Infinity",), ValueError),
        (("1e999999999",), ValueError),
        (("cheap",), ValueError),
        (("25_000",), ValueError),
        ((True,), ValueError),
        ((25000, 1.5), TypeError),
        ((25000, 1, datetime(2026, 12, 21, 9)), ValueError),
    ],
)
def test_what_is_no_exact_order_is_refused(arguments, error):
    with connected(trading) as client, OrderGate(client, "NQ") as gate, pytest.raises(error):
        gate.check("NQH7", *arguments)
