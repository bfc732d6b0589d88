"""What a failed call raises."""

from collections.abc import Mapping
from datetime import date

import grpc
from google.rpc import error_details_pb2, status_pb2


class AlmanacError(Exception):
    """The message is one sentence for people; the class, `code` and `reason` are for programs."""

    def __init__(
        self, message: str, code: grpc.StatusCode, reason: str, details: Mapping[str, str]
    ) -> None:
        super().__init__(message)
        self.code = code
        self.reason = reason
        self.details = details


class InvalidRequest(AlmanacError):
    """The request is malformed or out of range."""


class NotFound(AlmanacError):
    """The product does not exist, or the contract is not listed."""


class AccessDenied(AlmanacError):
    """The token is missing, wrong, or may only read."""


class Unavailable(AlmanacError):
    """No server answered in time, or its database is down."""


class MissingPrice(AlmanacError):
    """The answer needs a price that is not recorded."""

    @property
    def price(self) -> tuple[date, str, str]:
        """Its date, symbol and kind, in the order that `record_price` takes them."""
        return (
            date.fromisoformat(self.details["date"]),
            self.details["symbol"],
            self.details["kind"],
        )


_BY_CODE: dict[grpc.StatusCode, type[AlmanacError]] = {
    grpc.StatusCode.INVALID_ARGUMENT: InvalidRequest,
    grpc.StatusCode.OUT_OF_RANGE: InvalidRequest,
    grpc.StatusCode.NOT_FOUND: NotFound,
    grpc.StatusCode.UNAUTHENTICATED: AccessDenied,
    grpc.StatusCode.PERMISSION_DENIED: AccessDenied,
    grpc.StatusCode.UNAVAILABLE: Unavailable,
    grpc.StatusCode.DEADLINE_EXCEEDED: Unavailable,
}


def translate(failure: grpc.RpcError) -> AlmanacError:
    info = error_details_pb2.ErrorInfo()
    trailers: Mapping[str, str | bytes] = dict(failure.trailing_metadata() or ())  # type: ignore[arg-type]
    if isinstance(status := trailers.get("grpc-status-details-bin"), bytes):
        for detail in status_pb2.Status.FromString(status).details:
            detail.Unpack(info)
    kind = _BY_CODE.get(failure.code(), AlmanacError)
    if info.reason == "MISSING_PRICE":
        kind = MissingPrice
    return kind(failure.details() or "", failure.code(), info.reason, dict(info.metadata))
