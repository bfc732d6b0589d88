"""asyncio, ISO text and pandas, against the server that ALMANAC_TARGET names."""

import asyncio
import os
from datetime import date
from decimal import Decimal
from io import StringIO

import pandas as pd
import pytest

from almanac import AsyncAlmanac, InvalidRequest, NotFound
from almanac.frames import resolve, tag, to_frame


def test_asyncio():
    async def ask():
        async with AsyncAlmanac(os.environ["ALMANAC_TARGET"]) as client:
            futures = await asyncio.gather(*map(client.underlying, ["Q3DM26", "Q3AZ26"]))
            assert [future.symbol for future in futures] == ["NQU6", "NQH7"]
            assert (
                len([one async for one in client.series("NQ", "2023-01-01", "2032-12-31")]) == 2644
            )
            assert (await anext(client.watch_series("NQ"))).initial
            assert (await client.instruments("BIO", "2017-01-06")).instruments[0].symbol == "BIOH7"
            tags = await tag(client, "NQ", pd.to_datetime(["2026-12-14T15:00Z"]))
            assert tags["lead"].tolist() == ["NQH7"]
            assert (await resolve(client, ["Q3DM26"]))["underlying"].tolist() == ["NQU6"]
            with pytest.raises(NotFound) as refusal:
                await client.get_series("QN4G26")
            assert refusal.value.reason == "NOT_LISTED"

    asyncio.run(ask())


def test_iso_text_and_one_family(client):
    mondays = client.series("NQ", "2026-12-01", "2026-12-14", families="monday")
    assert [one.symbol for one in mondays] == ["Q1AZ6", "Q2AZ6"]
    assert client.get_series("Q3AZ8", "2018-12-03").underlying_id == "NQZ2018"
    assert client.session("NQ", "2026-12-24T17:00-06:00").trade_date == date(2026, 12, 28)
    with pytest.raises(ValueError, match="such as 2026-12-21"):
        client.is_business_day("21/12/2026")


def test_results_go_into_a_frame_and_frames_into_questions(client):
    series = pd.DataFrame(client.series("NQ", "2026-06-18", "2026-06-18", families="thursday"))
    assert series[["symbol", "underlying_id"]].values.tolist() == [["Q3DM6", "NQU2026"]]
    assert str(series["last_trade_time"].dt.tz) == "UTC"
    assert pd.DataFrame(client.rolls("NQ", "2026-12-01", "2026-12-31"))["to"].tolist() == ["NQH7"]
    assert isinstance(pd.DataFrame(client.resolve(["NQZ26", "QN4G26"]))["error"][1], NotFound)

    times = pd.to_datetime(["2026-12-21T20:59:40Z", "2026-12-21T20:59:50Z"])
    trades = pd.DataFrame({"time": times, "price": ["25000", "25001"], "size": [3, 1]})
    assert client.fixing("Q3AZ26", trades=trades).price == Decimal("25000.25")


@pytest.mark.parametrize(("unit", "direction"), [("s", 1), ("ns", -1)])
def test_tags_agree_with_the_calls_for_one_instant(client, unit, direction):
    times = pd.date_range("2026-12-10", "2027-01-05", freq="7h", tz="Asia/Tokyo").as_unit(unit)[
        ::direction
    ]

    tags = tag(client, "NQ", times)

    for at, row in tags.iterrows():
        day = client.session("NQ", at).trade_date
        assert (row.trade_date.date(), row.lead) == (day, client.get_future("NQ", day).symbol)


