"""Checks orders in the gate, beside CheckOrder. docs/performance.md has the method."""

import os
import random
import statistics
import time
from collections.abc import Callable
from decimal import Decimal

from almanac import Almanac
from almanac.gate import OrderGate

Orders = list[tuple[str, Decimal]]


def rate(check: Callable[[str, Decimal], object], orders: Orders) -> float:
    start = time.perf_counter()
    for symbol, price in orders:
        check(symbol, price)
    return len(orders) / (time.perf_counter() - start)


def main() -> None:
    with Almanac(os.environ["ALMANAC_TARGET"], reading="exchange") as client:
        series = [one.symbol for one in client.series("NQ")][:20]
        orders = [
            (f"{name} {right}{strike}", Decimal(1 + strike % 400) / 4)
            for name in series
            for strike in range(22500, 27500, 10)
            for right in "CP"
        ]
        random.Random(1).shuffle(orders)
        with OrderGate(client, "NQ", clock=client.server_clock()) as gate:
            accepted = sum(gate.check(*order).accepted for order in orders)
            # The first rounds warm the server up.
            rounds = [
                (rate(gate.check, orders), rate(client.check_order, orders[:4000]))
                for _ in range(10)
            ][5:]
    ours, calls = (statistics.median(side) for side in zip(*rounds, strict=True))
    print(f"{len(orders)} orders, of which {accepted} pass")
    print(f"gate: {ours:,.0f}/s; CheckOrder: {calls:,.0f}/s; ratio {ours / calls:.0f}")


if __name__ == "__main__":
    main()
