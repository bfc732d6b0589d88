"""A stream that resumes by itself, leaves a silent server, and can be ended from another thread."""

import time
from collections.abc import Callable
from threading import Event, Timer
from typing import Any

import grpc

from almanac._servers import Resumption
from almanac.errors import Unavailable

# Three missed heartbeats.
SILENCE = 15.0
# Longer than the three seconds for which a replica waits for the revision of a token.
_GREETING = 5.0


class Link:
    def __init__(
        self, resumption: Resumption, has_replicas: bool, silence: float, closed: Event
    ) -> None:
        self._resumption, self._has_replicas, self._closed = resumption, has_replicas, closed
        self._silence = min(silence, SILENCE)

    def run(self, listener: Callable[[Any], None]) -> None:
        """Returns once the event is set and the channels are closed, and raises if it must stop."""
        while True:
            try:
                self._follow(listener)
            except (grpc.RpcError, Unavailable) as failure:
                if self._closed.is_set():
                    return
                self._resumption.lost(failure)
            if self._closed.wait(self._resumption.pause()):
                return

    def _follow(self, listener: Callable[[Any], None]) -> None:
        stream, opened = self._resumption.open(), time.monotonic()
        try:
            wait = _GREETING if self._has_replicas else SILENCE
            while True:
                message = _next(stream, wait)
                listener(message)
                self._resumption.heard(message)
                wait = self._silence
                cut_off = any(notice.code == "JOURNAL_STALE" for notice in message.basis.notices)
                # Another replica may still have its database.
                if cut_off and self._has_replicas and time.monotonic() > opened + _GREETING:
                    raise _unavailable("The server is cut off from its database.")
        finally:
            stream.cancel()


def _next(stream: Any, seconds: float) -> Any:
    silent = Event()

    def give_up() -> None:
        silent.set()
        stream.cancel()

    watchdog = Timer(seconds, give_up)
    watchdog.daemon = True
    watchdog.start()
    try:
        return next(stream)
    except StopIteration:
        raise _unavailable("The server ended the stream.") from None
    except grpc.RpcError:
        if silent.is_set():
            raise _unavailable("The server sent no heartbeat.") from None
        raise
    finally:
        watchdog.cancel()


def _unavailable(message: str) -> Unavailable:
    return Unavailable(message, grpc.StatusCode.UNAVAILABLE, "", {})