def test_tags_at_the_close_and_of_what_is_missing(client):
    times = pd.Series(
        pd.to_datetime(["2026-12-11T21:59:59Z", None, "2026-12-11T22:00:00Z"]), index=list("abc")
    )

    tags = tag(client, "NQ", times)

    assert tags.loc[["a", "c"]].astype(str).values.tolist() == [
        ["2026-12-11", "NQZ6", "NQZ2026"],
        ["2026-12-14", "NQH7", "NQH2027"],
    ]
    assert tags.loc["b"].isna().all()
    assert tag(client, "NQ", times[:0]).empty
    with pytest.raises(ValueError, match="time zone"):
        tag(client, "NQ", pd.to_datetime(["2026-12-11"]))
    with pytest.raises(InvalidRequest, match="1999"):
        tag(client, "NQ", pd.to_datetime(["1999-12-11T12:00Z"]))


def test_a_day_before_a_launch_has_no_lead(client):
    times = pd.DatetimeIndex(["2016-01-05", "2018-01-05"], tz="UTC")

    assert tag(client, "RTY", times)["lead"].isna().tolist() == [True, False]
    assert tag(client, "RTY", times[:1])["lead"].isna().all()
    with pytest.raises(TypeError, match="timestamps themselves"):
        tag(client, "RTY", pd.Series(1.0, index=times))


def test_a_frame_as_pandas_reads_a_file(client):
    book = pd.read_csv(
        StringIO("account,symbol,quantity,exempt_quantity\n1001,NQH27,5,\n1001,NQM27,3,1")
    )

    checks = client.check_positions(book, "2026-12-21", persons={"desk": "1001"})
    assert [(one.person, one.net) for one in checks] == [("desk", 7)]
    assert not client.reconcile(b"symbol\nNQH27\n", "2026-12-21")
    with pytest.raises(ValueError, match=r"time: .* is not a datetime"):
        client.status("NQ", date(2026, 12, 21))


def test_any_number_of_symbols_resolve_and_a_missing_one_is_an_error(client):
    symbols = [f"Q3AZ26 C{strike}" for strike in range(20000, 45000, 10)]

    found = client.resolve([*symbols, None, float("nan"), pd.NA])

    assert [one.option.strike for one in found[:-3]] == list(range(20000, 45000, 10))
    assert all(isinstance(one.error, InvalidRequest) for one in found[-3:])
    assert client.resolve([]) == ()


def test_symbols_become_columns_of_their_frame(client):
    symbols = ["NQZ6", "./NQH7 Q3AZ6 261221P25000", None, "QN4G26", "Q3DM26", "NQZ6"]
    book = pd.DataFrame({"symbol": symbols}, index=[9, 7, 5, 3, 1, 0])

    book = book.join(resolve(client, book["symbol"], "2026-12-14"))

    assert book["days_to_expiry"].tolist() == [4, 7, pd.NA, pd.NA, -179, 4]
    assert book.loc[7, ["id", "type", "strike", "underlying"]].tolist() == [
        "Q3AZ2026 P25000",
        "put",
        Decimal(25000),
        "NQH7",
    ]
    assert book["error"].notna().tolist() == [False, False, False, True, False, False]
    assert book["expiry_date"].dt.day_name()[9] == "Friday"
    assert resolve(client, []).empty
    assert resolve(client, [None])["id"].isna().all()


def test_each_symbol_is_read_against_its_own_date(client):
    days = ["2026-12-14", "2016-12-01", None]

    found = resolve(client, ["NQZ6"] * 3, days)

    assert found["id"].tolist() == ["NQZ2026", "NQZ2016", pd.NA]
    assert found["days_to_expiry"].tolist() == [4, 15, pd.NA]
    for slip, cause in [(days[:2], "2 dates for 3"), ("2026-12-14T18:00Z", "not instants")]:
        with pytest.raises(ValueError, match=cause):
            resolve(client, ["NQZ6"] * 3, slip)


def test_dates_come_in_pandas_own_types(client):
    series = to_frame(client.series("NQ", "2026-12-21", "2026-12-24"))

    assert series["expiry_date"].dt.day.tolist() == [21, 22, 23, 24]
    assert series["last_trade_time"].dt.hour.tolist() == [21, 21, 21, 18]
    assert to_frame([]).empty
