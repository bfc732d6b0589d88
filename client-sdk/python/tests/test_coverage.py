"""Fails when the API gains a read or a field that the facade lacks.

The questions here must between them set every field of every request, and a change to any field of
a response must change the answer.
"""

import importlib
import pkgutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import pytest
from google.protobuf.message_factory import GetMessageClass

import almanac.v1
from almanac import Almanac, AsyncAlmanac, Component, Leg, Order, Position, Quote, Trade

EXEMPT = set((Path(__file__).parents[2] / "not-in-facades.txt").read_text().splitlines())
READS = {
    method.name: method
    for module in pkgutil.iter_modules(almanac.v1.__path__)
    if module.name.endswith("_pb2")
    for service in importlib.import_module(
        f"almanac.v1.{module.name}"
    ).DESCRIPTOR.services_by_name.values()
    for method in service.methods
    if method.name not in EXEMPT
}
DAY, TIME = "2026-12-21", "2026-12-21T15:00Z"
ORDER = Order(
    "S", 1, TIME, "globex", 1, True, 1, [Leg(1, "S")], True, ["price_suspect"], True, True
)
QUESTIONS = [
    lambda client: client.day(DAY),
    lambda client: client.holidays(DAY, DAY),
    lambda client: client.last_business_day(2026, 12, view="scheduled"),
    lambda client: client.adjust(DAY, view="scheduled"),
    lambda client: client.add_business_days(DAY, 1, view="scheduled"),
    lambda client: client.count_business_days(DAY, DAY, view="scheduled"),
    lambda client: client.session("P", TIME),
    lambda client: client.sessions("P", DAY, DAY),
    lambda client: client.products(DAY),
    lambda client: client.product("P", DAY),
    lambda client: client.futures("P", DAY, DAY, listed_on=DAY),
    lambda client: client.get_future("S", DAY),
    lambda client: client.rolls("P", DAY, DAY, business_days_before=1),
    lambda client: client.series("P", DAY, DAY, listed_on=DAY, families="monday"),
    lambda client: client.get_series("S", DAY),
    lambda client: client.underlying("S", DAY),
    lambda client: client.resolve("S", DAY, symbology="cqg"),
    lambda client: client.strikes("S", DAY, underlying_price=1),
    lambda client: client.instruments("P", DAY, symbology="cqg", futures_only=True, spreads=True),
    lambda client: client.price_limits("S", DAY, provisional_limits=True),
    lambda client: client.all_price_limits("P", DAY, provisional_limits=True),
    lambda client: client.missing_prices("P", DAY, definitions=True, months=1),
    lambda client: client.status("S", TIME),
    lambda client: client.check_order(
        "S",
        1,
        TIME,
        net_premium=1,
        calendar_spread=True,
        legs=[Leg(1, "S")],
        strict=True,
        reject_on="price_suspect",
        provisional_limits=True,
        market=True,
        pre_open=True,
    ),
    lambda client: client.check_orders([vars(ORDER) | {"market": True}]),
    lambda client: client.check_positions(
        [Position("A", "S", 1, 1, "N", "0.5", True)], DAY, persons={"N": "A"}
    ),
    lambda client: client.reference_interval("S", DAY),
    lambda client: client.fixing("S", DAY, trades=[Trade(TIME, 1, 1)], quotes=[Quote(TIME, 1, 1)]),
    lambda client: client.exercise(
        "S",
        DAY,
        strike=1,
        right="put",
        price=1,
        instruction="abandon",
        instruction_time=TIME,
        settlement_price=1,
    ),
    lambda client: client.assign(
        "S", DAY, exercises={"M": 1}, shorts={"M": 1}, seed=1, settlement_price=1
    ),
    lambda client: client.final_settlement(
        "S",
        DAY,
        components=[Component("T", 1, 1, 1, 1, True)],
        divisor=1,
        position=1,
        previous_settlement=1,
    ),
    lambda client: client.reconcile(
        b"x",
        DAY,
        whole=True,
        products="P",
        fresh=True,
        date_order="dmy",
        decimal_mark="comma",
        zone="UTC",
        headings={"a": "b"},
    ),
    lambda client: client.facts(DAY, DAY, type="price", history=True),
    lambda client: client.watch_series("P", families="monday"),
    lambda client: client.watch_status("S"),
    lambda client: client.watch_tradable_state("P"),
]


