"""Keeps one bid in the market while the gate accepts it, and says when that changes."""

import argparse
import asyncio
import os
from decimal import Decimal

from almanac import AsyncAlmanac
from almanac.gate import OrderGate


async def quote(target: str, sandbox: bool, product: str, symbol: str, price: Decimal) -> None:
    token = os.environ.get("ALMANAC_TOKEN")
    async with AsyncAlmanac(target, token=token, reading="exchange") as client:
        clock = await client.server_clock() if sandbox else None
        async with OrderGate(client, product, reject_on="price_suspect", clock=clock) as gate:
            last = None
            while not gate.failure:
                verdict = gate.check(symbol, price)
                if verdict != last:
                    print(f"{'bid' if verdict.accepted else 'pulled'}: {verdict}", flush=True)
                last = verdict
                await asyncio.sleep(0.05)
            raise gate.failure


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("product")
    parser.add_argument("symbol")
    parser.add_argument("price", type=Decimal)
    parser.add_argument("--target", default="localhost:9000")
    parser.add_argument("--sandbox", action="store_true", help="follow the server's clock")
    asyncio.run(quote(**vars(parser.parse_args())))
