"""Answers as DataFrames. Needs the pandas extra.

`tag` and `resolve` take either client. With `AsyncAlmanac`, await the result.
"""

import dataclasses
from bisect import bisect_left, bisect_right
from collections.abc import Awaitable, Callable, Iterable
from datetime import date, datetime, timedelta
from typing import Any, get_args, get_origin, get_type_hints, overload

import numpy as np
import pandas as pd

from almanac._connection import Connection
from almanac._conversations import Conversation, pin, resolutions
from almanac._wire import read_field, send
from almanac.aio import AsyncAlmanac
from almanac.client import Almanac
from almanac.model import Resolution
from almanac.v1.calendar_pb2 import GetSessionRequest, ListSessionsRequest
from almanac.v1.contract_pb2 import ListProductsRequest, ListRollsRequest

_DATE = "datetime64[s]"
_INSTANT = "datetime64[us, UTC]"
_RESOLVED = {
    "written": "string",
    "id": "string",
    "type": "string",
    "series": "string",
    "strike": "object",
    "expiry_date": _DATE,
    "last_trade_time": _INSTANT,
    "underlying": "string",
    "underlying_id": "string",
    "notices": "string",
    "error": "string",
}
_LAST = date(2099, 12, 31)
# Further than the next trade date has ever been.
_AHEAD = timedelta(days=31)


def to_frame(answers: Iterable[Any]) -> pd.DataFrame:
    """Gives a row for each answer, with its dates and instants in pandas' own types."""
    rows = list(answers)
    if not rows:
        return pd.DataFrame()
    hints = get_type_hints(type(rows[0]))
    frame = pd.DataFrame(
        {
            field.name: [getattr(row, field.name) for row in rows]
            for field in dataclasses.fields(rows[0])
        }
    )
    for name, hint in hints.items():
        for kind, dtype in ((date, _DATE), (datetime, _INSTANT)):
            if kind in (hint, *get_args(hint)) and get_origin(hint) is not tuple:
                frame[name] = pd.Series([getattr(row, name) for row in rows], dtype=dtype)
    return frame


@overload
def resolve(
    client: Almanac, symbols: Any, on: Any = None, *, symbology: str | None = None
) -> pd.DataFrame: ...
@overload
def resolve(
    client: AsyncAlmanac, symbols: Any, on: Any = None, *, symbology: str | None = None
) -> Awaitable[pd.DataFrame]: ...
def resolve(
    client: Almanac | AsyncAlmanac, symbols: Any, on: Any = None, *, symbology: str | None = None
) -> Any:
    """Gives each symbol's contract as flat columns, with the index of a Series that is given.

    `on` is a date, or a date for each symbol; the default is the current trade date. One-digit
    years are read against it, and `days_to_expiry` counts calendar days from it. A missing symbol
    or date gets an empty row, and a symbol that names nothing has only an `error`.
    """
    return client._converse(_resolve(client, symbols, on, symbology))


def _resolve(
    client: Connection[Any], symbols: Any, on: Any, symbology: str | None
) -> Conversation[pd.DataFrame]:
    if isinstance(symbols, pd.DataFrame):
        raise TypeError("Give the symbols themselves, such as frame['symbol']")
    column = symbols if isinstance(symbols, pd.Series) else pd.Series(symbols, dtype="object")
    if on is None:
        products = yield client.contracts.ListProducts, ListProductsRequest()
        now = yield client.calendar.GetSession, GetSessionRequest(product=products.products[0].code)
        on = read_field(now, "trade_date")
    asked = pd.DataFrame({"symbol": column.astype("string").array, "on": _dates(on, column)})
    distinct = asked.dropna().drop_duplicates().sort_values("on", kind="stable")
    by_date = [(day, group["symbol"]) for day, group in distinct.groupby(distinct["on"].dt.date)]
    found = yield from resolutions(client, by_date, symbology)

    rows = [_flat(one) for one in found]
    for name, dtype in _RESOLVED.items():
        distinct[name] = pd.Series([row.get(name) for row in rows], distinct.index, dtype)
    result = asked.merge(distinct, how="left", on=["symbol", "on"]).set_axis(column.index)
    result["days_to_expiry"] = (result["expiry_date"] - result["on"]).dt.days.astype("Int64")
    return result.drop(columns=["symbol", "on"])


def _dates(on: Any, symbols: "pd.Series[Any]") -> pd.DatetimeIndex:
    if isinstance(on, pd.Series) and not on.index.equals(symbols.index):
        raise ValueError("The dates and the symbols have different indexes")
    each = pd.api.types.is_list_like(on)
    given = pd.Index(on if each else [on])
    if pd.api.types.is_numeric_dtype(given):
        raise TypeError("Give dates, such as 2026-12-21, and not numbers")
    days = pd.DatetimeIndex(pd.to_datetime(given, format="ISO8601"))
    if days.tz is not None or (days.dropna() != days.dropna().normalize()).any():
        raise ValueError("Give dates, and not instants; `tag` gives each instant's trade_date")
    if each and len(days) != len(symbols):
        raise ValueError(f"There are {len(days)} dates for {len(symbols)} symbols")
    return (days if each else days.repeat(len(symbols))).as_unit("s")