class Echo(grpc.GenericRpcHandler):
    """Notes each request, and answers with every field filled."""

    def __init__(self):
        self.varied = ((), 1)

    def service(self, details):
        self.method = method = READS[details.method.rpartition("/")[2]]

        def answer(request, _):
            self.request = GetMessageClass(method.input_type).FromString(request)
            yield fill(GetMessageClass(method.output_type)(), *self.varied).SerializeToString()

        return grpc.unary_stream_rpc_method_handler(answer)


def fields(kind):
    return [
        field for field in kind.fields if not {field.name, f"{kind.name}.{field.name}"} & EXEMPT
    ]


def is_ours(field):
    kind = field.message_type
    return kind and kind.full_name.startswith("almanac.") and not kind.GetOptions().map_entry


def leaves(kind):
    for field in fields(kind):
        for rest in leaves(field.message_type) if is_ours(field) else [()]:
            yield (field, *rest)


def is_set(message, path):
    value = dict(message.ListFields()).get(path[0])
    if value is None or len(path) == 1:
        return value is not None
    return is_set(value[0] if hasattr(value, "add") else value, path[1:])


def fill(message, path, variant):
    """Each field has its first value but the path's end, which is set last to win its oneof."""
    for field, rest, number in [
        *((one, (), 1) for one in fields(message.DESCRIPTOR)),
        *([(path[0], path[1:], variant)] if path else []),
    ]:
        message.ClearField(field.name)
        target = getattr(message, field.name)
        if field.message_type:
            inner = target.add() if hasattr(target, "add") else target
            if is_ours(field):
                fill(inner, rest, number)
            else:
                inner.MergeFrom(type(inner)(**standard(inner.DESCRIPTOR.name, number)))
            continue
        value = {field.TYPE_STRING: str(number), field.TYPE_BOOL: number == 1}.get(
            field.type, number
        )
        if hasattr(target, "append"):
            target.append(value)
        else:
            setattr(message, field.name, value)
    return message


def standard(name, number):
    return {
        "Date": {"year": 2026, "month": 1, "day": number},
        "Decimal": {"value": str(number)},
        "TimeOfDay": {"hours": number},
        "Timestamp": {"seconds": number},
        "Status": {"code": 3, "message": str(number)},
    }[name]


@pytest.fixture(scope="module")
def rig():
    echo = Echo()
    server = grpc.server(ThreadPoolExecutor(2), [echo])
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    with Almanac(f"127.0.0.1:{port}") as client:

        def ask(question, path=(), variant=1):
            echo.varied = (path, variant)
            answer = question(client)
            return repr(next(answer) if isinstance(answer, Iterator) else answer)

        yield echo, ask
    server.stop(None)


def test_every_read_and_every_field_is_in_the_facade(rig):
    echo, ask = rig
    asked, unset, unread = set(), [], []
    for question in QUESTIONS:
        ask(question)
        asked.add(echo.method.name)
        unset += [
            path[-1].full_name
            for path in leaves(echo.method.input_type)
            if not is_set(echo.request, path)
        ]
        unread += [
            path[-1].full_name
            for path in leaves(echo.method.output_type)
            if ask(question, path, 1) == ask(question, path, 2)
        ]
    assert (set(READS) - asked, unset, unread) == (set(), [], [])


def test_the_asyncio_client_has_the_same_questions():
    assert {name for name in vars(Almanac) if not name.startswith("_")} <= set(vars(AsyncAlmanac))
