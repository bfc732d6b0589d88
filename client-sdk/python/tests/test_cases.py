"""The shared table, against the server that ALMANAC_TARGET names."""

import os
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from almanac import AccessDenied, Almanac, AlmanacError, MissingPrice, NotFound

LINES = (Path(__file__).parents[2] / "cases.txt").read_text().splitlines()
day = date.fromisoformat
instant = datetime.fromisoformat

QUESTIONS = {
    "business_day": lambda client, on: str(client.is_business_day(day(on))).lower(),
    "add": lambda client, on, days: client.add_business_days(day(on), int(days)),
    "count_series": lambda client, code, first, last: len(
        list(client.series(code, day(first), day(last)))
    ),
    "last_trade": lambda client, symbol: (
        f"{client.get_series(symbol).last_trade_time:%Y-%m-%dT%H:%M:%SZ}"
    ),
    "underlying": lambda client, symbol: client.underlying(symbol).symbol,
    "first_floor": lambda client, symbol, on: (
        client.price_limits(symbol, day(on)).levels["level_1"].price
    ),
    "state": lambda client, symbol, at: client.status(symbol, instant(at)).state,
    "accepted": lambda client, symbol, price, at: str(
        client.check_order(symbol, Decimal(price), instant(at)).accepted
    ).lower(),
}


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("#")])
def test_case(client, line):
    question, arguments, expected = line.split("|")
    try:
        answer = str(QUESTIONS[question](client, *arguments.split()))
    except AlmanacError as error:
        answer = error.reason
    assert answer == expected


def test_calendar_and_futures(client):
    assert [each.kind for each in client.holidays(date(2026, 12, 1), date(2026, 12, 31))] == [
        "early_close",
        "holiday",
    ]
    assert (
        client.last_business_day(2027, 5)
        == client.adjust(date(2027, 5, 31), "modified_following")
        == date(2027, 5, 28)
    )
    assert client.count_business_days(date(2026, 1, 1), date(2026, 12, 31)) == 251
    assert [future.symbol for future in client.futures("BIO", listed_on=date(2017, 1, 6))] == [
        "BIOH7",
        "BIOM7",
    ]


def test_errors_are_typed(client):
    with pytest.raises(MissingPrice) as missing:
        client.price_limits("NQM5", date(2025, 4, 8))
    assert missing.value.price == (date(2025, 4, 7), "NDX", "index_close")
    with pytest.raises(AccessDenied):
        client.record_price(*missing.value.price, 1)
    with (
        Almanac(os.environ["ALMANAC_TARGET"], reading="exchange") as exchange,
        pytest.raises(NotFound, match="Christmas"),
    ):
        exchange.get_series("QN4Z26")


def test_inexact_arguments_are_refused(client):
    with pytest.raises(TypeError, match="float"):
        client.check_order("NQM5", 0.1)
    with pytest.raises(ValueError, match="time zone"):
        client.status("NQM5", datetime(2025, 4, 7, 9))
