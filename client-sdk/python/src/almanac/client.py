"""The client. Each question only builds its request and names its reader, so `aio` can reuse it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date, datetime, time
from decimal import Decimal
from functools import partial
from typing import Any, Self, TypeVar, Unpack, cast

from almanac import inputs, model
from almanac._connection import Connection, joined
from almanac._conversations import Conversation, resolutions, server_clock
from almanac._wire import read, read_field, send
from almanac._writes import WriteOptions, write_request
from almanac.errors import AlmanacError
from almanac.model import Future, Holiday, OrderCheck, PriceLimits, Series, SeriesUpdate, Status
from almanac.transport import Transport
from almanac.v1 import calendar_pb2 as calendar
from almanac.v1 import contract_pb2 as contract
from almanac.v1 import expiry_pb2 as expiry
from almanac.v1 import gate_pb2 as gate
from almanac.v1 import journal_pb2 as journal
from almanac.v1 import limit_pb2 as limit

T = TypeVar("T")

_RESULT: Callable[[Any], model.WriteResult] = partial(
    read_field, name="result", kind=model.WriteResult
)


class Almanac(Connection[Transport]):
    """A thread-safe client with every read of the API. Its methods raise `AlmanacError`.

    A date or an instant may be ISO text, and an instant needs a time zone. A write needs the admin
    token. Any call can go through its stub: `client.transport.call(client.journal.RecordFacts, x)`.
    """

    _transport_type = Transport

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.transport.close()

    def is_business_day(self, day: date | str) -> bool:
        request = send(calendar.GetDayRequest, date=day)
        return self._one(self.calendar.GetDay, request, _field("business_day", bool))

    def day(self, day: date | str) -> model.CalendarDay:
        request = send(calendar.GetDayRequest, date=day)
        return self._one(self.calendar.GetDay, request, partial(read, model.CalendarDay))

    def holidays(self, first: date | str, last: date | str) -> Iterator[Holiday]:
        request = send(calendar.ListHolidaysRequest, first_date=first, last_date=last)
        return self._each(self.calendar.ListHolidays, request, _items("holidays", model.Holiday))

    def last_business_day(self, year: int, month: int, *, view: str | None = None) -> date:
        """Here and below, the view "scheduled" leaves unscheduled closures out of account."""
        request = send(calendar.GetLastBusinessDayRequest, year=year, month=month, view=view)
        return self._one(self.calendar.GetLastBusinessDay, request, _field("date", date))

    def adjust(
        self, day: date | str, adjustment: str = "following", *, view: str | None = None
    ) -> date:
        request = send(calendar.AdjustDateRequest, date=day, adjustment=adjustment, view=view)
        return self._one(self.calendar.AdjustDate, request, _field("date", date))

    def add_business_days(self, day: date | str, days: int, *, view: str | None = None) -> date:
        request = send(calendar.AddBusinessDaysRequest, date=day, days=days, view=view)
        return self._one(self.calendar.AddBusinessDays, request, _field("date", date))

    def count_business_days(
        self, first: date | str, last: date | str, *, view: str | None = None
    ) -> int:
        """Both ends count."""
        request = send(
            calendar.CountBusinessDaysRequest, first_date=first, last_date=last, view=view
        )
        return self._one(self.calendar.CountBusinessDays, request, _field("count", int))

    def session(self, product: str, at: datetime | str | None = None) -> model.SessionState:
        request = send(calendar.GetSessionRequest, product=product, time=at)
        return self._one(self.calendar.GetSession, request, partial(read, model.SessionState))

    def server_clock(self) -> Callable[[], datetime]:
        """A clock that runs on from the server's time, which in a sandbox is not this machine's."""
        return self._converse(server_clock(self))

    def sessions(
        self, product: str, first: date | str, last: date | str
    ) -> Iterator[model.Session]:
        request = send(
            calendar.ListSessionsRequest, product=product, first_date=first, last_date=last
        )
        return self._each(self.calendar.ListSessions, request, _items("sessions", model.Session))

    def products(self, on: date | str | None = None) -> Iterator[model.Product]:
        request = send(contract.ListProductsRequest, date=on)
        return self._each(self.contracts.ListProducts, request, _items("products", model.Product))

    def product(self, product: str, on: date | str | None = None) -> model.Product:
        request = send(contract.GetProductRequest, product=product, date=on)
        return self._one(self.contracts.GetProduct, request, _field("product", model.Product))

    def futures(
        self,
        product: str,
        first: date | str | None = None,
        last: date | str | None = None,
        *,
        listed_on: date | str | None = None,
    ) -> Iterator[Future]:
        """Those that settle in a range, are listed on a day, or by default are listed now."""
        request = send(
            contract.ListFuturesRequest,
            product=product,
            first_date=first,
            last_date=last,
            listed_on=listed_on,
        )
        return self._each(self.contracts.ListFutures, request, _items("futures", model.Future))

    def get_future(self, symbol: str, on: date | str | None = None) -> Future:
        """A product's code means its lead month."""
        request = send(contract.GetFutureRequest, symbol=symbol, date=on)
        return self._one(self.contracts.GetFuture, request, _field("future", model.Future))

    def rolls(
        self,
        product: str,
        first: date | str,
        last: date | str,
        *,
        business_days_before: int | None = None,
    ) -> model.Rolls:
        """CME's roll dates, or your own: so many Business Days before each last trade."""
        request = send(
            contract.ListRollsRequest,
            product=product,
            first_date=first,
            last_date=last,
            business_days_before=business_days_before,
        )
        return self._one(self.contracts.ListRolls, request, partial(read, model.Rolls))

    def series(
        self,
        product: str,
        first: date | str | None = None,
        last: date | str | None = None,
        *,
        listed_on: date | str | None = None,
        families: Iterable[str] | str = (),
    ) -> Iterator[Series]:
        """Those that expire in a range, are listed on a day, or by default are listed now."""
        request = send(
            contract.ListOptionSeriesRequest,
            product=product,
            first_date=first,
            last_date=last,
            listed_on=listed_on,
            families=families,
        )
        return self._each(self.contracts.ListOptionSeries, request, _items("series", model.Series))

    def get_series(self, symbol: str, on: date | str | None = None) -> Series:
        """The date settles a one-digit year, here and wherever a symbol is given."""
        request = send(contract.GetOptionSeriesRequest, symbol=symbol, date=on)
        return self._one(self.contracts.GetOptionSeries, request, _field("series", model.Series))

    def underlying(self, symbol: str, on: date | str | None = None) -> Future:
        request = send(contract.GetUnderlyingRequest, symbol=symbol, date=on)
        return self._one(self.contracts.GetUnderlying, request, _field("future", model.Future))

    def resolve(
        self,
        symbols: Iterable[str | None] | str,
        on: date | str | None = None,
        *,
        symbology: str | None = None,
    ) -> tuple[model.Resolution, ...]:
        """Reads any number of symbols in any spelling, and writes each in the one given.

        A symbol that names nothing, or is missing as None or NaN, has an `error`.
        """
        written = [symbols] if isinstance(symbols, str) else symbols
        return self._converse(resolutions(self, [(on, written)], symbology))

    def strikes(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        underlying_price: Decimal | int | str | None = None,
    ) -> model.Strikes:
        request = send(
            contract.ListStrikesRequest, symbol=symbol, date=on, underlying_price=underlying_price
        )
        return self._whole(self.contracts.ListStrikes, request, partial(read, model.Strikes))

    def instruments(
        self,
        product: str,
        on: date | str | None = None,
        *,
        symbology: str | None = None,
        futures_only: bool = False,
        spreads: bool = False,
    ) -> model.Instruments:
        """The security master: every listed future, call and put."""
        request = send(
            contract.ListInstrumentsRequest,
            product=product,
            date=on,
            symbology=symbology,
            futures_only=futures_only,
            spreads=spreads,
        )
        return self._whole(
            self.contracts.ListInstruments, request, partial(read, model.Instruments)
        )

    def price_limits(
        self, symbol: str, trade_date: date | str | None = None, *, provisional_limits: bool = False
    ) -> PriceLimits:
        """With `provisional_limits`, a limit that lacks a price is estimated in `ranges`."""
        request = send(
            limit.GetPriceLimitsRequest,
            symbol=symbol,
            date=trade_date,
            provisional_limits=provisional_limits,
        )
        return self._one(self.limits.GetPriceLimits, request, PriceLimits.of)

    def all_price_limits(
        self,
        product: str,
        trade_date: date | str | None = None,
        *,
        provisional_limits: bool = False,
    ) -> tuple[PriceLimits, ...]:
        """Of every listed future."""
        request = send(
            limit.ListPriceLimitsRequest,
            product=product,
            date=trade_date,
            provisional_limits=provisional_limits,
        )
        return self._one(
            self.limits.ListPriceLimits,
            request,
            lambda response: tuple(map(PriceLimits.of, response.limits)),
        )

    def missing_prices(
        self,
        products: Iterable[str] | str = (),
        trade_date: date | str | None = None,
        *,
        definitions: bool = False,
        months: int | None = None,
    ) -> model.PriceGaps:
        """By default, what the next limits lack, of each product that has any price recorded."""
        request = send(
            limit.ListMissingPricesRequest,
            products=products,
            date=trade_date,
            definitions=definitions,
            months=months,
        )
        return self._one(self.limits.ListMissingPrices, request, partial(read, model.PriceGaps))

    def status(self, symbol: str, at: datetime | str | None = None) -> Status:
        request = send(limit.GetTradingStatusRequest, symbol=symbol, time=at)
        return self._one(self.limits.GetTradingStatus, request, _field("status", model.Status))

    def check_order(
        self,
        symbol: str,
        price: Decimal | int | str | None,
        at: datetime | str | None = None,
        *,
        venue: str = "globex",
        net_premium: Decimal | int | str | None = None,
        calendar_spread: bool = False,
        quantity: int = 1,
        legs: Iterable[inputs.Leg] = (),
        strict: bool = False,
        reject_on: Iterable[str] | str = (),
        provisional_limits: bool = False,
        market: bool = False,
        pre_open: bool = False,
    ) -> OrderCheck:
        """For an option spread, give its `legs`, an empty symbol, and its net price.

        For a market order, give `market` and a price of None.
        """
        if quantity == 0:
            raise ValueError("A quantity must be at least 1")
        order = {
            "symbol": symbol,
            "price": price,
            "time": at,
            "venue": venue,
            "net_premium": net_premium,
            "calendar_spread": calendar_spread,
            "quantity": quantity,
            "legs": legs,
            "strict": strict,
            "reject_on": reject_on,
            "provisional_limits": provisional_limits,
            "market": market,
            "pre_open": pre_open,
        }
        request = send(limit.CheckOrderRequest, order=order)
        return self._one(
            self.limits.CheckOrder, request, lambda response: OrderCheck.of(response.check)
        )

    def check_orders(
        self, orders: Iterable[inputs.Order | Mapping[str, Any]]
    ) -> tuple[model.OrderResult, ...]:
        """Up to a thousand, against one revision. A market order is a dict with "market" set."""
        request = send(limit.BatchCheckOrdersRequest, orders=orders)
        return self._one(
            self.limits.BatchCheckOrders,
            request,
            lambda response: tuple(map(model.OrderResult.of, response.results)),
        )

    def check_positions(
        self,
        positions: Iterable[inputs.Position | Mapping[str, Any]],
        on: date | str | None = None,
        *,
        persons: Mapping[str, Iterable[str]] | None = None,
    ) -> tuple[model.PositionCheck, ...]:
        """`persons` has the accounts that count together, by their owner's name."""
        owners = [{"name": name, "accounts": each} for name, each in (persons or {}).items()]
        request = send(limit.CheckPositionsRequest, positions=positions, date=on, persons=owners)
        return self._one(self.limits.CheckPositions, request, _items("checks", model.PositionCheck))

    def reference_interval(
        self, symbol: str, on: date | str | None = None
    ) -> model.ReferenceInterval:
        request = send(expiry.GetReferenceIntervalRequest, symbol=symbol, date=on)
        return self._one(
            self.expiry.GetReferenceInterval, request, partial(read, model.ReferenceInterval)
        )

    def fixing(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        trades: Iterable[inputs.Trade | Mapping[str, Any]] = (),
        quotes: Iterable[inputs.Quote | Mapping[str, Any]] = (),
    ) -> model.Fixing:
        request = send(
            expiry.ComputeFixingRequest, symbol=symbol, date=on, trades=trades, quotes=quotes
        )
        return self._one(self.expiry.ComputeFixing, request, partial(read, model.Fixing))

    def exercise(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        strike: Decimal | int | str | None = None,
        right: str | None = None,
        price: Decimal | int | str | None = None,
        quantity: int = 1,
        instruction: str | None = None,
        instruction_time: datetime | str | None = None,
        settlement_price: Decimal | int | str | None = None,
    ) -> model.Exercise:
        request = send(
            expiry.EvaluateExerciseRequest,
            symbol=symbol,
            date=on,
            strike=strike,
            right=right,
            price=price,
            quantity=quantity,
            instruction=instruction,
            instruction_time=instruction_time,
            settlement_price=settlement_price,
        )
        return self._one(self.expiry.EvaluateExercise, request, partial(read, model.Exercise))

    def assign(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        exercises: Mapping[str, int],
        shorts: Mapping[str, int],
        seed: int | None = None,
        settlement_price: Decimal | int | str | None = None,
    ) -> model.Assignments:
        """The holdings are contracts by member's name."""
        request = send(
            expiry.AssignExercisesRequest,
            symbol=symbol,
            date=on,
            exercises=_holdings(exercises),
            shorts=_holdings(shorts),
            seed=seed,
            settlement_price=settlement_price,
        )
        return self._one(self.expiry.AssignExercises, request, partial(read, model.Assignments))

    def final_settlement(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        components: Iterable[inputs.Component | Mapping[str, Any]] = (),
        divisor: Decimal | int | str | None = None,
        position: int = 0,
        previous_settlement: Decimal | int | str | None = None,
    ) -> model.FinalSettlement:
        request = send(
            expiry.ComputeFinalSettlementRequest,
            symbol=symbol,
            date=on,
            components=components,
            divisor=divisor,
            position=position,
            previous_settlement=previous_settlement,
        )
        return self._one(
            self.expiry.ComputeFinalSettlement, request, partial(read, model.FinalSettlement)
        )

    def reconcile(
        self,
        content: bytes,
        on: date | str | None = None,
        *,
        whole: bool = False,
        products: Iterable[str] | str = (),
        fresh: bool = False,
        date_order: str | None = None,
        decimal_mark: str | None = None,
        zone: str | None = None,
        headings: Mapping[str, str] | None = None,
    ) -> model.Reconciliation:
        """Compares a file of the exchange's, of at most 16 MiB, with Almanac's answers."""
        request = send(
            journal.ReconcileRequest,
            content=content,
            date=on,
            whole=whole,
            products=products,
            fresh=fresh,
            date_order=date_order,
            decimal_mark=decimal_mark,
            zone=zone,
            headings=headings,
        )
        return self._one(self.journal.Reconcile, request, partial(read, model.Reconciliation))

    def facts(
        self,
        first: date | str | None = None,
        last: date | str | None = None,
        *,
        type: str | None = None,
        history: bool = False,
    ) -> Iterator[model.JournalEntry]:
        request = send(
            journal.ListFactsRequest, first_date=first, last_date=last, type=type, history=history
        )
        return self._each(self.journal.ListFacts, request, _items("entries", model.JournalEntry))

    def record_price(
        self,
        day: date | str,
        symbol: str,
        kind: str,
        value: Decimal | int | str,
        *,
        request_id: str | None = None,
        expected_revision: int | None = None,
        on_notice: Callable[[model.Notice], None] | None = None,
    ) -> int:
        """Needs the admin token. Returns the revision that holds the price.

        Args:
            request_id: repeating the call with the same one stores nothing more.
            expected_revision: refuse, as CONFLICT, if this price has changed since that revision.
            on_notice: told each warning, such as PRICE_JUMP. The price is stored all the same.
        """

        def revision(response: journal.RecordFactsResponse) -> int:
            if on_notice:
                for notice in response.result.notices:
                    on_notice(read(model.Notice, notice))
            return response.result.revision

        price = {"date": day, "symbol": symbol, "kind": kind, "value": value}
        options = WriteOptions(request_id=request_id, expected_revision=expected_revision)
        request = write_request(
            journal.RecordFactsRequest, self._reading, options, facts=[{"price": price}]
        )
        return self._write(self.journal.RecordFacts, request, revision)

    def record_event(
        self,
        product: str,
        type: str,
        at: datetime | str,
        *,
        length_seconds: int | None = None,
        **options: Unpack[WriteOptions],
    ) -> model.WriteResult:
        """Records a market event, such as "halt_level_1", "pause" or "resume".

        Args:
            product: for a pause or a resume, it may be a future, which then stops alone.
            length_seconds: a pause ends by itself after so long.
        """
        if length_seconds == 0:
            raise ValueError("length_seconds must be above zero, or None for no set end")
        fact = {
            "event": {
                "product": product,
                "type": type,
                "time": at,
                "length_seconds": length_seconds,
            }
        }
        request = write_request(journal.RecordFactsRequest, self._reading, options, facts=[fact])
        return self._write(self.journal.RecordFacts, request, _RESULT)

    def record_closure(
        self,
        day: date | str,
        name: str,
        *,
        kind: str = "closure",
        close_time: time | str | None = None,
        **options: Unpack[WriteOptions],
    ) -> model.WriteResult:
        """Records a closure, and gives the series and futures that it moves.

        Args:
            name: the day's name in lists of holidays.
            close_time: in Chicago, for an "early_close" or a "short_session".
        """
        fact = {"closure": {"date": day, "kind": kind, "close_time": close_time, "reason": name}}
        request = write_request(journal.RecordFactsRequest, self._reading, options, facts=[fact])
        return self._write(self.journal.RecordFacts, request, _RESULT)

    def record_listing(
        self,
        symbol: str,
        on: date | str | None = None,
        *,
        series: bool = False,
        strikes: Iterable[Decimal | int | str] | None = None,
        removed: bool = False,
        right: str | None = None,
        expiry_date: date | str | None = None,
        **options: Unpack[WriteOptions],
    ) -> model.WriteResult:
        """Records that a future, a series or some strikes are listed from a day, or are `removed`.

        Args:
            series: tells a quarterly series from its future.
            right: remove only the strikes' "call" or "put".
            expiry_date: the exchange's own, of a European series that no rule places there.
        """
        if strikes is not None and not isinstance(strikes, str) and not (strikes := list(strikes)):
            raise ValueError("strikes is empty; leave it out to record the whole series")
        listing = {
            "symbol": symbol,
            "date": on,
            "series": series,
            "strikes": strikes,
            "removed": removed,
            "right": right,
            "expiry_date": expiry_date,
        }
        request = write_request(
            journal.RecordFactsRequest, self._reading, options, facts=[{"listing": listing}]
        )
        return self._write(self.journal.RecordFacts, request, _RESULT)

    def import_file(
        self,
        content: bytes,
        on: date | str | None = None,
        *,
        symbol: str | None = None,
        products: Iterable[str] | str = (),
        fresh: bool = False,
        extent: str | None = None,
        kind: str | None = None,
        date_order: str | None = None,
        decimal_mark: str | None = None,
        zone: str | None = None,
        headings: Mapping[str, str] | None = None,
        dates_as_written: bool = False,
        confirm: bool = False,
        **options: Unpack[WriteOptions],
    ) -> model.ImportResult:
        """Records what a file of at most 16 MiB holds. `almanac import` takes a larger one."""
        request = write_request(
            journal.ImportFileRequest,
            self._reading,
            options,
            content=content,
            date=on,
            symbol=symbol,
            products=products,
            fresh=fresh,
            extent=extent,
            kind=kind,
            date_order=date_order,
            decimal_mark=decimal_mark,
            zone=zone,
            headings=headings,
            dates_as_written=dates_as_written,
            confirm=confirm,
        )
        return self._write(self.journal.ImportFile, request, partial(read, model.ImportResult))

    def retract(self, fact_id: int, **options: Unpack[WriteOptions]) -> model.WriteResult:
        """What the fact had replaced does not come back."""
        request = write_request(journal.RetractFactRequest, self._reading, options, fact_id=fact_id)
        return self._write(self.journal.RetractFact, request, _RESULT)

    def undo(self, revision: int, **options: Unpack[WriteOptions]) -> model.WriteResult:
        request = write_request(
            journal.UndoRevisionRequest, self._reading, options, revision=revision
        )
        return self._write(self.journal.UndoRevision, request, _RESULT)

    def watch_series(
        self,
        product: str,
        *,
        families: Iterable[str] | str = (),
        on_outage: Callable[[AlmanacError], None] | None = None,
        on_resume: Callable[[], None] | None = None,
    ) -> Iterator[SeriesUpdate]:
        """The series listed now, then every change.

        Every watch resumes by itself, missing nothing. It calls `on_outage` when its stream is
        lost, and `on_resume` when that is back.
        """
        request = send(contract.WatchOptionSeriesRequest, product=product, families=families)
        return self._watch(
            self.contracts.WatchOptionSeries,
            request,
            lambda step: SeriesUpdate.of(step) if step.initial or step.changes else None,
            on_outage,
            on_resume,
        )

    def watch_status(
        self,
        symbol: str,
        *,
        on_outage: Callable[[AlmanacError], None] | None = None,
        on_resume: Callable[[], None] | None = None,
    ) -> Iterator[Status]:
        """The status now, then every change."""
        request = send(limit.WatchTradingStatusRequest, symbol=symbol)
        return self._watch(
            self.limits.WatchTradingStatus,
            request,
            _field("status", model.Status),
            on_outage,
            on_resume,
        )

    def watch_tradable_state(
        self,
        product: str,
        *,
        on_outage: Callable[[AlmanacError], None] | None = None,
        on_resume: Callable[[], None] | None = None,
    ) -> Iterator[model.TradableUpdate]:
        """The data for an order gate, heartbeats included."""
        request = send(gate.WatchTradableStateRequest, product=product)
        return self._watch(
            self.gate.WatchTradableState,
            request,
            partial(read, model.TradableUpdate),
            on_outage,
            on_resume,
        )

    def _one(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(self.transport.read(method, request))

    def _converse(self, calls: Conversation[T]) -> T:
        try:
            call = next(calls)
            while True:
                call = calls.send(self.transport.read(*call))
        except StopIteration as end:
            return cast(T, end.value)

    def _write(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(self.transport.call(method, request))

    def _whole(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(joined(list(self.transport.pages(method, request))))

    def _each(self, method: Any, request: Any, reader: Callable[[Any], Iterable[T]]) -> Iterator[T]:
        for page in self.transport.pages(method, request):
            yield from reader(page)

    def _watch(
        self, method: Any, request: Any, reader: Callable[[Any], T | None], *listeners: Any
    ) -> Iterator[T]:
        for message in self.transport.watch(method, request, *listeners):
            if (answer := reader(message)) is not None:
                yield answer


def _field(name: str, kind: type[T]) -> Callable[[Any], T]:
    return partial(read_field, name=name, kind=kind)


def _items(name: str, kind: type[T]) -> Callable[[Any], tuple[T, ...]]:
    return partial(read_field, name=name, kind=kind)


def _holdings(contracts: Mapping[str, int]) -> list[dict[str, Any]]:
    return [{"member": member, "quantity": quantity} for member, quantity in contracts.items()]
