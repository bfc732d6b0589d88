"""Holds a folder's timers to CME's schedule and the server's calendar. Run it under with-server."""

import csv
import os
import re
import subprocess
import sys
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

CHICAGO = ZoneInfo("America/Chicago")
# Long enough for each date to fall on every day of the week.
FIRST, LAST = date(2027, 1, 1), date(2038, 12, 31)
DAYS = [FIRST + timedelta(days) for days in range((LAST - FIRST).days + 1)]
MONDAY_TO_THURSDAY, FRIDAY, SUNDAY = (0, 1, 2, 3), 4, 6


def output(*words: str) -> str:
    return subprocess.check_output(words, text=True, env=os.environ | {"TZ": "UTC"})


def at(day: date, clock: str) -> datetime:
    return datetime.combine(day, time.fromisoformat(clock), CHICAGO).astimezone(UTC)


def setting(unit: Path, name: str) -> list[str]:
    return re.findall(rf"(?m)^{name}=(.*)", unit.read_text())


def runs(timer: Path) -> set[datetime]:
    """When systemd would start the timer's service, from FIRST to LAST."""
    text = output(
        "systemd-analyze",
        "calendar",
        f"--base-time=@{at(FIRST, '00:00').timestamp():.0f}",
        f"--iterations={len(DAYS)}",
        *setting(timer, "OnCalendar"),
    )
    found = re.findall(r"(?:Next elapse|Iter\w*\.? #\d+): \w+ (\S+ \S+) UTC", text)
    times = {datetime.fromisoformat(one).replace(tzinfo=UTC) for one in found}
    return {one for one in times if one <= at(LAST, "23:59")}


def require_none(faults: set[datetime], what: str) -> None:
    if faults:
        sys.exit(f"{what}: {min(faults).astimezone(CHICAGO)}, of {len(faults)} in all.")


def check_prices(loads: set[datetime]) -> None:
    """One follows each close by ten minutes. None comes earlier, when the file is yesterday's."""
    holidays = output("almanac", "holidays", f"--first={FIRST}", f"--last={LAST}", "--format=csv")
    closes = {at(day, "15:00") for day in DAYS if day.weekday() <= FRIDAY} | {
        datetime.fromisoformat(row["close_time"])
        for row in csv.DictReader(holidays.splitlines())
        if row["kind"] == "early_close"
    }
    due = {close + timedelta(minutes=10) for close in closes}
    require_none(due - loads, "Prices are not loaded after a close")
    require_none(loads - due, "Prices are loaded when the market has not closed")


def check_definitions(loads: set[datetime]) -> None:
    """CME takes an hour to make a file. Sunday's replaces Friday's before any trading."""
    started = {at(day, "14:30") for day in DAYS if day.weekday() in (SUNDAY, *MONDAY_TO_THURSDAY)}
    started |= {at(day, "20:30") for day in DAYS if day.weekday() in MONDAY_TO_THURSDAY}
    due = {start + timedelta(minutes=75) for start in started}
    require_none(due - loads, "A secdef.dat is not loaded")


def check_retries(service: Path, loads: set[datetime]) -> None:
    """Systemd stops only tries that all fit in its interval, and refuses any start within that."""

    def span(name: str) -> timedelta:
        return timedelta(minutes=int(setting(service, name)[0].removesuffix("min")))

    tries = int(setting(service, "StartLimitBurst")[0])
    interval = span("StartLimitIntervalSec")
    if setting(service, "Restart") != ["on-failure"] or tries < 2:
        sys.exit(f"{service.name} is not tried again.")
    if tries * (span("TimeoutStartSec") + span("RestartSec")) >= interval:
        sys.exit(f"{service.name} could be tried again for ever.")
    too_soon = {later for one, later in pairwise(sorted(loads)) if later - one <= interval}
    require_none(too_soon, f"The retries of {service.name} would block its next run")


if __name__ == "__main__":
    for name, check in ("almanac-evening", check_prices), ("almanac-morning", check_definitions):
        loads = runs(Path(sys.argv[1], f"{name}.timer"))
        check(loads)
        check_retries(Path(sys.argv[1], f"{name}.service"), loads)
