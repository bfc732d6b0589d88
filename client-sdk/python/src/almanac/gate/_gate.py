"""The gate: its streams, and the way from an order to the sheet that judges it."""

import asyncio
import logging
import math
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import partial
from operator import index
from threading import Event, Lock, Thread, current_thread
from typing import Any, Self, TypeVar

from almanac._connection import Connection
from almanac._servers import Resumption
from almanac.errors import AlmanacError
from almanac.gate import _findings as found
from almanac.gate._feed import Feed
from almanac.gate._findings import Verdict, verdict
from almanac.gate._link import SILENCE, Link
from almanac.gate._listing import FIRST_PLACE, Instrument
from almanac.gate._orders import read_price, read_quantity, read_symbol, read_time
from almanac.gate._sheet import Policy, Sheet
from almanac.inputs import Leg
from almanac.transport import Transport
from almanac.v1.gate_pb2 import WatchTradableStateRequest, WatchTradableStateResponse
from almanac.v1.gate_pb2_grpc import GateServiceStub

Subject = TypeVar("Subject")

_LOG = logging.getLogger("almanac.gate")
# The most legs that Globex takes in one strategy.
_MAX_LEGS = 40
_MAX_RATIO = 1000


@dataclass(frozen=True)
class Terms:
    """What a caller needs for its own checks of an order's size and distance from the market.

    Attributes:
        multiplier: US dollars for one index point.
        price_band: how far from the last trade Globex lets a price be, if a definition says.
        max_quantity: the largest order, if a definition says.
    """

    multiplier: Decimal
    price_band: Decimal | None
    max_quantity: int | None


