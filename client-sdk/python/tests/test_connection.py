"""Tokens, TLS and resumption, against servers that the tests start and stop."""

import subprocess
from datetime import date

import grpc
import pytest
from servers import Server

from almanac import AccessDenied, Almanac, AlmanacError, Unavailable


def test_a_watch_resumes_across_a_restart_and_misses_nothing(tmp_path, port):
    with Almanac(f"localhost:{port}") as client:
        told = []
        updates = client.watch_series(
            "NQ",
            on_outage=lambda error: told.append(type(error)),
            on_resume=lambda: told.append("back"),
        )
        with Server(tmp_path, port):
            first = next(updates)
            assert next(client.watch_status("NQ")).symbol.startswith("NQ")
        series = [each for _, each in first.changes if each.family == "end_of_month"][2]
        with Server(tmp_path, port) as server:
            server.run("closure", "add", str(series.expiry_date), "--reason", "Drill")
            server.run("closure", "remove", str(series.expiry_date))
            moves = (
                each
                for update in updates
                for change, each in update.changes
                if change == "changed" and each.id == series.id
            )
            assert next(moves).expiry_date < series.expiry_date
            assert next(moves) == series
            assert told == [Unavailable, "back"]


def test_tls_and_tokens(tmp_path, port):
    certificate, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    request = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost"
    request += " -addext subjectAltName=DNS:localhost"
    subprocess.run(
        [*request.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True
    )
    tls = grpc.ssl_channel_credentials(certificate.read_bytes())
    target, monday = f"localhost:{port}", date(2026, 12, 21)
    with Server(
        tmp_path,
        port,
        ALMANAC_TLS_CERT=str(certificate),
        ALMANAC_TLS_KEY=str(key),
        ALMANAC_READ_TOKEN="reader",
        ALMANAC_TLS_CA=str(certificate),
    ) as server:
        server.run("day")  # the packaged CLI has a transport of its own
        assert Almanac(target, tls=tls, token="reader").is_business_day(monday)
        assert (
            Almanac(target, tls=tls, token="admin").record_price(
                monday, "NDX", "index_close", "25000.10"
            )
            == 1
        )
        with pytest.raises(AccessDenied):
            Almanac(target, tls=tls).is_business_day(monday)
        with pytest.raises(Unavailable):
            Almanac(target, token="reader", timeout=1).is_business_day(monday)


def test_a_write_can_be_repeated_and_can_expect_a_revision(tmp_path):
    close = (date(2026, 12, 18), "NDX", "index_close")
    with Server(tmp_path) as server, Almanac(server.target, token="admin") as client:
        assert client.record_price(*close, "25000", request_id="load") == 1
        assert client.record_price(*close, "25001", expected_revision=1) == 2
        assert client.record_price(*close, "25000", request_id="load") == 1
        with pytest.raises(AlmanacError) as late:
            client.record_price(*close, "25002", expected_revision=1)
        assert late.value.reason == "CONFLICT"
        told = []
        client.record_price(date(2026, 12, 21), "NDX", "index_close", "2500", on_notice=told.append)
        assert "PRICE_JUMP" in [notice.code for notice in told]
