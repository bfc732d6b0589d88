"""Writes a made-up capture of a feed, in version 3 of Databento's binary encoding."""

import struct
from datetime import datetime

_MAPPING, _STATUS = 22, 18
_TRADING, _HALT = 7, 8


def capture(symbol, *states):
    """Each state is an instant in ISO text, and whether the symbol trades from then."""
    metadata = b"GLBX.MDP3".ljust(120, b"\0")
    records = [_record(_MAPPING, states[0][0], struct.pack("<73x87s", symbol.encode()))]
    for time, trades in states:
        action, flag = (_TRADING, b"Y") if trades else (_HALT, b"N")
        body = struct.pack("<QH4xcc8x", _nanos(time), action, flag, flag)
        records.append(_record(_STATUS, time, body))
    return b"".join([b"DBN\3", struct.pack("<I", len(metadata)), metadata, *records])


def _record(kind, time, body):
    return struct.pack("<BBHIQ", (16 + len(body)) // 4, kind, 1, 101, _nanos(time)) + body


def _nanos(time):
    return int(datetime.fromisoformat(time).timestamp()) * 10**9