class OrderGate:
    """Checks Globex orders in memory, with CheckOrder's reasons and doubts.

    Enter it with `with` or `async with`. It follows the server on threads and connections of its
    own, so a check never waits, and a halt arrives while an event loop is busy. It is thread-safe.
    """

    def __init__(
        self,
        client: Connection[Any],
        *products: str,
        strict: bool = False,
        reject_on: Iterable[str] | str = (),
        provisional_limits: bool = False,
        pre_open: bool = False,
        silence: float = SILENCE,
        clock: Callable[[], datetime] | None = None,
        on_outage: Callable[[str, AlmanacError], None] | None = None,
        on_resume: Callable[[str], None] | None = None,
        on_failure: Callable[[str, Exception], None] | None = None,
    ) -> None:
        """Until it has started, every verdict is stale.

        Args:
            client: an `Almanac` or an `AsyncAlmanac`, whose servers, token and reading it takes.
            strict: reject an order on any doubt, as "in_doubt".
            reject_on: reject it on these doubts.
            provisional_limits: take a limit that lacks a price as a range.
            pre_open: also pass an order while Globex takes orders without matching them.
            silence: seconds for which to trust a silent server. A heartbeat comes every five.
            clock: when an order with no time arrives, such as a sandbox's `server_clock()`.
            on_outage: told, on the gate's thread, of a product whose stream is lost.
            on_resume: told when that stream is back.
            on_failure: told when it has stopped for good. Default: an error in the log.
        """
        doubts = {reject_on} if isinstance(reject_on, str) else set(reject_on)
        if not products or not 0 < silence < math.inf:
            raise ValueError("A gate needs a product, and a silence above zero")
        if unknown := doubts - found.DOUBTS.keys():
            raise ValueError(f"{min(unknown)!r} is not one of {', '.join(found.DOUBTS)}")
        self._rejected = sum(bit for word, bit in found.DOUBTS.items() if strict or word in doubts)
        self._client, self._silence = client, silence
        self._now: Callable[[], float] = (lambda: read_time(clock())) if clock else time.time
        self._on_outage, self._on_resume, self._on_failure = on_outage, on_resume, on_failure
        policy = Policy(provisional_limits, pre_open)
        self._feeds = [Feed(product, policy, silence) for product in products]
        self._by_code: dict[str, Feed] = {}
        self._transport: Transport | None = None
        self._threads: list[Thread] = []
        self._lock, self._closed = Lock(), Event()
        self._failure: Exception | None = None

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.close()

    async def __aenter__(self) -> Self:
        try:
            return await asyncio.to_thread(self.start)
        except asyncio.CancelledError:
            self.close()
            raise

    async def __aexit__(self, *_: object) -> None:
        await asyncio.to_thread(self.close)

    def start(self) -> Self:
        """Returns once the gate holds every product, and raises if no server can give one."""
        starts: list[Future[None]] = [Future() for _ in self._feeds]
        with self._lock:
            if self._transport or self._closed.is_set():
                raise RuntimeError("A gate starts only once")
            self._transport = transport = self._client.transport.copy_as(Transport)
            method = transport.stub(GateServiceStub).WatchTradableState
            for feed, started in zip(self._feeds, starts, strict=True):
                arguments = (self._link(transport, method, feed), feed, started)
                thread = Thread(None, self._follow, "almanac-gate", arguments, daemon=True)
                self._threads.append(thread)
                thread.start()
        try:
            for started in starts:
                started.result()
        except BaseException:
            self.close()
            raise
        return self

    def close(self) -> None:
        """Ends the streams. Every later verdict is stale."""
        with self._lock:
            self._closed.set()
            for feed in self._feeds:
                feed.expire()
        if self._transport:
            self._transport.close()
        if current_thread() not in self._threads:
            for thread in self._threads:
                thread.join()

    def check(
        self,
        symbol: str,
        price: Decimal | int | str,
        quantity: int = 1,
        at: datetime | str | None = None,
    ) -> Verdict:
        """Checks a future, a calendar spread, a series or an option, in Globex's spelling."""
        return self._by_symbol(symbol, read_price(price), quantity, at)

    def check_market(
        self, symbol: str, quantity: int = 1, at: datetime | str | None = None
    ) -> Verdict:
        """Checks a market order, which is held to no tick or limit."""
        return self._by_symbol(symbol, None, quantity, at)

    def check_by_id(
        self,
        security_id: int,
        price: Decimal | int | str,
        quantity: int = 1,
        at: datetime | str | None = None,
    ) -> Verdict:
        """Checks the instrument to which an imported definition gave a security id."""
        return self._by_id(index(security_id), read_price(price), quantity, at)

    def check_market_by_id(
        self, security_id: int, quantity: int = 1, at: datetime | str | None = None
    ) -> Verdict:
        """Checks a market order by its security id."""
        return self._by_id(index(security_id), None, quantity, at)

    def check_spread(
        self,
        legs: Iterable[Leg],
        net_price: Decimal | int | str,
        quantity: int = 1,
        at: datetime | str | None = None,
    ) -> Verdict:
        """Checks 2 to 40 different options of one product. A credit's net price is negative."""
        price, quantity = read_price(net_price), read_quantity(quantity)
        instant = self._now() if at is None else read_time(at)
        read = [(index(leg.ratio), read_symbol(leg.symbol)) for leg in legs]
        feeds = {
            self._by_code.get(symbol.code) if symbol.key and 0 < abs(ratio) <= _MAX_RATIO else None
            for ratio, symbol in read
        }
        feed = feeds.pop() if len(feeds) == 1 and 2 <= len(read) <= _MAX_LEGS else None
        if feed is None:
            return self._unreadable()
        day, findings = feed.at(instant)
        if day and day.has_repeated_leg(read):
            findings |= found.NOT_LISTED
        elif day:
            findings |= _compare(Sheet.check_legs, day, read, price, quantity, instant)
        return self._decide(findings)

    def terms(self, symbol: str) -> Terms | None:
        """An instrument's terms for the current trade date, unless its contract is not listed."""
        parts = read_symbol(symbol)
        feed = self._by_code.get(parts.code)
        day = feed.at(self._now())[0] if feed else None
        return _terms(day, day.listing.find(parts)[0]) if day else None

    def terms_by_id(self, security_id: int) -> Terms | None:
        """The terms of the instrument that has a security id."""
        for day, _ in (feed.at(self._now()) for feed in self._feeds):
            if day and security_id in day.listing.by_id:
                return _terms(day, day.listing.by_id[security_id])
        return None

    @property
    def revision(self) -> int:
        """The journal revision that every product has reached."""
        return min(feed.state.revision for feed in self._feeds)

    @property
    def staleness(self) -> float:
        """The most seconds since a server last vouched for one of the products."""
        return time.monotonic() - min(feed.confirmed_at for feed in self._feeds)

    @property
    def failure(self) -> Exception | None:
        """What has stopped a product's stream for good. Its verdicts are then stale."""
        return self._failure

    def _by_symbol(
        self, text: str, price: int | None, quantity: int, at: datetime | str | None
    ) -> Verdict:
        symbol, quantity = read_symbol(text), read_quantity(quantity)
        instant = self._now() if at is None else read_time(at)
        feed = self._by_code.get(symbol.code)
        if feed is None:
            return self._unreadable()
        day, findings = feed.at(instant)
        if day:
            findings |= _compare(Sheet.check_symbol, day, symbol, price, quantity, instant)
        return self._decide(findings)

    def _by_id(
        self, security_id: int, price: int | None, quantity: int, at: datetime | str | None
    ) -> Verdict:
        quantity = read_quantity(quantity)
        instant = self._now() if at is None else read_time(at)
        unknown = found.NOT_LISTED
        for feed in self._feeds:
            day, findings = feed.at(instant)
            if day and day.has_id(security_id):
                findings |= _compare(Sheet.check_id, day, security_id, price, quantity, instant)
                return self._decide(findings)
            if day and not findings & found.STALE:
                unknown |= findings | day.listing.unknown_id_doubts
            else:
                unknown |= found.STALE
        return self._decide(unknown)

    def _decide(self, findings: int) -> Verdict:
        return verdict(findings | found.IN_DOUBT if findings & self._rejected else findings)

    def _unreadable(self) -> Verdict:
        stale = any(feed.is_stale() for feed in self._feeds)
        return verdict(found.NOT_LISTED | found.STALE if stale else found.NOT_LISTED)

    def _link(self, transport: Transport, method: Any, feed: Feed) -> Link:
        request = WatchTradableStateRequest(
            product=feed.product, changed_series_only=True, compact_schedules=True
        )
        on_outage = partial(_tell, self._on_outage, feed.product) if self._on_outage else None
        on_resume = partial(_tell, self._on_resume, feed.product) if self._on_resume else None
        resumption = Resumption(transport, method, request, on_outage, on_resume)
        return Link(resumption, len(transport.channels) > 1, self._silence, self._closed)

    def _follow(self, link: Link, feed: Feed, started: Future[None]) -> None:
        try:
            link.run(partial(self._apply, feed, started))
        except Exception as failure:
            feed.expire()
            if not started.done():
                started.set_exception(failure)
            elif not self._closed.is_set():
                self._fail(feed.product, failure)
        started.cancel()

    def _apply(
        self, feed: Feed, started: Future[None], message: WatchTradableStateResponse
    ) -> None:
        feed.apply(message)
        with self._lock:
            if any(day.HasField("listing") for day in message.days):
                self._by_code = {
                    code: each
                    for each in self._feeds
                    for day in each.state.days.values()
                    for code in day.listing.codes
                }
            if message.current and not self._closed.is_set():
                feed.confirm()
        if not started.done():
            started.set_result(None)

    def _fail(self, product: str, failure: Exception) -> None:
        self._failure = self._failure or failure
        if self._on_failure:
            self._on_failure(product, failure)
        else:
            _LOG.error("The gate has stopped following %s for good.", product, exc_info=failure)


def _tell(listener: Callable[..., None], *news: object) -> None:
    """A listener's fault must not stop the stream."""
    try:
        listener(*news)
    except Exception:
        _LOG.exception("A listener of the gate failed.")


def _compare(
    check: Callable[[Sheet, Subject, int | None, int, float], int],
    day: Sheet,
    subject: Subject,
    price: int | None,
    quantity: int,
    instant: float,
) -> int:
    """An order's findings, with a doubt if the exchange reading gives the other verdict."""
    findings = check(day, subject, price, quantity, instant)
    if day.exchange:
        other = check(day.exchange, subject, price, quantity, instant)
        if bool(findings & found.REJECTIONS) != bool(other & found.REJECTIONS):
            findings |= found.READINGS_DIFFER
    return findings


def _terms(day: Sheet, instrument: Instrument | None) -> Terms | None:
    if instrument is None or instrument.place < FIRST_PLACE or day.listing.multiplier is None:
        return None
    terms = instrument.terms
    return Terms(day.listing.multiplier, terms.price_band, terms.max_quantity or None)
