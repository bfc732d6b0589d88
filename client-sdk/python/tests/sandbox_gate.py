"""Compares the gate with CheckOrder. `make test-clients` gives it a new sandbox to write to."""

import json
import os
import subprocess
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from random import Random

from gate_orders import check, policy_of
from google.protobuf.json_format import ParseDict
from scripted import wait_until

from almanac import Almanac, OrderResult
from almanac.gate import OrderGate
from almanac.v1.limit_pb2 import BatchCheckOrdersRequest, Order

TOP = Path(__file__).parents[2]
DRILL = json.loads((TOP / "gate-drill.json").read_text())
POLICIES = [{}, {"strict": True, "provisional_limits": True, "pre_open": True}]


def test_the_gate_agrees_with_check_order_after_each_write():
    random = Random(1)
    with ExitStack() as stack:
        desks = []
        for reading, policy in product(["rulebook", "exchange"], POLICIES):
            client = stack.enter_context(
                Almanac(os.environ["ALMANAC_TARGET"], reading=reading, timeout=120)
            )
            gate = OrderGate(client, "NQ", "ES", **policy_of(Order(**policy)))
            desks.append((client, stack.enter_context(gate), policy))
        for command in DRILL["commands"]:
            subprocess.run(["almanac", *command.split()], cwd=TOP, check=True)
            for client, gate, policy in desks:
                compare(client, gate, [draw(random, policy) for _ in range(1000)])


def compare(client, gate, orders):
    request = BatchCheckOrdersRequest(orders=orders)
    response = client.transport.read(client.limits.BatchCheckOrders, request)
    wait_until(lambda: gate.revision >= response.basis.revision)
    answers = [OrderResult.of(result).check for result in response.results]
    assert answers.count(None) < len(orders) / 4
    for order, answer in zip(orders, answers, strict=True):
        verdict = check(gate, order)
        assert verdict.accepted == bool(answer and answer.accepted), order
        if answer:
            assert set(verdict.reasons) == set(answer.rejections), order
            assert set(verdict.doubts) == set(answer.doubts), order


def draw(random, policy):
    order = {"quantity": random.choice(DRILL["quantities"]), "time": random.choice(DRILL["times"])}
    priced = {"price": {"value": random.choice(DRILL["prices"])}}
    if random.random() < 0.2:
        legs = [{"ratio": ratio, "symbol": random.choice(DRILL["options"])} for ratio in (1, -2)]
        order |= priced | {"legs": legs}
    else:
        order["symbol"] = random.choice(DRILL["symbols"] + DRILL["options"])
        order |= {"market": True} if random.random() < 0.15 else priced
    return ParseDict(order | policy, Order())
