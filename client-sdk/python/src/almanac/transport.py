"""Deadlines, retries, paging and resumption, for any call of the generated stubs."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Iterator
from typing import Any, TypeVar

import grpc
import grpc.aio

from almanac._servers import Attempts, Resumption, Servers
from almanac.errors import AlmanacError

Request = TypeVar("Request")
Response = TypeVar("Response")


class Transport(Servers):
    def close(self) -> None:
        for channel in self.channels:
            channel.close()

    def call(
        self, method: "grpc.UnaryUnaryMultiCallable[Request, Response]", request: Request
    ) -> Response:
        """It may be retried, so a write needs a request id."""
        attempts = Attempts(self, method, request)
        while True:
            try:
                response: Response = attempts.make()
                return response
            except grpc.RpcError as failure:
                time.sleep(attempts.pause_after(failure))

    def read(self, method: "grpc.UnaryUnaryMultiCallable[Any, Response]", request: Any) -> Response:
        """With the client's reading and revision, unless the request has its own options."""
        response = self.call(method, self._as_read(request))
        self.on_basis(response.basis)  # type: ignore[attr-defined]
        return response

    def pages(
        self, method: "grpc.UnaryUnaryMultiCallable[Any, Response]", request: Any
    ) -> Iterator[Response]:
        self._as_list(request)
        while True:
            page = self.read(method, request)
            yield page
            request.page_token = page.next_page_token  # type: ignore[attr-defined]
            if not request.page_token:
                return

    def watch(
        self,
        method: "grpc.UnaryStreamMultiCallable[Any, Response]",
        request: Any,
        on_outage: Callable[[AlmanacError], None] | None = None,
        on_resume: Callable[[], None] | None = None,
    ) -> Iterator[Response]:
        """Raises if it cannot start. After that it resumes for as long as it is iterated."""
        resumption = Resumption(self, method, request, on_outage, on_resume)
        while True:
            stream = resumption.open()
            try:
                for message in stream:
                    resumption.heard(message)
                    yield message
            except grpc.RpcError as failure:
                resumption.lost(failure)
            finally:
                stream.cancel()
            time.sleep(resumption.pause())


class AsyncTransport(Servers):
    """The same, for asyncio."""

    _grpc = grpc.aio

    async def close(self) -> None:
        for channel in self.channels:
            await channel.close()

    async def call(self, method: Any, request: Any) -> Any:
        attempts = Attempts(self, method, request)
        while True:
            try:
                return await attempts.make()
            except grpc.RpcError as failure:
                await asyncio.sleep(attempts.pause_after(failure))

    async def read(self, method: Any, request: Any) -> Any:
        response = await self.call(method, self._as_read(request))
        self.on_basis(response.basis)
        return response

    async def pages(self, method: Any, request: Any) -> AsyncIterator[Any]:
        self._as_list(request)
        while True:
            page = await self.read(method, request)
            yield page
            request.page_token = page.next_page_token
            if not request.page_token:
                return

    async def watch(
        self,
        method: Any,
        request: Any,
        on_outage: Callable[[AlmanacError], None] | None = None,
        on_resume: Callable[[], None] | None = None,
    ) -> AsyncIterator[Any]:
        resumption = Resumption(self, method, request, on_outage, on_resume)
        while True:
            stream = resumption.open()
            try:
                async for message in stream:
                    resumption.heard(message)
                    yield message
            except grpc.RpcError as failure:
                resumption.lost(failure)
            finally:
                stream.cancel()
            await asyncio.sleep(resumption.pause())
