"""A DayListing laid out for look-ups. Prices are in billionths, and nothing changes once made."""

import copy
import math
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple, Self

from almanac._wire import read_field
from almanac.gate._findings import EXCHANGE_DISAGREES, NOT_LISTED, OFF_STRIKE_GRID, of_doubts
from almanac.gate._orders import POINT, Symbol, read_price
from almanac.v1.gate_pb2 import DayListing, InstrumentTerms, ListedContract, PriceBand

# Each contract has a place. After four stand-ins come the futures by month, and then the series.
UNLISTED_FUTURE, UNLISTED_SERIES, EXPIRED_FUTURE, EXPIRED_SERIES, FIRST_PLACE = range(5)


def price_of(message: Any, field: str, if_absent: float) -> float:
    return read_price(getattr(message, field).value) if message.HasField(field) else if_absent


class OrderTerms:
    """What an order in one instrument is held to."""

    __slots__ = ("bands", "doubts", "max_quantity", "price_band", "unchecked_over")

    def __init__(self, message: InstrumentTerms) -> None:
        self.bands = [
            (price_of(band, "up_to", math.inf), read_price(band.tick.value))
            for band in message.ticks
        ]
        self.max_quantity = message.max_quantity
        self.unchecked_over = message.unchecked_over
        self.doubts = of_doubts(message.doubts)
        self.price_band: Decimal | None = read_field(message, "price_band")


class Instrument(NamedTuple):
    """A future, a calendar spread or an option. Options that are alike share one."""

    terms: OrderTerms
    findings: int
    """Those of every order in it."""
    place: int
    """That of its contract, or of its near leg."""
    far_place: int = 0
    """That of the far leg of a spread that has a definition."""
    limited: bool = False
    """Whether price limits apply, as they do to a future."""


