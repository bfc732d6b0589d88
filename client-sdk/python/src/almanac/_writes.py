"""What every write shares."""

import uuid
from typing import Any, TypedDict

from almanac._wire import Request, send


class WriteOptions(TypedDict, total=False):
    """What every write but `record_price` takes by name.

    Attributes:
        author: who is writing.
        reason: why.
        validate_only: check and report, but store nothing.
        request_id: repeating the call with the same one stores nothing more.
        expected_revision: refuse, as CONFLICT, if the same fact has changed since that revision.
    """

    author: str
    reason: str
    validate_only: bool
    request_id: str | None
    expected_revision: int | None


def write_request(
    kind: type[Request], reading: str | None, options: WriteOptions, /, **fields: Any
) -> Request:
    """It always has a request id, as it may be retried."""
    request_id = options.get("request_id") or str(uuid.uuid4())
    return send(kind, **fields, options={**options, "request_id": request_id, "reading": reading})
