"""A TradableDay laid out for checks, and the check itself. A price of None is a market order's."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from google.protobuf.timestamp_pb2 import Timestamp

from almanac.gate import _findings as found
from almanac.gate._listing import (
    EXPIRED_FUTURE,
    FIRST_PLACE,
    UNLISTED_FUTURE,
    Contract,
    Instrument,
    Listing,
    price_of,
)
from almanac.gate._orders import Symbol
from almanac.v1.gate_pb2 import Stretch, TradableDay

Legs = Sequence[tuple[int, Symbol]]


class Policy(NamedTuple):
    provisional_limits: bool
    pre_open: bool


class Span(NamedTuple):
    """A Stretch under one gate's policy."""

    start: float
    findings: int
    """Those of every order with a leg in the contract."""
    priced: int = 0
    """Those of every outright order in a future that has a price."""
    lowest: float = -math.inf
    highest: float = math.inf
    strips: Sequence[tuple[float, float, int]] = ()
    """Each doubt by price, after its lowest and its highest."""


class Sheet:
    """One product, reading and trade date. Times are in seconds since 1970."""

    def __init__(self, message: TradableDay, held: "Sheet | None", policy: Policy) -> None:
        """A message with no listing is a change to the sheet that is held for its date."""
        self.start, self.end = _seconds(message.start_time), _seconds(message.end_time)
        self.listing: Listing
        self._schedules: list[list[Span]]
        if message.HasField("listing"):
            self.listing = Listing(message.listing)
            unlisted, expired = [Span(0, found.NOT_LISTED)], [Span(0, found.EXPIRED)]
            self._schedules = [unlisted, unlisted, expired, expired]
            self._schedules += [[] for _ in self.listing.contracts[FIRST_PLACE:]]
        elif held:
            self.listing = held.listing.with_series(message.changed_series)
            self._schedules = list(held._schedules)
        else:
            raise ValueError("The stream changes a day that is not held")
        places = self.listing.places
        for schedule in message.schedules:
            spans = self._schedules[places[schedule.id, schedule.series]][: schedule.kept_stretches]
            spans += [_span(stretch, policy) for stretch in schedule.stretches]
            for contract in (schedule.id, *schedule.other_ids):
                self._schedules[places[contract, schedule.series]] = spans
        if not all(self._schedules):
            raise ValueError("The stream has a contract with no schedule")
        self.exchange: Sheet | None = (
            Sheet(message.exchange, held.exchange if held else None, policy)
            if message.HasField("exchange")
            else None
        )

    def has_id(self, security_id: int) -> bool:
        """Under either reading."""
        return security_id in self.listing.by_id or (
            self.exchange is not None and self.exchange.has_id(security_id)
        )

    def check_symbol(self, symbol: Symbol, price: int | None, quantity: int, time: float) -> int:
        instrument, far = self.listing.find(symbol)
        if instrument is None:
            return found.NOT_LISTED
        if far is None:
            return self._check(instrument, price, quantity, time, False)
        return self._check_calendar(instrument, far, price, quantity, time)

    def check_id(self, security_id: int, price: int | None, quantity: int, time: float) -> int:
        instrument = self.listing.by_id.get(security_id)
        if instrument is None:
            return found.NOT_LISTED | self.listing.unknown_id_doubts
        if instrument.place == EXPIRED_FUTURE:
            return found.EXPIRED
        if instrument.far_place:
            far = self.listing.contracts[instrument.far_place]
            return self._check_calendar(instrument, far, price, quantity, time)
        return self._check(instrument, price, quantity, time, False)

    def check_legs(self, legs: Legs, price: int | None, quantity: int, time: float) -> int:
        findings = 0
        for ratio, symbol in legs:
            option = self.listing.series(symbol.name).option(symbol.key)
            findings |= self._check(option, price, abs(ratio) * quantity, time, True)
        return findings

    def has_repeated_leg(self, legs: Legs) -> bool:
        """It compares places, as a series has several spellings."""
        options = [(self.listing.series(symbol.name).place, symbol.key) for _, symbol in legs]
        listed = [option for option in options if option[0] >= FIRST_PLACE]
        return len(set(listed)) < len(listed)

    def _check_calendar(
        self, spread: Instrument, far: Contract, price: int | None, quantity: int, time: float
    ) -> int:
        """It trades only while both legs do. Globex lists none whose far leg is named first."""
        if far.place != UNLISTED_FUTURE and spread.place >= max(far.place, FIRST_PLACE):
            return found.NOT_LISTED
        near = self._check(spread, price, quantity, time, True)
        return near | self._span_at(far.place, time).findings | far.doubts

    def _check(
        self, instrument: Instrument, price: int | None, quantity: int, time: float, of_spread: bool
    ) -> int:
        """A spread's price may be zero or negative, and has no limits."""
        terms, findings, place, _, limited = instrument
        span = self._span_at(place, time)
        findings |= span.findings
        if 0 < terms.max_quantity < quantity:
            findings |= found.OVER_MAX_QUANTITY
        if 0 < terms.unchecked_over < quantity:
            findings |= found.QUANTITY_UNCHECKED
        if price is None:
            return findings
        findings |= terms.doubts
        size, on_tick = abs(price), False
        for up_to, tick in terms.bands:
            if size <= up_to:
                on_tick = size % tick == 0
                break
        if not on_tick or (price <= 0 and not of_spread):
            findings |= found.OFF_TICK
        if limited:
            findings |= span.priced
            if price < span.lowest:
                findings |= found.BELOW_LIMIT
            if price > span.highest:
                findings |= found.ABOVE_LIMIT
            for low, high, doubt in span.strips:
                if low <= price <= high:
                    findings |= doubt
        return findings

    def _span_at(self, place: int, time: float) -> Span:
        for span in reversed(self._schedules[place]):
            if span.start <= time:
                break
        return span


def _span(stretch: Stretch, policy: Policy) -> Span:
    start = _seconds(stretch.start_time)
    if policy.pre_open and stretch.HasField("pre_open"):
        stretch = stretch.pre_open
    findings = found.of_obstacle(stretch.obstacle) | found.of_doubts(stretch.doubts)
    suspect = found.PRICE_SUSPECT if stretch.price_suspect else 0
    provisional = policy.provisional_limits and stretch.HasField("provisional_floor")
    if stretch.limits_unknown and not provisional:
        return Span(start, findings, suspect | found.LIMITS_UNKNOWN)
    strips = [
        (
            price_of(strip, "low", -math.inf),
            price_of(strip, "high", math.inf),
            found.of_doubts([strip.doubt]),
        )
        for strip in stretch.price_doubts
    ]
    lowest = price_of(stretch, "provisional_floor" if provisional else "lower_limit", -math.inf)
    highest = price_of(stretch, "upper_limit", math.inf)
    return Span(start, findings, suspect, lowest, highest, strips)


def _seconds(stamp: Timestamp) -> float:
    """Rounded as `datetime.timestamp` rounds, so that equal instants compare equal."""
    return stamp.ToNanoseconds() / 10**9