class Grids:
    """What a listing says of all its contracts."""

    def __init__(self, listing: DayListing) -> None:
        spread = [PriceBand(tick=listing.spread_tick)] if listing.HasField("spread_tick") else []
        self.future = OrderTerms(InstrumentTerms(ticks=[PriceBand(tick=listing.future_tick)]))
        self.spread = OrderTerms(InstrumentTerms(ticks=spread))
        self.option = OrderTerms(InstrumentTerms(ticks=listing.option_ticks))
        self._intervals = [read_price(one.value) * 100 // POINT for one in listing.strike_intervals]

    def has_strike(self, hundredths: int) -> bool:
        return not self._intervals or any(hundredths % one == 0 for one in self._intervals)


class Contract:
    """A future or a series."""

    def __init__(self, message: ListedContract, place: int, is_future: bool, grids: Grids) -> None:
        self.place, self.doubts, self._grids = place, of_doubts(message.doubts), grids
        terms = [OrderTerms(one) for one in message.terms]
        usual = terms[0] if terms else grids.spread if is_future else grids.option

        @cache
        def having(findings: int, its_terms: OrderTerms = usual) -> Instrument:
            return Instrument(its_terms, self.doubts | findings, place)

        named = of_doubts(message.named_strike_doubts)
        unnamed = of_doubts(message.other_strike_doubts)
        absent = NOT_LISTED if message.strikes_recorded else 0
        self._listed = having(named)
        self._other = having(absent | unnamed | of_doubts(message.on_grid_doubts))
        self._off_grid = having(OFF_STRIKE_GRID | unnamed)
        self.outright = (
            Instrument(grids.future, self.doubts, place, limited=True)
            if is_future
            else having(of_doubts(message.unchecked_strike_doubts))
        )

        self._by_key = dict.fromkeys(_keys(message.listed_strikes), self._listed)
        for key in _keys(message.removed_strikes):
            reason = NOT_LISTED if grids.has_strike(key // 2) else OFF_STRIKE_GRID
            self._by_key[key] = having(reason | named)
        self._by_key |= dict.fromkeys(message.disputed_options, having(EXCHANGE_DISAGREES | named))
        self._by_key |= dict.fromkeys(message.removed_options, having(NOT_LISTED | named))

        self.by_id: dict[int, Instrument] = {}
        for key, security_id, its in zip(
            message.instrument_keys, message.security_ids, message.instrument_terms, strict=True
        ):
            if key == 0:
                own = self.outright = self.outright._replace(terms=terms[its])
            elif is_future:
                own = Instrument(terms[its], self.doubts, place, FIRST_PLACE + key - 1)
            else:
                own = having(self.option(key).findings, terms[its])
            if key:
                self._by_key[key] = own
            if security_id:
                self.by_id[security_id] = own

    def with_strikes(self, strikes: Iterable[int]) -> Self:
        more = copy.copy(self)
        more._by_key = dict.fromkeys(_keys(strikes), self._listed) | self._by_key
        return more

    def option(self, key: int) -> Instrument:
        return self._by_key.get(key) or (
            self._other if self._grids.has_strike(key // 2) else self._off_grid
        )

    def spread_to(self, far: "Contract") -> Instrument:
        return self._by_key.get(far.place - FIRST_PLACE + 1, self._other)


class Listing:
    """A product's contracts on one trade date."""

    def __init__(self, message: DayListing) -> None:
        self._grids = grids = Grids(message)
        self._product = message.product
        self._expired_ids = list(message.expired_security_ids)
        self.codes = [message.product, *message.series_codes]
        self.unknown_id_doubts = of_doubts(message.unknown_id_doubts)
        self.multiplier: Decimal | None = read_field(message, "multiplier")
        self._futures = dict.fromkeys(message.expired_futures, EXPIRED_FUTURE)
        self._series = dict.fromkeys(message.expired_series, EXPIRED_SERIES)
        # By id, and by whether it is a series: a quarterly one has the id of its future.
        self.places: dict[tuple[str, bool], int] = {}
        self.contracts: list[Contract] = []
        for place, (listed, is_future) in enumerate(
            [
                (ListedContract(doubts=message.unlisted_future_doubts), True),
                (ListedContract(doubts=message.unlisted_series_doubts), False),
                (ListedContract(), True),
                (ListedContract(), False),
                *((future, True) for future in message.futures),
                *((series, False) for series in message.series),
            ]
        ):
            self.contracts.append(Contract(listed, place, is_future, grids))
            self.places[listed.id, not is_future] = place
            by_symbol = self._futures if is_future else self._series
            by_symbol.update(dict.fromkeys(listed.symbols, place))
        self.by_id = self._index_ids()

    def with_series(self, changed: Iterable[ListedContract]) -> Self:
        listing = copy.copy(self)
        listing.contracts = contracts = list(self.contracts)
        for series in changed:
            place = self.places[series.id, True]
            contracts[place] = (
                contracts[place].with_strikes(series.added_strikes)
                if series.added_strikes
                else Contract(series, place, False, self._grids)
            )
        pairs = zip(contracts, self.contracts, strict=True)
        if any(new.by_id is not old.by_id for new, old in pairs):
            listing.by_id = listing._index_ids()
        return listing

    def series(self, name: str) -> Contract:
        return self.contracts[self._series.get(name, UNLISTED_SERIES)]

    def find(self, symbol: Symbol) -> tuple[Instrument | None, Contract | None]:
        """What the symbol names, unless it is malformed, and a calendar spread's far leg."""
        code, name, far_name, key, malformed = symbol
        if key:
            return self.series(name).option(key), None
        if far_name is not None:
            far = self._future(far_name)
            return self._future(name).spread_to(far), far
        if malformed:
            return None, None
        return (self._future(name) if code == self._product else self.series(name)).outright, None

    def _future(self, name: str) -> Contract:
        return self.contracts[self._futures.get(name, UNLISTED_FUTURE)]

    def _index_ids(self) -> dict[int, Instrument]:
        by_id = dict.fromkeys(self._expired_ids, self.contracts[EXPIRED_FUTURE].outright)
        for contract in self.contracts:
            by_id |= contract.by_id
        return by_id


def _keys(strikes: Iterable[int]) -> list[int]:
    return [2 * strike + put for strike in strikes for put in (0, 1)]
