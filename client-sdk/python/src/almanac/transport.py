"""Deadlines, retries, paging and resumption, for any call of the generated stubs."""

import json
import random
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import grpc

from almanac.errors import translate
from almanac.v1.common_pb2 import Basis, ReadOptions

Request = TypeVar("Request")
Response = TypeVar("Response")

_PAGE_SIZE = 1000
_RETRY = {
    "maxAttempts": 4,
    "initialBackoff": "0.1s",
    "maxBackoff": "1s",
    "backoffMultiplier": 2,
    "retryableStatusCodes": ["UNAVAILABLE"],
}
_CHANNEL_OPTIONS = [
    ("grpc.service_config", json.dumps({"methodConfig": [{"name": [{}], "retryPolicy": _RETRY}]})),
    ("grpc.max_reconnect_backoff_ms", 2_000),
    # Pings find a server that went silent under a watch.
    ("grpc.keepalive_time_ms", 15_000),
    ("grpc.keepalive_timeout_ms", 5_000),
    ("grpc.http2.ping_timeout_ms", 5_000),
    ("grpc.http2.max_pings_without_data", 0),
]
_RESUMABLE = {
    grpc.StatusCode.UNAVAILABLE,
    grpc.StatusCode.RESOURCE_EXHAUSTED,
    grpc.StatusCode.INTERNAL,
    grpc.StatusCode.UNKNOWN,
}


class Transport:
    def __init__(
        self,
        target: str,
        token: str | None,
        tls: grpc.ChannelCredentials | None,
        timeout: float,
        options: ReadOptions,
        on_basis: Callable[[Basis], None] | None,
    ) -> None:
        self.channel = (
            grpc.secure_channel(target, tls, _CHANNEL_OPTIONS)
            if tls
            else grpc.insecure_channel(target, _CHANNEL_OPTIONS)
        )
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self._timeout = timeout
        self._options = options
        self._on_basis = on_basis or (lambda basis: None)

    def call(
        self, method: "grpc.UnaryUnaryMultiCallable[Request, Response]", request: Request
    ) -> Response:
        """It may be retried, so a write needs a request id."""
        try:
            return method(request, timeout=self._timeout, metadata=self._metadata)
        except grpc.RpcError as failure:
            raise translate(failure) from failure

    def read(self, method: "grpc.UnaryUnaryMultiCallable[Any, Response]", request: Any) -> Response:
        """With the client's reading and revision, unless the request has its own options."""
        if not request.HasField("options"):
            request.options.CopyFrom(self._options)
        response = self.call(method, request)
        self._on_basis(response.basis)  # type: ignore[attr-defined]
        return response

    def pages(
        self, method: "grpc.UnaryUnaryMultiCallable[Any, Response]", request: Any
    ) -> Iterator[Response]:
        request.page_size = request.page_size or _PAGE_SIZE
        while True:
            page = self.read(method, request)
            yield page
            request.page_token = page.next_page_token  # type: ignore[attr-defined]
            if not request.page_token:
                return

    def watch(
        self, method: "grpc.UnaryStreamMultiCallable[Any, Response]", request: Any
    ) -> Iterator[Response]:
        """Raises if it cannot start. After that it resumes for as long as it is iterated."""
        request.options.CopyFrom(self._options)
        started = False
        while True:
            stream = method(request, metadata=self._metadata)
            try:
                for message in stream:
                    started = True
                    request.resume_token = message.resume_token  # type: ignore[attr-defined]
                    self._on_basis(message.basis)  # type: ignore[attr-defined]
                    yield message
            except grpc.RpcError as failure:
                error = translate(failure)
                if request.resume_token and error.reason in ("INVALID_TOKEN", "UNKNOWN_REVISION"):
                    # The catalog or the store was replaced: start again from the whole set.
                    request.resume_token = ""
                elif not (started and error.code in _RESUMABLE):
                    raise error from failure
            finally:
                stream.cancel()
            time.sleep(random.uniform(0.1, 0.5))
