"""One product's state, as its stream has brought it. One thread applies; any may read."""

import time
from typing import NamedTuple

from almanac.gate._findings import STALE, of_doubts
from almanac.gate._sheet import Policy, Sheet
from almanac.v1.gate_pb2 import WatchTradableStateResponse


class State(NamedTuple):
    """All that one message leaves, so that no check sees half of it."""

    days: dict[tuple[int, int, int], Sheet]
    doubts: int = 0
    """Those on every order in the product."""
    revision: int = 0


class Feed:
    def __init__(self, product: str, policy: Policy, silence: float) -> None:
        self.product, self._policy, self._silence = product, policy, silence
        self.state = State({})
        self.confirmed_at = time.monotonic()
        # By the monotonic clock, and by the wall clock, which also runs while the machine sleeps.
        self._trusted_until = (0.0, 0.0)

    def apply(self, message: WatchTradableStateResponse) -> None:
        held, days = self.state.days, {}
        for day in message.days:
            date = (day.trade_date.year, day.trade_date.month, day.trade_date.day)
            days[date] = Sheet(day, held.get(date), self._policy)
        self.state = State(days or held, of_doubts(message.doubts), message.basis.revision)

    def confirm(self) -> None:
        self.confirmed_at = time.monotonic()
        self._trusted_until = (self.confirmed_at + self._silence, time.time() + self._silence)

    def expire(self) -> None:
        self._trusted_until = (0.0, 0.0)

    def at(self, instant: float) -> tuple[Sheet | None, int]:
        """The day that covers an instant, if one is held, and the findings on every order."""
        # Read before the state, so that a gate which has just caught up never vouches for the old.
        stale = self.is_stale()
        days, doubts, _ = self.state
        for day in days.values():
            if day.start <= instant < day.end:
                return day, doubts | STALE if stale else doubts
        return None, STALE

    def is_stale(self) -> bool:
        monotonic, wall = self._trusted_until
        return time.monotonic() > monotonic or time.time() > wall
