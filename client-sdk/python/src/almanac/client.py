"""The client."""

import uuid
from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Self

import grpc

from almanac._wire import read_date, send_date, send_decimal, send_time, send_word
from almanac.model import Future, Holiday, OrderCheck, PriceLimits, Series, SeriesUpdate, Status
from almanac.transport import Transport
from almanac.v1 import calendar_pb2 as calendar
from almanac.v1 import common_pb2 as common
from almanac.v1 import contract_pb2 as contract
from almanac.v1 import journal_pb2 as journal
from almanac.v1 import limit_pb2 as limit
from almanac.v1.calendar_pb2_grpc import CalendarServiceStub
from almanac.v1.contract_pb2_grpc import ContractServiceStub
from almanac.v1.expiry_pb2_grpc import ExpiryServiceStub
from almanac.v1.journal_pb2_grpc import JournalServiceStub
from almanac.v1.limit_pb2_grpc import LimitServiceStub
from almanac.v1.product_pb2 import Family


class Almanac:
    """A thread-safe client. Its methods raise `AlmanacError`.

    Any other call goes through `transport` and a generated stub:
    `client.transport.read(client.expiry.ComputeFixing, request)`.

    Args:
        target: HOST:PORT, or several replicas with commas between.
        tls: from `grpc.ssl_channel_credentials`. Default: plain text.
        timeout: seconds for each read, retries included. A write has at least 60.
        reading: "rulebook" or "exchange". Default: the server's.
        revision: answer as of this revision of the journal.
        explain: fill in each answer's `steps`.
        on_basis: told the revision, reading and notices of each response.
    """

    def __init__(
        self,
        target: str = "localhost:9000",
        *,
        token: str | None = None,
        tls: grpc.ChannelCredentials | None = None,
        timeout: float = 10,
        reading: str | None = None,
        revision: int | None = None,
        explain: bool = False,
        on_basis: Callable[[common.Basis], None] | None = None,
    ) -> None:
        self._reading = send_word(common.Reading, reading)
        options = common.ReadOptions(reading=self._reading, explain=explain)
        if revision is not None:
            options.revision = revision
        self.transport = Transport(target, token, tls, timeout, options, on_basis)
        self.calendar = self.transport.stub(CalendarServiceStub)
        self.contracts = self.transport.stub(ContractServiceStub)
        self.limits = self.transport.stub(LimitServiceStub)
        self.expiry = self.transport.stub(ExpiryServiceStub)
        self.journal = self.transport.stub(JournalServiceStub)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.transport.close()

    def is_business_day(self, day: date) -> bool:
        return self.transport.read(
            self.calendar.GetDay, calendar.GetDayRequest(date=send_date(day))
        ).business_day

    def holidays(self, first: date, last: date) -> Iterator[Holiday]:
        request = calendar.ListHolidaysRequest(
            first_date=send_date(first), last_date=send_date(last)
        )
        for page in self.transport.pages(self.calendar.ListHolidays, request):
            yield from map(Holiday.of, page.holidays)

    def last_business_day(self, year: int, month: int) -> date:
        request = calendar.GetLastBusinessDayRequest(year=year, month=month)
        return read_date(self.transport.read(self.calendar.GetLastBusinessDay, request).date)

    def adjust(self, day: date, adjustment: str = "following") -> date:
        request = calendar.AdjustDateRequest(
            date=send_date(day), adjustment=send_word(calendar.Adjustment, adjustment)
        )
        return read_date(self.transport.read(self.calendar.AdjustDate, request).date)

    def add_business_days(self, day: date, days: int) -> date:
        request = calendar.AddBusinessDaysRequest(date=send_date(day), days=days)
        return read_date(self.transport.read(self.calendar.AddBusinessDays, request).date)

    def count_business_days(self, first: date, last: date) -> int:
        """Both ends count."""
        request = calendar.CountBusinessDaysRequest(
            first_date=send_date(first), last_date=send_date(last)
        )
        return self.transport.read(self.calendar.CountBusinessDays, request).count

    def futures(
        self,
        product: str,
        first: date | None = None,
        last: date | None = None,
        *,
        listed_on: date | None = None,
    ) -> Iterator[Future]:
        """Those that settle in a range, are listed on a day, or by default are listed now."""
        request = contract.ListFuturesRequest(
            product=product,
            first_date=send_date(first),
            last_date=send_date(last),
            listed_on=send_date(listed_on),
        )
        for page in self.transport.pages(self.contracts.ListFutures, request):
            yield from map(Future.of, page.futures)

    def series(
        self,
        product: str,
        first: date | None = None,
        last: date | None = None,
        *,
        listed_on: date | None = None,
        families: Iterable[str] = (),
    ) -> Iterator[Series]:
        """Those that expire in a range, are listed on a day, or by default are listed now."""
        request = contract.ListOptionSeriesRequest(
            product=product,
            first_date=send_date(first),
            last_date=send_date(last),
            listed_on=send_date(listed_on),
            families=[send_word(Family, family) for family in families],
        )
        for page in self.transport.pages(self.contracts.ListOptionSeries, request):
            yield from map(Series.of, page.series)

    def get_series(self, symbol: str, on: date | None = None) -> Series:
        """The date settles a one-digit year."""
        request = contract.GetOptionSeriesRequest(symbol=symbol, date=send_date(on))
        return Series.of(self.transport.read(self.contracts.GetOptionSeries, request).series)

    def underlying(self, symbol: str, on: date | None = None) -> Future:
        request = contract.GetUnderlyingRequest(symbol=symbol, date=send_date(on))
        return Future.of(self.transport.read(self.contracts.GetUnderlying, request).future)

    def price_limits(self, symbol: str, trade_date: date | None = None) -> PriceLimits:
        request = limit.GetPriceLimitsRequest(symbol=symbol, date=send_date(trade_date))
        return PriceLimits.of(self.transport.read(self.limits.GetPriceLimits, request))

    def status(self, symbol: str, at: datetime | None = None) -> Status:
        request = limit.GetTradingStatusRequest(symbol=symbol, time=send_time(at))
        return Status.of(self.transport.read(self.limits.GetTradingStatus, request).status)

    def check_order(
        self,
        symbol: str,
        price: Decimal | int | str,
        at: datetime | None = None,
        *,
        venue: str = "globex",
        net_premium: Decimal | int | str | None = None,
        calendar_spread: bool = False,
        quantity: int = 1,
    ) -> OrderCheck:
        order = limit.Order(
            symbol=symbol,
            price=send_decimal(price),
            time=send_time(at),
            venue=send_word(limit.Venue, venue),
            net_premium=send_decimal(net_premium),
            calendar_spread=calendar_spread,
            quantity=quantity,
        )
        return OrderCheck.of(
            self.transport.read(self.limits.CheckOrder, limit.CheckOrderRequest(order=order)).check
        )

    def record_price(
        self,
        day: date,
        symbol: str,
        kind: str,
        value: Decimal | int | str,
        *,
        request_id: str | None = None,
        expected_revision: int | None = None,
    ) -> int:
        """Needs the admin token. Returns the revision that holds the price.

        Args:
            request_id: repeating the call with the same one stores nothing more.
            expected_revision: refuse, as CONFLICT, if this price has changed since that revision.
        """
        price = journal.PriceFact(
            date=send_date(day),
            symbol=symbol,
            kind=send_word(journal.PriceKind, kind),
            value=send_decimal(value),
        )
        options = journal.WriteOptions(
            request_id=request_id or str(uuid.uuid4()),
            expected_revision=expected_revision,
            reading=self._reading,
        )
        request = journal.RecordFactsRequest(facts=[journal.Fact(price=price)], options=options)
        return self.transport.call(self.journal.RecordFacts, request).result.revision

    def watch_series(self, product: str) -> Iterator[SeriesUpdate]:
        """The series listed now, then every change. It resumes by itself, missing nothing."""
        request = contract.WatchOptionSeriesRequest(product=product)
        for message in self.transport.watch(self.contracts.WatchOptionSeries, request):
            if message.initial or message.changes:
                yield SeriesUpdate.of(message)

    def watch_status(self, symbol: str) -> Iterator[Status]:
        """The status now, then every change. It resumes by itself, missing nothing."""
        request = limit.WatchTradingStatusRequest(symbol=symbol)
        for message in self.transport.watch(self.limits.WatchTradingStatus, request):
            if message.HasField("status"):
                yield Status.of(message.status)
