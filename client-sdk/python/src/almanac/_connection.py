"""What the blocking client and the asyncio one share: their settings and their stubs."""

from collections.abc import Callable
from typing import Any, ClassVar, Generic, TypeVar

import grpc

from almanac._servers import Servers
from almanac._wire import send
from almanac.v1 import common_pb2 as common
from almanac.v1.calendar_pb2_grpc import CalendarServiceStub
from almanac.v1.contract_pb2_grpc import ContractServiceStub
from almanac.v1.expiry_pb2_grpc import ExpiryServiceStub
from almanac.v1.gate_pb2_grpc import GateServiceStub
from almanac.v1.journal_pb2_grpc import JournalServiceStub
from almanac.v1.limit_pb2_grpc import LimitServiceStub

AnyTransport = TypeVar("AnyTransport", bound=Servers)


class Connection(Generic[AnyTransport]):
    _transport_type: ClassVar[Any]

    def __init__(
        self,
        target: str = "localhost:9000",
        *,
        token: str | None = None,
        tls: grpc.ChannelCredentials | None = None,
        timeout: float = 10,
        reading: str | None = None,
        revision: int | None = None,
        explain: bool = False,
        on_basis: Callable[[common.Basis], None] | None = None,
    ) -> None:
        """Connects on first use.

        Args:
            target: HOST:PORT, or several replicas with commas between.
            tls: from `grpc.ssl_channel_credentials`. Default: plain text.
            timeout: seconds for each read, retries included. A write has at least 60.
            reading: "rulebook" or "exchange". Default: the server's.
            revision: answer as of this revision of the journal.
            explain: fill in each answer's `steps`.
            on_basis: told the revision, reading and notices of each response.
        """
        self._reading = reading
        options = send(common.ReadOptions, reading=reading, revision=revision, explain=explain)
        self.transport: AnyTransport = self._transport_type(
            target, token, tls, timeout, options, on_basis
        )
        self.calendar = self.transport.stub(CalendarServiceStub)
        self.contracts = self.transport.stub(ContractServiceStub)
        self.limits = self.transport.stub(LimitServiceStub)
        self.gate = self.transport.stub(GateServiceStub)
        self.expiry = self.transport.stub(ExpiryServiceStub)
        self.journal = self.transport.stub(JournalServiceStub)


def joined(pages: list[Any]) -> Any:
    """The first page with the later ones' items, which are the first field of every list."""
    items = pages[0].DESCRIPTOR.fields_by_number[1].name
    for page in pages[1:]:
        getattr(pages[0], items).extend(getattr(page, items))
    return pages[0]
