"""Client for Almanac. Start with `Almanac`; the generated messages are in `almanac.v1`."""

from almanac.client import Almanac
from almanac.errors import (
    AccessDenied,
    AlmanacError,
    InvalidRequest,
    MissingPrice,
    NotFound,
    Unavailable,
)
from almanac.model import (
    Future,
    Holiday,
    Limit,
    Notice,
    OrderCheck,
    PriceLimits,
    Series,
    SeriesUpdate,
    Status,
    Step,
)

__all__ = [
    "AccessDenied",
    "Almanac",
    "AlmanacError",
    "Future",
    "Holiday",
    "InvalidRequest",
    "Limit",
    "MissingPrice",
    "NotFound",
    "Notice",
    "OrderCheck",
    "PriceLimits",
    "Series",
    "SeriesUpdate",
    "Status",
    "Step",
    "Unavailable",
]
