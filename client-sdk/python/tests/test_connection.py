"""Tokens, TLS and resumption, against servers that the tests start and stop."""

import os
import socket
import subprocess
from contextlib import contextmanager
from datetime import date

import grpc
import pytest

from almanac import AccessDenied, Almanac, Unavailable


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def server(directory, port, **settings):
    environment = (
        os.environ
        | settings
        | {
            "ALMANAC_DATA_DIR": str(directory),
            "ALMANAC_GRPC_PORT": str(port),
            "ALMANAC_HTTP_PORT": "0",
            "ALMANAC_TARGET": f"localhost:{port}",
            "ALMANAC_ADMIN_TOKEN": "admin",
            "ALMANAC_TOKEN": "admin",
        }
    )
    with subprocess.Popen(
        ["almanac-server"], env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            assert any("is listening" in line for line in process.stdout)
            yield lambda *arguments: subprocess.run(
                ["almanac", *arguments], env=environment, check=True
            )
        finally:
            process.kill()


def test_a_watch_resumes_across_a_restart_and_misses_nothing(tmp_path, port):
    with Almanac(f"localhost:{port}") as client:
        updates = client.watch_series("NQ")
        with server(tmp_path, port):
            first = next(updates)
            assert next(client.watch_status("NQ")).symbol.startswith("NQ")
        series = [each for _, each in first.changes if each.family == "end_of_month"][2]
        with server(tmp_path, port) as almanac:
            almanac("closure", "add", str(series.expiry_date), "--reason", "Drill")
            almanac("closure", "remove", str(series.expiry_date))
            moves = (
                each
                for update in updates
                for change, each in update.changes
                if change == "changed" and each.id == series.id
            )
            assert next(moves).expiry_date < series.expiry_date
            assert next(moves) == series


def test_tls_and_tokens(tmp_path, port):
    certificate, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    request = "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost"
    request += " -addext subjectAltName=DNS:localhost"
    subprocess.run(
        [*request.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True
    )
    tls = grpc.ssl_channel_credentials(certificate.read_bytes())
    target, monday = f"localhost:{port}", date(2026, 12, 21)
    with server(
        tmp_path,
        port,
        ALMANAC_TLS_CERT=str(certificate),
        ALMANAC_TLS_KEY=str(key),
        ALMANAC_READ_TOKEN="reader",
        ALMANAC_TLS_CA=str(certificate),
    ) as almanac:
        almanac("day")  # the packaged CLI has a transport of its own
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
            Almanac(target, token="reader").is_business_day(monday)
