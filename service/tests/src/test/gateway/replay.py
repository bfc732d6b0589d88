"""Iterates over a gateway's replay with Databento's client, and prints how many records it had.

It is the baseline of the benchmark feed_replay. The arguments are HOST:PORT and the key.
"""

import sys

import databento

SCHEMAS = ["trades", "definition", "status", "statistics"]


def main(address: str, key: str) -> None:
    host, port = address.split(":")
    client = databento.Live(key, gateway=host, port=int(port))
    for schema in SCHEMAS:
        client.subscribe("GLBX.MDP3", schema, ["NQ.FUT", "ES.FUT"], stype_in="parent", start=0)
    records = replays = 0
    for record in client:
        if not isinstance(record, databento.SystemMsg):
            records += 1
        elif not record.is_heartbeat() and (replays := replays + 1) == len(SCHEMAS):
            break
    client.terminate()
    print(records)


if __name__ == "__main__":
    main(*sys.argv[1:])
