"""Which server to ask, for how long, and when to try again. Both clients use it."""

import random
import time
from collections.abc import Callable
from typing import Any, TypeVar

import grpc

from almanac.errors import AlmanacError, Unavailable, translate
from almanac.v1.common_pb2 import Basis, ReadOptions

Stub = TypeVar("Stub")
AnyServers = TypeVar("AnyServers", bound="Servers")

_PAGE_SIZE = 1000
# Longer than the 20 s for which a server waits for the journal's lock.
_WRITE_SECONDS = 60
_SHORTEST_ATTEMPT = 0.2
# Even a stream that greets and then fails, on every server, is not opened in a tight loop.
_LEAST_PAUSE = 0.05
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
    grpc.StatusCode.CANCELLED,
    grpc.StatusCode.INTERNAL,
    grpc.StatusCode.UNKNOWN,
}


class Servers:
    """The channels to a client's servers, and its settings."""

    _grpc: Any = grpc

    def __init__(
        self,
        target: str,
        token: str | None,
        tls: grpc.ChannelCredentials | None,
        timeout: float,
        options: ReadOptions,
        on_basis: Callable[[Basis], None] | None,
    ) -> None:
        self._settings = (target, token, tls, timeout, options)
        # gRPC's own "ipv4:" and "ipv6:" targets have commas too.
        addresses = [target] if target.startswith(("ipv4:", "ipv6:")) else target.split(",")
        self.channels = [
            self._grpc.secure_channel(address.strip(), tls, _CHANNEL_OPTIONS)
            if tls
            else self._grpc.insecure_channel(address.strip(), _CHANNEL_OPTIONS)
            for address in addresses
        ]
        self.channel = self.channels[0]
        self.in_use = 0
        self.timeout = timeout
        self.options = options
        self.metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self.on_basis = on_basis or (lambda basis: None)
        self._replicas: dict[int, list[Any]] = {}

    def copy_as(self, kind: type[AnyServers]) -> AnyServers:
        """New channels with the same settings, and no listener."""
        return kind(*self._settings, None)

    def stub(self, kind: Callable[[Any], Stub]) -> Stub:
        """A stub whose methods can be called on any of the servers."""
        stubs = [kind(channel) for channel in self.channels]
        for name, method in vars(stubs[0]).items():
            self._replicas[id(method)] = [getattr(stub, name) for stub in stubs]
        return stubs[0]

    def on(self, server: int, method: Any) -> Any:
        return self._replicas[id(method)][server] if id(method) in self._replicas else method

    def move_on(self, failed: int, failures: int) -> float:
        """Turns to the next server, and gives the pause before it: longer after each round."""
        self.in_use = (failed + 1) % len(self.channels)
        rounds = min(failures // len(self.channels), 5)
        return random.uniform(0.5, 1) * min(0.05 * (1 << rounds), 1) if rounds else 0

    def _as_read(self, request: Any) -> Any:
        if not request.HasField("options"):
            request.options.CopyFrom(self.options)
        return request

    def _as_list(self, request: Any) -> None:
        request.page_size = request.page_size or _PAGE_SIZE


class Attempts:
    """One call that is safe to repeat."""

    def __init__(self, servers: Servers, method: Any, request: Any) -> None:
        is_write = hasattr(getattr(request, "options", None), "request_id")
        self._allowed = max(servers.timeout, _WRITE_SECONDS) if is_write else servers.timeout
        self._began = time.monotonic()
        self._servers, self._method, self._request = servers, method, request
        self._server = self._failures = 0
        self._retry_until = self._allowed

    def make(self) -> Any:
        servers = self._servers
        self._server = servers.in_use
        share = min(self._allowed - self._elapsed(), self._allowed / len(servers.channels))
        method = servers.on(self._server, self._method)
        return method(self._request, timeout=share, metadata=servers.metadata)

    def pause_after(self, failure: grpc.RpcError) -> float:
        """Raises if there is to be no other."""
        error, servers = translate(failure), self._servers
        self._failures += 1
        if isinstance(error, Unavailable):
            pause = servers.move_on(self._server, self._failures)
            self._retry_until = min(self._retry_until, self._elapsed() + servers.timeout)
            until = self._allowed if self._failures < len(servers.channels) else self._retry_until
            if self._elapsed() + pause + _SHORTEST_ATTEMPT <= until:
                return pause
        raise error from failure

    def _elapsed(self) -> float:
        return time.monotonic() - self._began


class Resumption:
    """One stream, opened again from its last token whenever it is lost."""

    def __init__(
        self,
        servers: Servers,
        method: Any,
        request: Any,
        on_outage: Callable[[AlmanacError], None] | None,
        on_resume: Callable[[], None] | None,
    ) -> None:
        request.options.CopyFrom(servers.options)
        self._servers, self._method, self._request = servers, method, request
        self._on_outage, self._on_resume = on_outage, on_resume
        self._start_by: float | None = time.monotonic() + servers.timeout
        self._server = self._failures = 0
        self._in_outage = False

    def open(self) -> Any:
        self._server = self._servers.in_use
        method = self._servers.on(self._server, self._method)
        return method(self._request, metadata=self._servers.metadata)

    def heard(self, message: Any) -> None:
        if self._in_outage and self._on_resume:
            self._on_resume()
        self._start_by, self._failures, self._in_outage = None, 0, False
        self._request.resume_token = message.resume_token
        self._servers.on_basis(message.basis)

    def lost(self, failure: grpc.RpcError | AlmanacError) -> None:
        """Raises if it is not to be opened again."""
        error = failure if isinstance(failure, AlmanacError) else translate(failure)
        if self._request.resume_token and error.reason in ("INVALID_TOKEN", "UNKNOWN_REVISION"):
            # The catalog, the store or the clock was replaced: start from the whole set.
            self._request.resume_token = ""
        elif not self._may_resume(error):
            raise error from (None if error is failure else failure)
        if self._start_by is None and not self._in_outage:
            self._in_outage = True
            if self._on_outage:
                self._on_outage(error)

    def pause(self) -> float:
        self._failures += 1
        return _LEAST_PAUSE + self._servers.move_on(self._server, self._failures)

    def _may_resume(self, error: AlmanacError) -> bool:
        if self._start_by is None and error.code == grpc.StatusCode.UNAUTHENTICATED:
            return True  # A token that has worked may work again once its file is mended.
        if self._start_by is None or self._failures + 1 < len(self._servers.channels):
            return error.code in _RESUMABLE
        return isinstance(error, Unavailable) and time.monotonic() < self._start_by
