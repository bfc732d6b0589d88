"""Questions that take several reads, written once for the blocking client and the asyncio one."""

from collections.abc import Callable, Generator, Iterable
from datetime import UTC, date, datetime
from typing import Any, TypeVar

from almanac._connection import Connection
from almanac._wire import read_field, send
from almanac.model import Resolution
from almanac.v1.calendar_pb2 import GetSessionRequest
from almanac.v1.contract_pb2 import BatchResolveSymbolsRequest, ListProductsRequest

T = TypeVar("T")

# It yields each method and request, is sent the response, and returns the answer.
Conversation = Generator[tuple[Any, Any], Any, T]

_MAX_SYMBOLS = 1000


def pin(client: Connection[Any], request: Any, earlier: Any) -> Any:
    """Has a request answered from the same revision of the journal as an earlier response."""
    request.options.CopyFrom(client.transport.options)
    request.options.revision = earlier.basis.revision
    return request


def resolutions(
    client: Connection[Any],
    symbols_by_date: Iterable[tuple[date | str | None, Iterable[Any]]],
    symbology: str | None,
) -> Conversation[tuple[Resolution, ...]]:
    found: list[Resolution] = []
    response = None
    for on, symbols in symbols_by_date:
        texts = [_text(symbol) for symbol in symbols]
        for start in range(0, len(texts), _MAX_SYMBOLS):
            batch = texts[start : start + _MAX_SYMBOLS]
            request = send(BatchResolveSymbolsRequest, symbols=batch, date=on, symbology=symbology)
            if response is not None:
                pin(client, request, response)
            response = yield client.contracts.BatchResolveSymbols, request
            found.extend(read_field(response, "resolutions", Resolution))
    return tuple(found)


def server_clock(client: Connection[Any]) -> Conversation[Callable[[], datetime]]:
    listed = yield client.contracts.ListProducts, ListProductsRequest(page_size=1)
    session = yield client.calendar.GetSession, GetSessionRequest(product=listed.products[0].code)
    offset = session.time.ToDatetime(UTC) - datetime.now(UTC)
    return lambda: datetime.now(UTC) + offset


def _text(symbol: Any) -> str:
    """pandas' NA cannot be compared, so a missing value is known by how it prints."""
    missing = not isinstance(symbol, str) and str(symbol) in ("None", "nan", "<NA>")
    return "" if missing else str(symbol)
