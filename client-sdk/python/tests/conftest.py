import os
import socket

import pytest

from almanac import Almanac


@pytest.fixture
def client():
    with Almanac(os.environ["ALMANAC_TARGET"]) as connected:
        yield connected


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]
