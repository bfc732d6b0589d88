"""Deadlines, retries, paging and resumption, for any call of the generated stubs."""

import random
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import grpc

from almanac.errors import AlmanacError, Unavailable, translate
from almanac.v1.common_pb2 import Basis, ReadOptions

Request = TypeVar("Request")
Response = TypeVar("Response")
Stub = TypeVar("Stub")

_PAGE_SIZE = 1000
# Longer than the 20 s for which a server waits for the journal's lock.
_WRITE_SECONDS = 60
_SHORTEST_ATTEMPT = 0.2
_CHANNEL_OPTIONS = [
    ("grpc.initial_reconnect_backoff_ms", 200),
    ("grpc.max_reconnect_backoff_ms", 1_000),
    # Pings find a server that went silent. It allows one in 10 s.
    ("grpc.keepalive_time_ms", 12_000),
    ("grpc.keepalive_timeout_ms", 5_000),
    ("grpc.keepalive_permit_without_calls", 1),
    ("grpc.http2.ping_timeout_ms", 5_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.max_receive_message_length", 64 << 20),
    # Otherwise a new client inherits another's failed connection.
    ("grpc.use_local_subchannel_pool", 1),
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
        # gRPC's own "ipv4:" and "ipv6:" targets have commas too.
        addresses = [target] if target.startswith(("ipv4:", "ipv6:")) else target.split(",")
        self._channels = [
            grpc.secure_channel(address.strip(), tls, _CHANNEL_OPTIONS)
            if tls
            else grpc.insecure_channel(address.strip(), _CHANNEL_OPTIONS)
            for address in addresses
        ]
        self.channel = self._channels[0]
        self._replicas: dict[int, list[Any]] = {}
        self._in_use = 0
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self._timeout = timeout
        self._options = options
        self._on_basis = on_basis or (lambda basis: None)

    def stub(self, kind: Callable[[Any], Stub]) -> Stub:
        """A stub whose methods this transport can call on any of its servers."""
        stubs = [kind(channel) for channel in self._channels]
        for name, method in vars(stubs[0]).items():
            self._replicas[id(method)] = [getattr(stub, name) for stub in stubs]
        return stubs[0]

    def close(self) -> None:
        for channel in self._channels:
            channel.close()

    def call(
        self, method: "grpc.UnaryUnaryMultiCallable[Request, Response]", request: Request
    ) -> Response:
        """It may be retried, so a write needs a request id."""
        is_write = hasattr(getattr(request, "options", None), "request_id")
        allowed = max(self._timeout, _WRITE_SECONDS) if is_write else self._timeout
        deadline, retry_until = time.monotonic() + allowed, time.monotonic() + self._timeout
        failures = 0
        while True:
            server = self._in_use
            share = min(deadline - time.monotonic(), allowed / len(self._channels))
            try:
                response: Response = self._on(server, method)(
                    request, timeout=share, metadata=self._metadata
                )
                return response
            except grpc.RpcError as failure:
                error = translate(failure)
                failures += 1
                pause = self._move_on(server, failures) if isinstance(error, Unavailable) else None
                until = deadline if failures < len(self._channels) else retry_until
                if pause is None or time.monotonic() + pause + _SHORTEST_ATTEMPT > until:
                    raise error from failure
            time.sleep(pause)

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
        start_by: float | None = time.monotonic() + self._timeout
        failures = 0
        while True:
            server = self._in_use
            stream = self._on(server, method)(request, metadata=self._metadata)
            try:
                for message in stream:
                    start_by, failures = None, 0
                    request.resume_token = message.resume_token
                    self._on_basis(message.basis)
                    yield message
            except grpc.RpcError as failure:
                error = translate(failure)
                if request.resume_token and error.reason in ("INVALID_TOKEN", "UNKNOWN_REVISION"):
                    # The catalog, the store or the clock was replaced: start from the whole set.
                    request.resume_token = ""
                elif not self._may_resume(error, start_by, failures):
                    raise error from failure
            finally:
                stream.cancel()
            failures += 1
            time.sleep(self._move_on(server, failures))

    def _may_resume(self, error: AlmanacError, start_by: float | None, failures: int) -> bool:
        if start_by is None or failures + 1 < len(self._channels):
            return error.code in _RESUMABLE
        return isinstance(error, Unavailable) and time.monotonic() < start_by

    def _on(self, server: int, method: Any) -> Any:
        return self._replicas[id(method)][server] if id(method) in self._replicas else method

    def _move_on(self, failed: int, failures: int) -> float:
        """Turns to the next server, and gives the pause before it: longer after each round."""
        self._in_use = (failed + 1) % len(self._channels)
        rounds = min(failures // len(self._channels), 5)
        return random.uniform(0.5, 1) * min(0.05 * (1 << rounds), 1) if rounds else 0
