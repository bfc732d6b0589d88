"""Answers in Python's own types. docs/api.md describes each field under the same name."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import NamedTuple, Self

from almanac._wire import read, read_field
from almanac.errors import AlmanacError
from almanac.v1 import calendar_pb2, contract_pb2, limit_pb2

# For a class in which a field named date hides the type.
_Date = date


class Notice(NamedTuple):
    code: str
    message: str


class Step(NamedTuple):
    rule: str
    text: str


@dataclass(frozen=True)
class Holiday:
    date: date
    kind: str
    name: str
    close_time: datetime | None
    scheduled: bool

    @classmethod
    def of(cls, day: calendar_pb2.Holiday) -> Self:
        return read(cls, day)


@dataclass(frozen=True)
class CalendarDay:
    date: date
    business_day: bool
    scheduled_business_day: bool
    trade_date: bool
    holiday: Holiday | None
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class SessionState:
    time: datetime
    trade_date: date
    open: bool
    phase: str
    next_change_time: datetime
    next_phase: str
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Period:
    phase: str
    start_time: datetime
    end_time: datetime


@dataclass(frozen=True)
class Session:
    trade_date: date
    periods: tuple[Period, ...]
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class Tick:
    points: Decimal
    dollars: Decimal


@dataclass(frozen=True)
class TickBand:
    tick: Tick
    up_to: Decimal | None


@dataclass(frozen=True)
class OptionTicks:
    standard: Tick
    fine: Tick
    fine_up_to: Decimal | None
    bands: tuple[TickBand, ...]


@dataclass(frozen=True)
class Product:
    code: str
    name: str
    index: str
    dollars_per_point: Decimal
    tick: Tick
    spread_tick: Tick | None
    position_limit: int | None
    settlement_method: str
    months_listed: int | None
    families: tuple[str, ...]
    option_ticks: OptionTicks | None
    source: str
    date: date
    globex_codes: tuple[str, ...]
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    options_cash_settled: bool


@dataclass(frozen=True)
class Future:
    id: str
    symbol: str
    final_settlement_date: date
    last_trade_time: datetime
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    product: str
    scheduled_settlement_date: date
    first_listing_date: date | None

    @classmethod
    def of(cls, future: contract_pb2.Future) -> Self:
        return read(cls, future)


@dataclass(frozen=True)
class Series:
    id: str
    symbol: str
    family: str
    style: str
    nominal_date: date
    expiry_date: date
    last_trade_time: datetime
    exercise_deadline: datetime
    underlying: str
    first_listing_date: date | None
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    product: str
    underlying_id: str
    cash_settled: bool

    @classmethod
    def of(cls, series: contract_pb2.OptionSeries) -> Self:
        return read(cls, series)


@dataclass(frozen=True)
class SeriesUpdate:
    """One step of the stream. If `initial`, it is the whole set: drop whatever was held before."""

    initial: bool
    revision: int
    changes: tuple[tuple[str, Series], ...]
    time: datetime

    @classmethod
    def of(cls, message: contract_pb2.WatchOptionSeriesResponse) -> Self:
        changes = tuple((read_field(one, "type"), Series.of(one.series)) for one in message.changes)
        return read(cls, message, revision=message.basis.revision, changes=changes)


@dataclass(frozen=True)
class Roll:
    roll_date: date
    from_: str
    to: str
    from_id: str
    to_id: str
    from_last_trade_time: datetime
    recorded: bool


@dataclass(frozen=True)
class LeadPeriod:
    first_date: date
    last_date: date
    lead: str
    front: str
    lead_id: str
    front_id: str


@dataclass(frozen=True)
class Rolls:
    rolls: tuple[Roll, ...]
    periods: tuple[LeadPeriod, ...]
    steps: tuple[Step, ...]

    def __iter__(self) -> Iterator[Roll]:
        return iter(self.rolls)

    def __len__(self) -> int:
        return len(self.rolls)


@dataclass(frozen=True)
class Option:
    symbol: str
    series: Series
    right: str
    strike: Decimal


@dataclass(frozen=True)
class Resolution:
    """Exactly one of the last five is present."""

    input: str
    written: str
    as_of: date | None
    future: Future | None
    series: Series | None
    option: Option | None
    error: AlmanacError | None
    spread: "Instrument | None"


@dataclass(frozen=True)
class Strikes:
    strikes: tuple[Decimal, ...]
    underlying_price: Decimal | None
    days_to_expiry: int
    recorded: bool
    steps: tuple[Step, ...]
    as_of: date | None

    def __iter__(self) -> Iterator[Decimal]:
        return iter(self.strikes)

    def __len__(self) -> int:
        return len(self.strikes)


@dataclass(frozen=True)
class PriceGap:
    """A price that is not recorded, in the order that `record_price` takes."""

    date: date
    symbol: str
    kind: str


@dataclass(frozen=True)
class Instrument:
    symbol: str
    id: str
    type: str
    series: str
    strike: Decimal | None
    expiry_date: date
    last_trade_time: datetime
    underlying: str
    underlying_id: str
    multiplier: Decimal
    tick: Decimal | None
    recorded: bool
    security_id: int | None
    max_quantity: int | None
    price_band: Decimal | None
    as_of: date | None
    tick_bands: tuple[TickBand, ...]
    activation_time: datetime | None


@dataclass(frozen=True)
class Instruments:
    instruments: tuple[Instrument, ...]
    missing_prices: tuple[PriceGap, ...]
    steps: tuple[Step, ...]
    series_left_out: tuple[str, ...]

    def __iter__(self) -> Iterator[Instrument]:
        return iter(self.instruments)

    def __len__(self) -> int:
        return len(self.instruments)


class Limit(NamedTuple):
    offset: Decimal
    price: Decimal


class PriceRange(NamedTuple):
    low: Decimal
    high: Decimal


@dataclass(frozen=True)
class LimitInput:
    kind: str
    symbol: str
    date: date
    value: Decimal


@dataclass(frozen=True)
class PriceLimits:
    symbol: str
    trade_date: date
    regime: str
    base_price: Decimal
    levels: dict[str, Limit]
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    percents: dict[str, Decimal]
    inputs: tuple[LimitInput, ...]
    ranges: dict[str, PriceRange]

    @classmethod
    def of(cls, limits: limit_pb2.GetPriceLimitsResponse) -> Self:
        named = {read_field(level, "level"): level for level in limits.levels}
        return read(
            cls,
            limits,
            levels={name: read(Limit, level) for name, level in named.items()},
            percents={name: read_field(level, "percent") for name, level in named.items()},
            ranges={
                name: read(PriceRange, level.range)
                for name, level in named.items()
                if level.HasField("range")
            },
        )


@dataclass(frozen=True)
class DefinitionsGap:
    product: str
    as_of: date | None
    date: date


@dataclass(frozen=True)
class PriceGaps:
    prices: tuple[PriceGap, ...]
    trade_date: date
    products: tuple[str, ...]
    definitions: tuple[DefinitionsGap, ...]

    def __iter__(self) -> Iterator[PriceGap]:
        return iter(self.prices)

    def __len__(self) -> int:
        return len(self.prices)


@dataclass(frozen=True)
class Status:
    symbol: str
    time: datetime
    state: str
    lower_limit: Decimal | None
    upper_limit: Decimal | None
    reason: str
    next_change_time: datetime | None
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    trade_date: date
    accepts_orders: bool
    source: str | None
    lower_limit_range: PriceRange | None
    upper_limit_range: PriceRange | None

    @classmethod
    def of(cls, status: limit_pb2.TradingStatus) -> Self:
        return read(cls, status)


@dataclass(frozen=True)
class OrderCheck:
    accepted: bool
    rejections: dict[str, str]
    valid_price_below: Decimal | None
    valid_price_above: Decimal | None
    dollar_value: Decimal
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    symbol: str
    tick: Decimal
    doubts: tuple[str, ...]

    @classmethod
    def of(cls, check: limit_pb2.OrderCheck) -> Self:
        rejections = {read_field(one, "reason"): one.message for one in check.rejections}
        return read(cls, check, rejections=rejections)


@dataclass(frozen=True)
class OrderResult:
    check: OrderCheck | None
    error: AlmanacError | None

    @classmethod
    def of(cls, result: limit_pb2.OrderResult) -> Self:
        check = OrderCheck.of(result.check) if result.HasField("check") else None
        return read(cls, result, check=check)


@dataclass(frozen=True)
class PositionCheck:
    person: str
    product: str
    net: int
    limit: int | None
    within_limit: bool | None
    headroom_long: int | None
    headroom_short: int | None
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]
    combined_net: Decimal | None = None
    combined_product: str = ""
    accountability_level: int | None = None
    over_accountability: bool | None = None
    reportable_level: int | None = None
    reportable: bool | None = None


@dataclass(frozen=True)
class PriceBand:
    tick: Decimal
    up_to: Decimal | None


@dataclass(frozen=True)
class InstrumentTerms:
    max_quantity: int
    ticks: tuple[PriceBand, ...]
    doubts: tuple[str, ...]
    unchecked_over: int
    price_band: Decimal | None


@dataclass(frozen=True)
class ListedContract:
    """Its strikes are in hundredths of a point."""

    id: str
    symbols: tuple[str, ...]
    strikes_recorded: bool
    listed_strikes: tuple[int, ...]
    removed_strikes: tuple[int, ...]
    doubts: tuple[str, ...]
    named_strike_doubts: tuple[str, ...]
    unchecked_strike_doubts: tuple[str, ...]
    other_strike_doubts: tuple[str, ...]
    terms: tuple[InstrumentTerms, ...]
    instrument_keys: tuple[int, ...]
    security_ids: tuple[int, ...]
    instrument_terms: tuple[int, ...]
    on_grid_doubts: tuple[str, ...]
    removed_options: tuple[int, ...]
    disputed_options: tuple[int, ...]


@dataclass(frozen=True)
class DayListing:
    product: str
    series_codes: tuple[str, ...]
    future_tick: Decimal
    spread_tick: Decimal | None
    option_ticks: tuple[PriceBand, ...]
    strike_intervals: tuple[Decimal, ...]
    futures: tuple[ListedContract, ...]
    series: tuple[ListedContract, ...]
    expired_futures: tuple[str, ...]
    expired_series: tuple[str, ...]
    unlisted_future_doubts: tuple[str, ...]
    unlisted_series_doubts: tuple[str, ...]
    unknown_id_doubts: tuple[str, ...]
    expired_security_ids: tuple[int, ...]
    multiplier: Decimal | None


@dataclass(frozen=True)
class PriceDoubt:
    low: Decimal | None
    high: Decimal | None
    doubt: str


@dataclass(frozen=True)
class Stretch:
    start_time: datetime
    obstacle: str | None
    lower_limit: Decimal | None
    upper_limit: Decimal | None
    limits_unknown: bool
    provisional_floor: Decimal | None
    price_suspect: bool
    doubts: tuple[str, ...]
    price_doubts: tuple[PriceDoubt, ...]
    pre_open: "Stretch | None"


@dataclass(frozen=True)
class Schedule:
    id: str
    series: bool
    stretches: tuple[Stretch, ...]


@dataclass(frozen=True)
class TradableDay:
    trade_date: date
    start_time: datetime
    end_time: datetime
    listing: DayListing | None
    schedules: tuple[Schedule, ...]
    changed_series: tuple[ListedContract, ...]
    exchange: "TradableDay | None"


@dataclass(frozen=True)
class TradableUpdate:
    """One step of the stream that docs/gate.md describes. A heartbeat has no days."""

    days: tuple[TradableDay, ...]
    current: bool
    doubts: tuple[str, ...]


@dataclass(frozen=True)
class Interval:
    start_time: datetime
    end_time: datetime


@dataclass(frozen=True)
class ReferenceInterval:
    interval: Interval
    earliest_time: datetime
    max_spread: Decimal | None
    underlying: str
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Fixing:
    price: Decimal
    tier: int
    published: bool
    interval: Interval | None
    trades_used: int
    quotes_used: int
    trades_outside: int
    quotes_outside: int
    quotes_too_wide: int
    quotes_crossed: int
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class FuturesPosition:
    symbol: str
    quantity: int
    price: Decimal
    mark_to_market: Decimal | None


@dataclass(frozen=True)
class ExerciseOutcome:
    right: str
    in_the_money: bool
    exercised: bool
    automatic: bool
    holder: FuturesPosition | None
    writer: FuturesPosition | None


@dataclass(frozen=True)
class Exercise:
    outcomes: tuple[ExerciseOutcome, ...]
    price: Decimal | None
    exercise_date: date
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]

    def __iter__(self) -> Iterator[ExerciseOutcome]:
        return iter(self.outcomes)

    def __len__(self) -> int:
        return len(self.outcomes)


@dataclass(frozen=True)
class Assignment:
    member: str
    options: int
    position: FuturesPosition | None


@dataclass(frozen=True)
class Assignments:
    assigned: tuple[Assignment, ...]
    exercised: tuple[Assignment, ...]
    seed: int
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]

    def __iter__(self) -> Iterator[Assignment]:
        return iter(self.assigned)

    def __len__(self) -> int:
        return len(self.assigned)


@dataclass(frozen=True)
class ComponentPrice:
    symbol: str
    price: Decimal
    source: str


@dataclass(frozen=True)
class FinalSettlement:
    price: Decimal
    published: bool
    final_settlement_date: date
    components: tuple[ComponentPrice, ...]
    payment: Decimal | None
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Difference:
    symbol: str
    kind: str
    almanac: str
    exchange: str
    instruments: int


@dataclass(frozen=True)
class Reconciliation:
    differences: tuple[Difference, ...]
    instruments: int
    agreed: int
    skipped: int
    layout: str
    date: date | None
    compared: tuple[str, ...]
    steps: tuple[Step, ...]

    def __iter__(self) -> Iterator[Difference]:
        return iter(self.differences)

    def __len__(self) -> int:
        return len(self.differences)


@dataclass(frozen=True)
class PriceFact:
    date: date
    symbol: str
    kind: str
    value: Decimal
    confirmed: bool


@dataclass(frozen=True)
class ClosureFact:
    date: date
    kind: str
    close_time: time | None
    reason: str


@dataclass(frozen=True)
class EventFact:
    time: datetime
    product: str
    type: str


@dataclass(frozen=True)
class LeadMonthFact:
    date: date
    symbol: str


@dataclass(frozen=True)
class Statement:
    whole: bool
    vouched: bool
    listed_from: date | None
    instruments: str


@dataclass(frozen=True)
class ListingFact:
    date: date
    symbol: str
    series: bool
    strikes: tuple[Decimal, ...]
    removed: bool
    statement: Statement | None
    expiry_date: _Date | None


@dataclass(frozen=True)
class DefinitionsFact:
    date: date
    product: str


@dataclass(frozen=True)
class BandFact:
    date: date
    symbol: str
    low: Decimal
    high: Decimal


@dataclass(frozen=True)
class Fact:
    """Exactly one is present."""

    price: PriceFact | None
    closure: ClosureFact | None
    event: EventFact | None
    lead_month: LeadMonthFact | None
    listing: ListingFact | None
    definitions: DefinitionsFact | None
    band: BandFact | None


@dataclass(frozen=True)
class JournalEntry:
    fact_id: int
    fact: Fact
    retraction: bool
    supersedes_fact_id: int
    in_force: bool
    revision: int
    record_time: datetime
    author: str
    reason: str
    token: str


@dataclass(frozen=True)
class SeriesMove:
    before: Series | None
    after: Series | None


@dataclass(frozen=True)
class FutureMove:
    before: Future
    after: Future


@dataclass(frozen=True)
class WriteResult:
    revision: int
    stored: int
    replaced: int
    unchanged: int
    series_moves: tuple[SeriesMove, ...]
    future_moves: tuple[FutureMove, ...]
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class ImportResult:
    result: WriteResult
    layout: str
    skipped: int
    differences: tuple[Difference, ...]
    symbols: tuple[str, ...]
    price_column: str
    first_date: date | None
    last_date: date | None
    statement_date: date | None
    whole_products: tuple[str, ...]
    steps: tuple[Step, ...]
