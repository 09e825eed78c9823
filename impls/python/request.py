"""Typed access to the fields of a request."""

import binascii
import json
import re
from ipaddress import IPv4Address, IPv6Address

Reply = dict[str, object]
"""A JSON object; values of type bytes are written as hex."""

SEED_BYTES = 32
_ADDRESS = re.compile(r"(?:(?P<v4>[\d.]+)|\[(?P<v6>[\w:.%]+)\]):(?P<port>\d{1,5})", re.ASCII)


class Request:
    """One line from the harness. Fields that no operation asks for are ignored."""

    def __init__(self, line: bytes) -> None:
        try:
            fields = json.loads(line.decode())
        except (ValueError, RecursionError) as cause:
            raise ValueError(f"the request is not JSON: {cause}") from None
        if not isinstance(fields, dict):
            raise ValueError("the request is not a JSON object")
        self._fields: dict[str, object] = fields

    def text(self, name: str) -> str:
        value = self._fields.get(name)
        if not isinstance(value, str):
            raise ValueError(f"field {name} is missing or not a string")
        return value

    def __getitem__(self, name: str) -> bytes:
        """A byte string, from hex in either case."""
        text = self.text(name)
        try:
            return binascii.unhexlify(text)  # bytes.fromhex would let spaces through
        except ValueError:
            raise ValueError(f"field {name} is not hex") from None

    def seed(self) -> bytes:
        seed = self["seed"]
        if len(seed) != SEED_BYTES:
            raise ValueError(f"a seed has {SEED_BYTES} bytes, not {len(seed)}")
        return seed

    def address(self, name: str) -> str:
        """An address, `192.0.2.1:80` or `[2001:db8::1]:80`, exactly as it was written."""
        text = self.text(name)
        parts = _ADDRESS.fullmatch(text)
        if parts is None or int(parts["port"]) > 0xFFFF:
            raise ValueError(f"field {name} is not of the form ip:port")
        if parts["v4"]:
            IPv4Address(parts["v4"])
        else:
            IPv6Address(parts["v6"])
        return text
