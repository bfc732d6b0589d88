"""Reads the parts of an order: its symbol, price, quantity and time."""

import re
from datetime import datetime
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from operator import index
from typing import NamedTuple

POINT = 10**9
_DECIMALS = _WHOLE_DIGITS = 9
_MAX_QUANTITY = 10**12
_MAX_NAME_LENGTH = 12
_MAX_SYMBOL_LENGTH = 64

_FLAGS = re.ASCII | re.IGNORECASE | re.DOTALL
# The code is all that comes before the name's last letter, which is the month's.
_NAME = re.compile(r"(([A-Z\d]+)[A-Z]\d*)(?![A-Z\d])(.*)", _FLAGS)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?", _FLAGS)
_STRIKE = re.compile(r" ([CP])(\d{1,9})(?:\.(\d\d?))?", _FLAGS)


class Symbol(NamedTuple):
    """A symbol taken apart, in upper case. Its code is empty if it starts with no name."""

    code: str = ""
    name: str = ""
    far: str | None = None
    """The far leg of a calendar spread."""
    key: int = 0
    """Of an option: twice its strike in hundredths, plus 1 for a put."""
    malformed: bool = False


def read_symbol(text: str) -> Symbol:
    # Cut, so that the cache holds no long text. What is left of one is still no symbol.
    return _split(text[:_MAX_SYMBOL_LENGTH])


@lru_cache(maxsize=1 << 16)
def _split(text: str) -> Symbol:
    parts = _NAME.fullmatch(text)
    if not parts or len(parts[1]) > _MAX_NAME_LENGTH:
        return Symbol()
    name, code, rest = parts[1].upper(), parts[2].upper(), parts[3]
    if not rest:
        return Symbol(code, name)
    if rest[0] == "-":
        return Symbol(code, name, far=rest[1:].upper() if rest.isascii() else "")
    option = _STRIKE.fullmatch(rest)
    if option and (strike := int(option[2] + (option[3] or "").ljust(2, "0"))):
        return Symbol(code, name, key=2 * strike + (option[1] in "Pp"))
    return Symbol(code, name, malformed=True)


def read_price(price: Decimal | int | str) -> int:
    """In billionths. A finer price becomes an odd number beside it, which is on no tick."""
    if not isinstance(price, Decimal):
        if isinstance(price, bool) or (isinstance(price, str) and not _NUMBER.fullmatch(price)):
            raise ValueError(f"{price!r} is not a price")
        try:
            price = Decimal(price if isinstance(price, str) else index(price))
        except TypeError:
            raise TypeError(f"{price!r} is no exact price; pass a Decimal or a str") from None
        except InvalidOperation:
            raise ValueError(f"{price!r} is not a price") from None
    if not price:
        return 0
    magnitude = price.adjusted()
    if magnitude >= _WHOLE_DIGITS or not price.is_finite():
        raise ValueError(f"A gate takes prices under a billion, not {price}")
    if magnitude < -_DECIMALS:
        return 1 if price > 0 else -1
    numerator, denominator = price.as_integer_ratio()
    billionths, rest = divmod(numerator * POINT, denominator)
    return billionths | 1 if rest else billionths


def read_quantity(quantity: int) -> int:
    count = index(quantity)
    if not 1 <= count <= _MAX_QUANTITY:
        raise ValueError(f"A quantity must be from 1 to {_MAX_QUANTITY}, not {quantity}")
    return count


def read_time(at: datetime | str) -> float:
    """In seconds since 1970."""
    instant = datetime.fromisoformat(at) if isinstance(at, str) else at
    if instant.tzinfo is None:
        raise ValueError(f"{instant} has no time zone, so it names no instant")
    return instant.timestamp()
