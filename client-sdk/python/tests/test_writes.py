"""The writes that a job makes, on a server of its own."""

from datetime import UTC, date, datetime, time
from decimal import Decimal
from pathlib import Path

import pytest
from servers import Server

from almanac import Almanac, AlmanacError

SECDEF = Path(__file__).parents[3] / "docs/samples/secdef.dat"


@pytest.fixture(scope="module")
def admin(tmp_path_factory):
    with (
        Server(tmp_path_factory.mktemp("writes"), now="2026-12-21T09:05") as server,
        Almanac(server.target, token="admin", reading="exchange") as client,
    ):
        yield client


def test_an_event_halts_until_it_is_undone(admin):
    at = "2026-12-21T15:00Z"
    halt = admin.record_event("NQ", "halt_level_1", at, author="ann", request_id="halt")
    assert admin.status("NQH7", at).state == "halted"
    assert "ann" in [entry.author for entry in admin.facts(type="event")]
    again = admin.record_event("NQ", "halt_level_1", at, author="ann", request_id="halt")
    assert again.revision == halt.revision

    assert admin.undo(halt.revision, reason="A drill").revision == halt.revision + 1
    assert admin.status("NQH7", at).state == "open"


def test_a_pause_of_one_month_ends_by_itself(admin):
    admin.record_event("NQM7", "pause", "2026-12-21T14:50Z", length_seconds=120)
    asked = [("NQM7", "14:51"), ("NQH7", "14:51"), ("NQM7", "14:52")]
    states = [admin.status(symbol, f"2026-12-21T{at}Z").state for symbol, at in asked]
    assert states == ["halted", "open", "open"]


def test_a_closure_says_what_it_moves_and_a_dry_run_stores_nothing(admin):
    trial = admin.record_closure("2026-12-31", "Mourning", validate_only=True)
    moved = {move.before.id: move.after for move in trial.series_moves if move.before}
    assert moved["QNEZ2026"].expiry_date == date(2026, 12, 30)
    assert admin.is_business_day("2026-12-31")

    admin.record_closure("2026-12-29", "Storm", kind="early_close", close_time="12:15")
    [entry] = admin.facts(type="closure")
    assert (entry.fact.closure.reason, entry.fact.closure.close_time) == ("Storm", time(12, 15))
    admin.retract(entry.fact_id)
    assert admin.day("2026-12-29").holiday is None


def test_an_import_lists_strikes_and_a_listing_changes_them(admin):
    imported = admin.import_file(SECDEF.read_bytes(), fresh=True, products="NQ", extent="whole")
    assert (imported.layout, imported.statement_date) == ("secdef", date(2026, 12, 21))

    admin.record_listing("Q4AZ6", strikes=[25200])
    admin.record_listing("Q4AZ6", strikes=["24900"], removed=True)
    assert list(admin.strikes("Q4AZ6")) == [Decimal(25000), Decimal(25100), Decimal(25200)]

    with pytest.raises(AlmanacError) as refusal:
        admin.import_file(SECDEF.read_bytes().replace(b"202612", b"202611"), fresh=True)
    assert refusal.value.reason == "OLD_FILE"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda admin: admin.record_listing("Q4AZ6", strikes=[], removed=True), "strikes is empty"),
        (lambda admin: admin.record_closure("2026-12-29", "x", close_time="13:15-05:00"), "zone"),
        (
            lambda admin: admin.record_event("NQ", "pause", "2026-12-21T15Z", length_seconds=0),
            "zero",
        ),
        (lambda admin: admin.check_order("NQH7", 25000, quantity=0), "at least 1"),
    ],
)
def test_what_the_wire_would_take_for_something_else_is_refused(admin, call, cause):
    with pytest.raises(ValueError, match=cause):
        call(admin)


def test_the_servers_clock_is_the_sandboxs(admin):
    since = admin.server_clock()() - datetime(2026, 12, 21, 15, 5, tzinfo=UTC)
    assert 0 <= since.total_seconds() < 600
