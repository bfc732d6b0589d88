"""Answers in Python's own types. docs/api.md describes each field under the same name."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple, Self

from almanac._wire import read_date, read_decimal, read_optional_decimal, read_time, read_word
from almanac.v1 import calendar_pb2, common_pb2, contract_pb2, limit_pb2, product_pb2


class Notice(NamedTuple):
    code: str
    message: str


class Step(NamedTuple):
    rule: str
    text: str


def _notices(notices: Iterable[common_pb2.Notice]) -> tuple[Notice, ...]:
    return tuple(Notice(notice.code, notice.message) for notice in notices)


def _steps(steps: Iterable[common_pb2.Step]) -> tuple[Step, ...]:
    return tuple(Step(step.rule, step.text) for step in steps)


@dataclass(frozen=True)
class Holiday:
    date: date
    kind: str
    name: str

    @classmethod
    def of(cls, day: calendar_pb2.Holiday) -> Self:
        return cls(read_date(day.date), read_word(calendar_pb2.HolidayKind, day.kind), day.name)


@dataclass(frozen=True)
class Future:
    id: str
    symbol: str
    final_settlement_date: date
    last_trade_time: datetime
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]

    @classmethod
    def of(cls, future: contract_pb2.Future) -> Self:
        return cls(
            future.id,
            future.symbol,
            read_date(future.final_settlement_date),
            read_time(future.last_trade_time),
            _notices(future.notices),
            _steps(future.steps),
        )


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

    @classmethod
    def of(cls, series: contract_pb2.OptionSeries) -> Self:
        return cls(
            series.id,
            series.symbol,
            read_word(product_pb2.Family, series.family),
            read_word(contract_pb2.ExerciseStyle, series.style),
            read_date(series.nominal_date),
            read_date(series.expiry_date),
            read_time(series.last_trade_time),
            read_time(series.exercise_deadline),
            series.underlying,
            read_date(series.first_listing_date) if series.HasField("first_listing_date") else None,
            _notices(series.notices),
            _steps(series.steps),
        )


@dataclass(frozen=True)
class SeriesUpdate:
    """One step of the stream. If `initial`, it is the whole set: drop whatever was held before."""

    initial: bool
    revision: int
    changes: tuple[tuple[str, Series], ...]

    @classmethod
    def of(cls, message: contract_pb2.WatchOptionSeriesResponse) -> Self:
        changes = tuple(
            (read_word(contract_pb2.ChangeType, change.type), Series.of(change.series))
            for change in message.changes
        )
        return cls(message.initial, message.basis.revision, changes)


class Limit(NamedTuple):
    offset: Decimal
    price: Decimal


@dataclass(frozen=True)
class PriceLimits:
    symbol: str
    trade_date: date
    regime: str
    base_price: Decimal
    levels: dict[str, Limit]
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]

    @classmethod
    def of(cls, limits: limit_pb2.GetPriceLimitsResponse) -> Self:
        levels = {
            read_word(limit_pb2.LimitName, level.level): Limit(
                read_decimal(level.offset), read_decimal(level.price)
            )
            for level in limits.levels
        }
        return cls(
            limits.symbol,
            read_date(limits.trade_date),
            read_word(limit_pb2.Regime, limits.regime),
            read_decimal(limits.base_price),
            levels,
            _notices(limits.notices),
            _steps(limits.steps),
        )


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

    @classmethod
    def of(cls, status: limit_pb2.TradingStatus) -> Self:
        return cls(
            status.symbol,
            read_time(status.time),
            read_word(limit_pb2.TradingState, status.state),
            read_optional_decimal(status.lower_limit),
            read_optional_decimal(status.upper_limit),
            status.reason,
            read_time(status.next_change_time) if status.HasField("next_change_time") else None,
            _notices(status.notices),
            _steps(status.steps),
        )


@dataclass(frozen=True)
class OrderCheck:
    accepted: bool
    rejections: dict[str, str]
    valid_price_below: Decimal | None
    valid_price_above: Decimal | None
    dollar_value: Decimal
    notices: tuple[Notice, ...]
    steps: tuple[Step, ...]

    @classmethod
    def of(cls, check: limit_pb2.OrderCheck) -> Self:
        rejections = {
            read_word(limit_pb2.RejectionReason, rejection.reason): rejection.message
            for rejection in check.rejections
        }
        return cls(
            check.accepted,
            rejections,
            read_optional_decimal(check.valid_price_below),
            read_optional_decimal(check.valid_price_above),
            read_decimal(check.dollar_value),
            _notices(check.notices),
            _steps(check.steps),
        )
