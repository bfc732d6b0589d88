"""Needs the pandas extra."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from almanac._wire import read_field, send
from almanac.client import Almanac
from almanac.v1.calendar_pb2 import ListSessionsRequest
from almanac.v1.contract_pb2 import ListRollsRequest

_LAST = date(2099, 12, 31)
# Further than the next trade date has ever been.
_AHEAD = timedelta(days=31)


def tag(client: Almanac, product: str, times: Any) -> pd.DataFrame:
    """Gives each instant's `trade_date`, and the `lead` month and its `lead_id` on that date.

    While the market is shut, the trade date is the next one. The instants need a time zone, and may
    come in any order. A missing one gets missing tags, and a day before the product's launch gets
    no lead. The result has the index of a Series that is given, or else the instants as its index.
    """
    if isinstance(times, pd.DataFrame) or pd.api.types.is_numeric_dtype(times):
        raise TypeError("Give the timestamps themselves, such as frame.index or frame['time']")
    instants = pd.DatetimeIndex(times)
    ends, days, leads = _trade_dates(client, product, instants)
    spread = _spreader(instants, ends)

    def categories(names: list[str | None]) -> pd.Categorical:
        few = pd.Categorical([*names, None], categories=list(dict.fromkeys(filter(None, names))))
        return pd.Categorical.from_codes(spread(few.codes), dtype=few.dtype, validate=False)

    return pd.DataFrame(
        {
            "trade_date": spread(np.array([*days, "NaT"], dtype="datetime64[s]")),
            "lead": categories([lead and lead.lead for lead in leads]),
            "lead_id": categories([lead and lead.lead_id for lead in leads]),
        },
        index=times.index if isinstance(times, pd.Series) else instants,
        copy=False,
    )


def _spreader(instants: pd.DatetimeIndex, end_seconds: list[int]) -> Callable[[Any], Any]:
    """Gives each instant its trade date's value, or a missing instant the value after the last."""
    values = np.asarray(instants.view("int64"))
    ends = (
        np.array(end_seconds, dtype="datetime64[s]")
        .astype(f"datetime64[{instants.unit}]")
        .view("int64")
    )
    if end_seconds and values.max() >= ends[-1]:
        raise ValueError(f"{instants.max()} is after the last trade date that Almanac knows")
    if instants.is_monotonic_increasing:
        # Ticks and bars come in order, and then it is far quicker to find the ends among them.
        counts = np.diff(values.searchsorted(ends), prepend=0, append=len(values))
        return lambda each: each.repeat(counts)
    places = np.where(instants.isna(), len(ends), ends.searchsorted(values, side="right"))
    return lambda each: each[places]


def _trade_dates(
    client: Almanac, product: str, instants: pd.DatetimeIndex
) -> tuple[list[int], list[date], list[Any]]:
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

    pages = list(
        client.transport.pages(client.calendar.ListSessions, send(ListSessionsRequest, **span))
    )
    request = send(ListRollsRequest, **span)
    request.options.CopyFrom(client.transport.options)
    request.options.revision = pages[0].basis.revision
    periods = client.transport.read(client.contracts.ListRolls, request).periods

    sessions = [session for page in pages for session in page.sessions]
    days = [read_field(session, "trade_date") for session in sessions]
    leads: list[Any] = [None] * len(days)
    for period in periods:
        start = bisect_left(days, read_field(period, "first_date"))
        end = bisect_right(days, read_field(period, "last_date"))
        leads[start:end] = [period] * (end - start)
    return [session.periods[-1].end_time.seconds for session in sessions], days, leads
