"""Converts between Python's own types and the API's."""

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any

from google.protobuf.timestamp_pb2 import Timestamp
from google.type import date_pb2, decimal_pb2


def send_date(day: date | None) -> date_pb2.Date | None:
    return date_pb2.Date(year=day.year, month=day.month, day=day.day) if day else None


def read_date(day: date_pb2.Date) -> date:
    return date(day.year, day.month, day.day)


def send_time(time: datetime | None) -> Timestamp | None:
    if time is None:
        return None
    if time.utcoffset() is None:
        raise ValueError(f"{time} has no time zone, so it names no instant")
    stamp = Timestamp()
    stamp.FromDatetime(time)
    return stamp


def read_time(stamp: Timestamp) -> datetime:
    return stamp.ToDatetime(UTC)


def send_decimal(value: Decimal | int | str | None) -> decimal_pb2.Decimal | None:
    if isinstance(value, float):
        raise TypeError(f"{value} is a float, which is not exact; pass a Decimal or a str")
    return None if value is None else decimal_pb2.Decimal(value=str(value))


def read_decimal(number: decimal_pb2.Decimal) -> Decimal:
    return Decimal(number.value)


def read_optional_decimal(number: decimal_pb2.Decimal) -> Decimal | None:
    return read_decimal(number) if number.value else None


def _words(enum: Any) -> dict[int, str]:
    prefix = enum.Name(0).removesuffix("UNSPECIFIED")
    return {number: name.removeprefix(prefix).lower() for name, number in enum.items() if number}


def send_word(enum: Any, word: str | None) -> Any:
    """The constant that a word such as "end_of_month" names; None is the unspecified one."""
    numbers = {known: number for number, known in _words(enum).items()}
    if word is not None and word not in numbers:
        raise ValueError(f"{word!r} is not one of {', '.join(numbers)}")
    return 0 if word is None else numbers[word]


def read_word(enum: Any, number: int) -> str:
    return _words(enum).get(number, "unknown")
