"""The client for asyncio. Its questions are `Almanac`'s own functions, over another transport."""

from collections.abc import AsyncIterator, Callable, Coroutine, Iterable, Iterator
from typing import Any, Concatenate, ParamSpec, Self, TypeVar, cast

from almanac._connection import Connection, joined
from almanac._conversations import Conversation
from almanac.client import Almanac
from almanac.transport import AsyncTransport

P = ParamSpec("P")
T = TypeVar("T")


def _awaited(
    question: Callable[Concatenate[Almanac, P], T],
) -> Callable[Concatenate["AsyncAlmanac", P], Coroutine[Any, Any, T]]:
    return cast(Any, question)  # type: ignore[no-any-return]


def _iterated(
    question: Callable[Concatenate[Almanac, P], Iterator[T]],
) -> Callable[Concatenate["AsyncAlmanac", P], AsyncIterator[T]]:
    return cast(Any, question)  # type: ignore[no-any-return]


class AsyncAlmanac(Connection[AsyncTransport]):
    """`Almanac`, with `await` for an answer and `async for` over a list or a watch.

    Make it inside the event loop that is to use it.
    """

    _transport_type = AsyncTransport

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        await self.transport.close()

    is_business_day = _awaited(Almanac.is_business_day)
    day = _awaited(Almanac.day)
    holidays = _iterated(Almanac.holidays)
    last_business_day = _awaited(Almanac.last_business_day)
    adjust = _awaited(Almanac.adjust)
    add_business_days = _awaited(Almanac.add_business_days)
    count_business_days = _awaited(Almanac.count_business_days)
    session = _awaited(Almanac.session)
    server_clock = _awaited(Almanac.server_clock)
    sessions = _iterated(Almanac.sessions)
    products = _iterated(Almanac.products)
    product = _awaited(Almanac.product)
    futures = _iterated(Almanac.futures)
    get_future = _awaited(Almanac.get_future)
    rolls = _awaited(Almanac.rolls)
    series = _iterated(Almanac.series)
    get_series = _awaited(Almanac.get_series)
    underlying = _awaited(Almanac.underlying)
    resolve = _awaited(Almanac.resolve)
    strikes = _awaited(Almanac.strikes)
    instruments = _awaited(Almanac.instruments)
    price_limits = _awaited(Almanac.price_limits)
    all_price_limits = _awaited(Almanac.all_price_limits)
    missing_prices = _awaited(Almanac.missing_prices)
    status = _awaited(Almanac.status)
    check_order = _awaited(Almanac.check_order)
    check_orders = _awaited(Almanac.check_orders)
    check_positions = _awaited(Almanac.check_positions)
    reference_interval = _awaited(Almanac.reference_interval)
    fixing = _awaited(Almanac.fixing)
    exercise = _awaited(Almanac.exercise)
    assign = _awaited(Almanac.assign)
    final_settlement = _awaited(Almanac.final_settlement)
    reconcile = _awaited(Almanac.reconcile)
    facts = _iterated(Almanac.facts)
    record_price = _awaited(Almanac.record_price)
    record_event = _awaited(Almanac.record_event)
    record_closure = _awaited(Almanac.record_closure)
    record_listing = _awaited(Almanac.record_listing)
    import_file = _awaited(Almanac.import_file)
    retract = _awaited(Almanac.retract)
    undo = _awaited(Almanac.undo)
    watch_series = _iterated(Almanac.watch_series)
    watch_status = _iterated(Almanac.watch_status)
    watch_tradable_state = _iterated(Almanac.watch_tradable_state)

    async def _one(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(await self.transport.read(method, request))

    async def _converse(self, calls: Conversation[T]) -> T:
        try:
            call = next(calls)
            while True:
                call = calls.send(await self.transport.read(*call))
        except StopIteration as end:
            return cast(T, end.value)

    async def _write(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(await self.transport.call(method, request))

    async def _whole(self, method: Any, request: Any, reader: Callable[[Any], T]) -> T:
        return reader(joined([page async for page in self.transport.pages(method, request)]))

    async def _each(
        self, method: Any, request: Any, reader: Callable[[Any], Iterable[T]]
    ) -> AsyncIterator[T]:
        async for page in self.transport.pages(method, request):
            for item in reader(page):
                yield item

    async def _watch(
        self, method: Any, request: Any, reader: Callable[[Any], T | None], *listeners: Any
    ) -> AsyncIterator[T]:
        async for message in self.transport.watch(method, request, *listeners):
            if (answer := reader(message)) is not None:
                yield answer
