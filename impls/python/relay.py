"""An honest proxy: the paper's RelayRequest and RelayContent.

The service provider sees a session handle and the forwarded bytes. The handle is a serial
number and `forward` is never given the source address, so neither can depend on it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

_HANDLE_BYTES = 8
_LENGTH_BYTES = 4


def forward(token: bytes, temp_id: bytes, proxy: str) -> bytes:
    """What goes to the service provider: the token, the TempID and where to reply."""
    return _frame([token, temp_id, proxy.encode()])


@dataclass
class Table:
    """The paper's Tbl, keyed by handle because two open sessions may share a TempID.

    Handles are never reused, so a late reply cannot reach the next user.
    """

    next_handle: bytes = bytes(_HANDLE_BYTES)
    sources: dict[bytes, bytes] = field(default_factory=dict)

    def open(self, source: str) -> bytes:
        """Remember a source address, and return the new session's handle."""
        handle = self.next_handle
        if handle == b"\xff" * _HANDLE_BYTES:
            raise ValueError("the relay has run out of session handles")
        self.next_handle = (int.from_bytes(handle) + 1).to_bytes(_HANDLE_BYTES)
        self.sources[handle] = source.encode()
        return handle

    def close(self, handle: bytes) -> str:
        """Forget a session, and return its source address."""
        if handle not in self.sources:
            raise ValueError("no open session has this handle")
        return self.sources.pop(handle).decode()

    def encode(self) -> bytes:
        entries = (handle + source for handle, source in self.sources.items())
        return self.next_handle + _frame(entries)

    @staticmethod
    def decode(data: bytes) -> "Table":
        if not data:
            return Table()
        next_handle, rest = _take(data, _HANDLE_BYTES)
        table = Table(next_handle)
        while rest:
            length, rest = _take(rest, _LENGTH_BYTES)
            entry, rest = _take(rest, int.from_bytes(length))
            handle, source = _take(entry, _HANDLE_BYTES)
            if handle >= next_handle or handle in table.sources:
                raise ValueError("the table holds a handle twice, or one not yet issued")
            table.sources[handle] = source
        return table


def _frame(fields: Iterable[bytes]) -> bytes:
    """Each field after its length, big-endian."""
    return b"".join(len(data).to_bytes(_LENGTH_BYTES) + data for data in fields)


def _take(data: bytes, size: int) -> tuple[bytes, bytes]:
    if len(data) < size:
        raise ValueError("the table is cut short")
    return data[:size], data[size:]
