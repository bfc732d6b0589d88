"""Holds the tests' gateway, and the follower's requests, against Databento's own client.

It needs a sandbox at 2026-12-21T09:00, and `almanac` on the PATH. `make test-clients` runs it.
"""

import os
import subprocess
import tempfile
from pathlib import Path

import databento

ROOT = Path(__file__).resolve().parents[5]
SOURCES = ROOT / "service/server/src/test/java/dev/almanac/testing"
LIBRARIES = f"{ROOT}/dist/lib/server/lib/*"
SCHEMAS = ["trades", "definition", "status", "statistics"]
BILLION = 10**9


def follow(address: str, key: str) -> None:
    """Runs the packaged follower until it has caught up."""
    command = ["timeout", "120", "almanac", "follow", "NQ", "--gateway", address]
    environment = {**os.environ, "DATABENTO_API_KEY": key}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as follower:
        said = []
        for line in follower.stderr or []:
            said.append(line)
            if "The feed is live" in line:
                follower.terminate()
                return
    raise AssertionError("".join(said))


def read(address: str, key: str) -> dict[type, databento.DBNRecord]:
    """Returns the last record of each type that Databento's client reads in a replay."""
    host, port = address.split(":")
    client = databento.Live(key, gateway=host, port=int(port), heartbeat_interval_s=5)
    for schema in SCHEMAS:
        client.subscribe("GLBX.MDP3", schema, "NQ.FUT", stype_in="parent", start=0)
    records = {}
    for record in client:
        records[type(record)] = record
        if isinstance(record, databento.SystemMsg) and record.is_heartbeat():
            break
    client.terminate()
    return records


def check_records(records: dict[type, databento.DBNRecord]) -> None:
    assert records[databento.SymbolMappingMsg].stype_out_symbol == "NQH7"
    definition = records[databento.InstrumentDefMsg]
    assert (definition.raw_symbol, definition.instrument_id) == ("NQH7", 101)
    assert (definition.low_limit_price, definition.max_trade_vol) == (23450 * BILLION, 1500)
    trade = records[databento.TradeMsg]
    assert (trade.pretty_price, trade.size) == (25100.25, 3)
    status = records[databento.StatusMsg]
    assert (status.is_trading, status.is_quoting) == (False, True)
    statistic = records[databento.StatMsg]
    assert statistic.stat_type == databento.StatType.SETTLEMENT_PRICE
    assert statistic.pretty_price == 25200


def check_requests(lines: list[str]) -> None:
    requests = [dict(field.split("=", 1) for field in line.split("|")) for line in lines]
    # A session is a key, a line for each schema, and a start.
    length = len(SCHEMAS) + 2
    theirs, ours = requests[:length], requests[length : 2 * length]
    for their, our in zip(theirs, ours, strict=True):
        if "symbols" in our:
            # The follower also asks for the options.
            assert their.pop("symbols") in our.pop("symbols").split(",")
        # The gateway has checked each answer to its challenge, and the others are only labels.
        for field in ("auth", "client", "id"):
            assert (their.pop(field, None) is None) == (our.pop(field, None) is None)
        assert our == their, f"Almanac sends {our}, and Databento's client {their}"


def main() -> None:
    with tempfile.TemporaryDirectory() as classes:
        sources = [str(SOURCES / f"{name}.java") for name in ("TestGateway", "ExchangeFiles")]
        subprocess.run(
            ["javac", "-proc:none", "-cp", LIBRARIES, "-d", classes, *sources], check=True
        )
        command = ["java", "-cp", f"{classes}:{LIBRARIES}", "dev.almanac.testing.TestGateway"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as gateway:
            assert gateway.stdout is not None
            address, key = gateway.stdout.readline().split()
            check_records(read(address, key))
            follow(address, key)
            check_requests(gateway.communicate()[0].splitlines())
    print("Databento's client reads the test gateway, and asks as the follower does.")


if __name__ == "__main__":
    main()
