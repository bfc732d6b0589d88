"""The items of the lists that some questions take. Dicts or a DataFrame will do too."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal


@dataclass(frozen=True)
class Leg:
    """An option that a spread buys `ratio` of, or sells if that is negative."""

    ratio: int
    symbol: str


@dataclass(frozen=True)
class Order:
    """An option spread has `legs`, an empty symbol, and its net price."""

    symbol: str
    price: Decimal | int | str
    time: datetime | str | None = None
    venue: str = "globex"
    net_premium: Decimal | int | str | None = None
    calendar_spread: bool = False
    quantity: int = 1
    legs: Sequence[Leg] = ()
    strict: bool = False
    reject_on: Sequence[str] = ()
    provisional_limits: bool = False
    pre_open: bool = False


@dataclass(frozen=True)
class Position:
    """An option counts by its `delta`. `option` marks one named by its series or future alone."""

    account: str
    symbol: str
    quantity: int
    exempt_quantity: int = 0
    listed_for: str = ""
    delta: Decimal | float | str | None = None
    option: bool = False


@dataclass(frozen=True)
class Trade:
    time: datetime | str
    price: Decimal | int | str
    size: int


@dataclass(frozen=True)
class Quote:
    time: datetime | str
    bid: Decimal | int | str | None = None
    ask: Decimal | int | str | None = None


@dataclass(frozen=True)
class Component:
    symbol: str
    index_shares: Decimal | int | str
    opening_price: Decimal | int | str | None = None
    previous_close: Decimal | int | str | None = None
    next_opening_price: Decimal | int | str | None = None
    use_next_opening: bool = False
