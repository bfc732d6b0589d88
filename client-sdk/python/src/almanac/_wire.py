"""Converts between Python's own types and the API's, field by field and by name."""

import dataclasses
import keyword
from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar, cast, get_args, get_type_hints

from google.protobuf.message import Message

from almanac.errors import of_status

Answer = TypeVar("Answer")
Request = TypeVar("Request", bound=Message)

_READERS: dict[str, Callable[[Any], Any]] = {
    "google.type.Date": lambda day: date(day.year, day.month, day.day),
    "google.type.Decimal": lambda number: Decimal(number.value),
    "google.type.TimeOfDay": lambda at: time(at.hours, at.minutes, at.seconds),
    "google.protobuf.Timestamp": lambda stamp: stamp.ToDatetime(UTC),
    "google.rpc.Status": of_status,
}


def read(kind: type[Answer], message: Message, **given: object) -> Answer:
    """Each of the class's fields that is not given takes the message's field of the same name."""
    values = {
        name: read_field(message, field, nested)
        for name, field, nested in _fields(kind)  # type: ignore[arg-type]
        if name not in given
    }
    return kind(**values, **given)


def read_field(message: Message, name: str, kind: type | None = None) -> Any:
    """A list comes as a tuple, an enum as a word, and what is absent or unspecified as None."""
    field = message.DESCRIPTOR.fields_by_name[name]
    if field.has_presence and not message.HasField(name):
        return None

    def one(value: Any) -> Any:
        if field.enum_type:
            return enum_words(field.enum_type).get(value, "unknown") if value else None
        if not field.message_type:
            return value
        reader = _READERS.get(field.message_type.full_name)
        return reader(value) if reader else read(cast(type, kind), value)

    value = getattr(message, name)
    return tuple(map(one, value)) if hasattr(value, "extend") else one(value)


def send(kind: type[Request], /, **values: object) -> Request:
    """A value of None leaves its field unset."""
    message = kind()
    _fill(message, values)
    return message


@cache
def _fields(kind: type) -> list[tuple[str, str, type | None]]:
    """Each field's name here and in the API, and the class of this package that it holds."""
    fields = []
    for name, hint in get_type_hints(kind).items():
        own = [one for one in (hint, *get_args(hint)) if _is_beside(one, kind)]
        in_api = name[:-1] if keyword.iskeyword(name[:-1]) and name.endswith("_") else name
        fields.append((name, in_api, own[0] if own else None))
    return fields


def _is_beside(hint: Any, kind: type) -> bool:
    return isinstance(hint, type) and hint.__module__ == kind.__module__


@cache
def enum_words(enum: Any) -> dict[int, str]:
    prefix = enum.values_by_number[0].name.removesuffix("UNSPECIFIED")
    return {one.number: one.name.removeprefix(prefix).lower() for one in enum.values if one.number}


def _fill(message: Message, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        field = message.DESCRIPTOR.fields_by_name.get(name)
        if field is None:
            raise TypeError(f"{message.DESCRIPTOR.name} has no field {name!r}")
        if value is None:
            continue
        try:
            _put(message, field, value)
        except (TypeError, ValueError) as fault:
            raise (TypeError if isinstance(fault, TypeError) else ValueError)(
                f"{name}: {fault}"
            ) from None


def _put(message: Message, field: Any, value: Any) -> None:
    target = getattr(message, field.name)
    if hasattr(target, "update"):
        target.update(value)
    elif hasattr(target, "add"):
        for item in _items(value):
            _set(target.add(), item)
    elif hasattr(target, "extend"):
        target.extend(_scalar(field, item) for item in _items(value))
    elif field.name == "delta" and isinstance(value, float):
        # A delta comes from a model, and so is not exact to begin with.
        _set(target, f"{value:.12f}")
    elif field.message_type:
        _set(target, value)
    else:
        setattr(message, field.name, _scalar(field, value))


def _items(value: Any) -> Iterable[Any]:
    """One text needs no list around it, and a DataFrame stands for its rows."""
    if hasattr(value, "columns"):
        cells = value.astype(object).where(value.notna(), None)
        return list(cells.to_dict("records"))
    return [value] if isinstance(value, str) else list(value)


def _scalar(field: Any, value: Any) -> Any:
    # pandas reads a count as text or, beside a blank cell, as a float; and a name as a number.
    if field.type == field.TYPE_INT64 and (
        isinstance(value, str) or (isinstance(value, float) and value.is_integer())
    ):
        return int(value)
    if field.type == field.TYPE_STRING and isinstance(value, int):
        return str(value)
    if not field.enum_type:
        return value
    numbers = {word: number for number, word in enum_words(field.enum_type).items()}
    if value not in numbers:
        raise ValueError(f"{value!r} is not one of {', '.join(numbers)}")
    return numbers[value]


def _set(target: Any, value: Any) -> None:
    target.SetInParent()
    match target.DESCRIPTOR.full_name:
        case "google.type.Date":
            day = _as(date, value, "2026-12-21")
            target.year, target.month, target.day = day.year, day.month, day.day
        case "google.protobuf.Timestamp":
            at = _as(datetime, value, "2026-12-21T15:00Z")
            if at.utcoffset() is None:
                raise ValueError(f"{at} has no time zone, so it names no instant")
            target.FromDatetime(at)
        case "google.type.TimeOfDay":
            at = _as(time, value, "12:15")
            if at.tzinfo is not None:
                raise ValueError(f"{at} must be a Chicago time, with no zone")
            target.hours, target.minutes, target.seconds = at.hour, at.minute, at.second
        case "google.type.Decimal":
            if isinstance(value, float):
                raise TypeError(f"{value} is a float, which is not exact; pass a Decimal or a str")
            target.value = str(value)
        case _:
            _fill(target, vars(value) if dataclasses.is_dataclass(value) else value)


def _as(kind: type[date] | type[time], value: Any, example: str) -> Any:
    try:
        return value if isinstance(value, kind) else kind.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError(f"{value!r} is not a {kind.__name__} such as {example}") from None
