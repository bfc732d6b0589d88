"""What a failed call raises."""

from collections.abc import Mapping
from datetime import date
from typing import Any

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

    def __reduce__(self) -> tuple[Any, ...]:
        """pandas copies each answer that it is given, and an answer may hold an error."""
        return type(self), (str(self), self.code, self.reason, self.details)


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
    trailers: Any = failure.trailing_metadata() or ()
    sent = b"".join(value for key, value in trailers if key == "grpc-status-details-bin")
    status = status_pb2.Status.FromString(sent)
    status.code, status.message = failure.code().value[0], failure.details() or ""
    return of_status(status)


def of_status(status: status_pb2.Status) -> AlmanacError:
    """Such as that of one item in a batch."""
    info = error_details_pb2.ErrorInfo()
    for detail in status.details:
        detail.Unpack(info)
    code = next(code for code in grpc.StatusCode if code.value[0] == status.code)
    kind = MissingPrice if info.reason == "MISSING_PRICE" else _BY_CODE.get(code, AlmanacError)
    return kind(status.message, code, info.reason, dict(info.metadata))
