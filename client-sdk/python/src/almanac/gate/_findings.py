"""Reasons and doubts as the bits of an int, and the verdict that they make.

Bit 0 marks a stale gate, bits 1 to 15 are the reasons by their numbers in the API, and the doubts
follow by theirs.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from almanac._wire import enum_words
from almanac.v1 import limit_pb2

_LAST_REASON = 15
_REASON_WORDS = enum_words(limit_pb2.RejectionReason.DESCRIPTOR)
_DOUBT_WORDS = enum_words(limit_pb2.Doubt.DESCRIPTOR)
_REASONS = {word: 1 << number for number, word in _REASON_WORDS.items()}
DOUBTS = {word: 1 << (_LAST_REASON + number) for number, word in _DOUBT_WORDS.items()}

REJECTIONS = (2 << _LAST_REASON) - 1
STALE = 1
NOT_LISTED = _REASONS["not_listed"]
EXPIRED = _REASONS["expired"]
BELOW_LIMIT = _REASONS["below_limit"]
ABOVE_LIMIT = _REASONS["above_limit"]
LIMITS_UNKNOWN = _REASONS["limits_unknown"]
OFF_STRIKE_GRID = _REASONS["off_strike_grid"]
OFF_TICK = _REASONS["off_tick"]
OVER_MAX_QUANTITY = _REASONS["over_max_quantity"]
IN_DOUBT = _REASONS["in_doubt"]
READINGS_DIFFER = DOUBTS["readings_differ"]
PRICE_SUSPECT = DOUBTS["price_suspect"]
EXCHANGE_DISAGREES = DOUBTS["exchange_disagrees"]
QUANTITY_UNCHECKED = DOUBTS["quantity_unchecked"]


@dataclass(frozen=True, slots=True)
class Verdict:
    """What a gate says of an order. It is true when the order is accepted.

    Attributes:
        accepted: there is no reason to reject it, and the gate is not stale.
        reasons: why it fails, in the command line's words, such as "off_tick".
        doubts: why the verdict may itself be wrong, such as "strike_unknown".
        stale: the gate may have missed a change. The reasons are those of what it last knew.
    """

    accepted: bool
    reasons: tuple[str, ...]
    doubts: tuple[str, ...]
    stale: bool

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        """As in "accepted" or "stale off_tick ?strike_unknown"."""
        state = ["accepted"] if self.accepted else ["stale"] if self.stale else []
        return " ".join([*state, *self.reasons, *(f"?{doubt}" for doubt in self.doubts)])


@cache
def verdict(findings: int) -> Verdict:
    return Verdict(
        accepted=not findings & REJECTIONS,
        reasons=tuple(word for word, bit in _REASONS.items() if findings & bit),
        doubts=tuple(word for word, bit in DOUBTS.items() if findings & bit),
        stale=bool(findings & STALE),
    )


def of_obstacle(reason: int) -> int:
    """A reason that is newer than this code still rejects."""
    return _REASONS[_REASON_WORDS.get(reason, "closed")] if reason else 0


def of_doubts(doubts: Iterable[int]) -> int:
    """A doubt that is newer than this code is still a doubt."""
    return sum({DOUBTS[_DOUBT_WORDS.get(doubt, "terms_unconfirmed")] for doubt in doubts if doubt})
