"""Tags a million timestamps, beside exchange_calendars. docs/performance.md has the method."""

import os
import statistics
import time
from collections.abc import Callable

import exchange_calendars
import numpy as np

from almanac import Almanac
from almanac.frames import tag


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    calendar = exchange_calendars.get_calendar("CMES", start="2023-01-01", end="2025-12-31")
    # Its call takes only trading minutes, and in order.
    minutes = calendar.minutes[
        np.sort(np.random.default_rng(1).integers(len(calendar.minutes), size=1_000_000))
    ]
    with Almanac(os.environ["ALMANAC_TARGET"]) as client:
        rounds = [
            (
                seconds(lambda: tag(client, "NQ", minutes)),
                seconds(lambda: calendar.minutes_to_sessions(minutes)),
            )
            for _ in range(8)
        ]
    ours, theirs = (statistics.median(side) * 1000 for side in zip(*rounds[1:], strict=True))
    print(f"tag: {ours:.0f} ms; minutes_to_sessions: {theirs:.0f} ms; ratio {theirs / ours:.2f}")
    print(f"The first calls took {rounds[0][0] * 1000:.0f} and {rounds[0][1] * 1000:.0f} ms.")


if __name__ == "__main__":
    main()