def _flat(found: Resolution) -> dict[str, Any]:
    if found.spread:
        return {**vars(found.spread), "written": found.written, "series": None}
    series = found.option.series if found.option else found.series
    contract = series or found.future
    if contract is None:
        return {"error": str(found.error)}
    row = {
        **vars(contract),
        "written": found.written,
        "notices": " ".join(dict.fromkeys(notice.code for notice in contract.notices)),
    }
    if found.future:
        return row | {"type": "future", "expiry_date": found.future.final_settlement_date}
    row |= {"type": "series", "series": contract.symbol}
    if option := found.option:
        with_strike = option.symbol.replace(contract.symbol, contract.id, 1)
        row |= {"type": option.right, "strike": option.strike, "id": with_strike}
    return row


@overload
def tag(client: Almanac, product: str, times: Any) -> pd.DataFrame: ...
@overload
def tag(client: AsyncAlmanac, product: str, times: Any) -> Awaitable[pd.DataFrame]: ...
def tag(client: Almanac | AsyncAlmanac, product: str, times: Any) -> Any:
    """Gives each instant's `trade_date`, and the `lead` month and its `lead_id` on that date.

    While the market is shut, the trade date is the next one. The instants need a time zone, and may
    come in any order. A missing one gets missing tags, and a day before the product's launch gets
    no lead. The result has the index of a Series that is given, or else the instants as its index.
    """
    return client._converse(_tag(client, product, times))


def _tag(client: Connection[Any], product: str, times: Any) -> Conversation[pd.DataFrame]:
    if isinstance(times, pd.DataFrame) or pd.api.types.is_numeric_dtype(times):
        raise TypeError("Give the timestamps themselves, such as frame.index or frame['time']")
    instants = pd.DatetimeIndex(times)
    ends, days, leads = yield from _trade_dates(client, product, instants)
    spread = _spreader(instants, ends)

    def categories(names: list[str | None]) -> pd.Categorical:
        few = pd.Categorical([*names, None], categories=list(dict.fromkeys(filter(None, names))))
        return pd.Categorical.from_codes(spread(few.codes), dtype=few.dtype, validate=False)

    return pd.DataFrame(
        {
            "trade_date": spread(np.array([*days, "NaT"], dtype=_DATE)),
            "lead": categories([lead and lead.lead for lead in leads]),
            "lead_id": categories([lead and lead.lead_id for lead in leads]),
        },
        index=times.index if isinstance(times, pd.Series) else instants,
        copy=False,
    )


def _spreader(instants: pd.DatetimeIndex, end_seconds: list[int]) -> Callable[[Any], Any]:
    """Gives each instant its trade date's value, or a missing instant the value after the last."""
    values = np.asarray(instants.view("int64"))
    ends = np.array(end_seconds, dtype=_DATE).astype(f"datetime64[{instants.unit}]").view("int64")
    if end_seconds and values.max() >= ends[-1]:
        raise ValueError(f"{instants.max()} is after the last trade date that Almanac knows")
    if instants.is_monotonic_increasing:
        # Ticks and bars come in order, and then it is far quicker to find the ends among them.
        counts = np.diff(values.searchsorted(ends), prepend=0, append=len(values))
        return lambda each: each.repeat(counts)
    places = np.where(instants.isna(), len(ends), ends.searchsorted(values, side="right"))
    return lambda each: each[places]


def _trade_dates(
    client: Connection[Any], product: str, instants: pd.DatetimeIndex
) -> Conversation[tuple[list[int], list[date], list[Any]]]:
    """Of each that the instants reach: its end in seconds, itself, and its period of lead month."""
    if instants.isna().all():
        return [], [], []
    if instants.tz is None:
        raise ValueError("The times have no time zone, so they name no instants; use tz_localize")
    first, last = (
        at.tz_convert("America/Chicago").date() for at in (instants.min(), instants.max())
    )
    span = {
        "product": product,
        "first_date": first,
        "last_date": max(last, min(last + _AHEAD, _LAST)),
    }

    pages: list[Any] = []
    while not pages or pages[-1].next_page_token:
        token = pages[-1].next_page_token if pages else None
        request = send(ListSessionsRequest, **span, page_size=1000, page_token=token)
        pages.append((yield client.calendar.ListSessions, request))
    rolls = yield client.contracts.ListRolls, pin(client, send(ListRollsRequest, **span), pages[0])

    sessions = [session for page in pages for session in page.sessions]
    days = [read_field(session, "trade_date") for session in sessions]
    leads: list[Any] = [None] * len(days)
    for period in rolls.periods:
        start = bisect_left(days, read_field(period, "first_date"))
        end = bisect_right(days, read_field(period, "last_date"))
        leads[start:end] = [period] * (end - start)
    return [session.periods[-1].end_time.seconds for session in sessions], days, leads
