"""The conformance cases, which every language's gate must pass."""

import json
from collections import defaultdict
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest
from gate_orders import check, policy_of
from google.protobuf.json_format import ParseDict
from scripted import connected, hold, wait_until

from almanac.gate import OrderGate, Terms
from almanac.v1.gate_pb2 import WatchTradableStateResponse as Message
from almanac.v1.limit_pb2 import Order

SCENARIOS = json.loads((Path(__file__).parents[2] / "gate-cases.json").read_text())["scenarios"]


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda scenario: scenario["name"])
def test_each_verdict(scenario):
    sent = defaultdict(list)

    def replay(request, context):
        messages = list(sent[request.product])
        yield from messages
        last = messages[-1]
        yield Message(current=last.current, doubts=last.doubts, basis={"revision": 1})
        hold(context)

    @contextmanager
    def caught_up(**settings):
        with OrderGate(client, *scenario["products"], silence=60, **settings) as gate:
            wait_until(lambda: gate.revision == 1)
            yield gate

    wrong = []
    with connected(replay) as client:
        for step in scenario["steps"]:
            if "message" in step:
                sent[step["product"]].append(ParseDict(step["message"], Message()))
                continue
            got, expected = (verdicts if "order" in step else terms)(step, caught_up)
            if got != expected:
                wrong.append((step["why"], got, expected))
    assert wrong == []


def verdicts(step, caught_up):
    order = ParseDict(step["order"], Order())
    with caught_up(**policy_of(order)) as gate:
        try:
            return str(check(gate, order)), step["verdict"]
        except ValueError:
            return "invalid", step["verdict"]


def terms(step, caught_up):
    symbol, stated = step["termsOf"], step["terms"]
    expected = stated and Terms(
        Decimal(stated["multiplier"]),
        Decimal(stated["priceBand"]) if "priceBand" in stated else None,
        stated.get("maxQuantity"),
    )
    with caught_up(clock=lambda: datetime.fromisoformat(step["time"])) as gate:
        by_id = symbol.startswith("id:")
        return gate.terms_by_id(int(symbol[3:])) if by_id else gate.terms(symbol), expected
