"""Puts the API's Order message to a gate."""

from datetime import UTC

from almanac import Leg
from almanac.v1.limit_pb2 import Doubt


def policy_of(order):
    return {
        "strict": order.strict,
        "reject_on": [Doubt.Name(one).removeprefix("DOUBT_").lower() for one in order.reject_on],
        "provisional_limits": order.provisional_limits,
        "pre_open": order.pre_open,
    }


def check(gate, order):
    symbol, price = order.symbol, order.price.value
    rest = (order.quantity, order.time.ToDatetime(UTC))
    if order.legs:
        return gate.check_spread([Leg(leg.ratio, leg.symbol) for leg in order.legs], price, *rest)
    if symbol.startswith("id:") and order.market:
        return gate.check_market_by_id(int(symbol[3:]), *rest)
    if symbol.startswith("id:"):
        return gate.check_by_id(int(symbol[3:]), price, *rest)
    return gate.check_market(symbol, *rest) if order.market else gate.check(symbol, price, *rest)
