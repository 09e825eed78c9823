"""A veilcheck plug-in to edit: replace the scheme, keep the loop at the bottom.

The scheme here is the trivial open-free group signature. All members share one Schnorr
signing key, so nothing tells their signatures apart, and no member can ever be revoked.
"""

import binascii
import hashlib
import json
import secrets
import sys
from collections.abc import Callable
from functools import lru_cache

# ---- The scheme: replace this part. Raise ValueError to refuse an input. ----


def setup() -> tuple[bytes, bytes]:
    """Return the group public key gpk and the issuer key ik."""
    x = 1 + secrets.randbelow(q - 1)
    return pow(g, x, p).to_bytes(256, "big"), x.to_bytes(32, "big")


def join(gpk: bytes, ik: bytes) -> bytes:
    """Return a new member's signing key sk."""
    secret_key(gpk, ik)
    return ik


def sign(gpk: bytes, sk: bytes, message: bytes) -> bytes:
    """Return a signature on behalf of the group."""
    x = secret_key(gpk, sk)
    k = 1 + secrets.randbelow(q - 1)
    c = challenge(gpk, pow(g, k, p), message)
    s = (k - c * x) % q
    return c.to_bytes(32, "big") + s.to_bytes(32, "big")


def verify(gpk: bytes, message: bytes, signature: bytes) -> bool:
    """Return whether a member of the group signed the message."""
    y = public_key(gpk)
    c, s = number(signature[:32], 32, q), number(signature[32:], 32, q)
    return c == challenge(gpk, pow(g, s, p) * pow(y, c, p) % p, message)


def challenge(gpk: bytes, R: int, message: bytes) -> int:
    data = b"shared-key-schnorr" + gpk + R.to_bytes(256, "big") + message
    return int.from_bytes(hashlib.sha512(data).digest(), "big") % q


def number(data: bytes, size: int, bound: int) -> int:
    """Accept one encoding only: if s + q passed for s, anyone could make a new signature."""
    n = int.from_bytes(data, "big")
    if len(data) != size or n >= bound:
        raise ValueError(f"expected a reduced big-endian number of {size} bytes")
    return n


@lru_cache(maxsize=64)
def public_key(gpk: bytes) -> int:
    y = number(gpk, 256, p)
    if y == 1 or pow(y, q, p) != 1:
        raise ValueError("gpk does not have order q")
    return y


@lru_cache(maxsize=64)
def secret_key(gpk: bytes, key: bytes) -> int:
    """Refuse a key of another group: its invalid signatures would single out the signer."""
    x = number(key, 32, q)
    if pow(g, x, p) != public_key(gpk):
        raise ValueError("the key does not belong to gpk")
    return x


# g generates the subgroup of prime order q modulo the prime p. To reproduce them, let N(t, n)
# be n bytes of SHAKE256(t), big-endian, with the top bit set. Then q is the first prime from
# N("veilcheck template q", 32), and p the first that is 1 mod 2q from
# N("veilcheck template p", 256).
q = 0x8B66D50472485D93F032406C06E525BBE1F1A202F17C75733D23274056A6C9C7
p = int(
    "EB1E053520D6F02B1A2A1409507410444B6F668AEFC9B4F3C3C1764CA58A2A2AC123F8CE0ECD6AA1EE6CED"
    "BFD3F303AF9590C172A13D25A518774B2D3F1A89EC14F57FB960A5FB557E9EB0A951563E0A0D0B85635C2C"
    "256C0FBA0E27C1D8125489371D36A35C0760F85809CC7E1D5948E7C3D5229991D9060D3A234D609591FFD3"
    "AD25AAEF9B9FE9051EB8DEA4467E36B28587BF29721D3E4201EB9C2F531094B6B9379E1C658C7F8F158559"
    "92B1FF54660AF74D09876FCFDBB6D51096A8608AFFBB11416D4E20C51B89A7B2901FFEB87FC3B0425DD32E"
    "00A496149BF67EE9E83E90CC79F4B367D119CF84171868579AAF909F8F9C5CB8FE702280A76E88A81F",
    16,
)
g = pow(2, (p - 1) // q, p)

# ---- What the plug-in offers: edit this part to rename it or to add operations. ----

HELLO = {
    "protocol": 1,
    "name": "shared-key-schnorr",
    "version": "0.1.0",
    "provides": ["gs"],
    "randomness": "own",
    # With the order of a group that it does not know, veilcheck can read your scalars.
    "orders": [hex(q)],
    # The paper's claims. Others: "existential"; "selfless" or "none"; "secrecy": "cca".
    "claims": {"unforgeability": "strong", "anonymity": "full"},
}

# Each operation's function, the request fields passed to it, and the reply fields it returns.
OPERATIONS: dict[str, tuple[Callable[..., object], list[str], list[str]]] = {
    "gs.setup": (setup, [], ["gpk", "ik"]),
    "gs.join": (join, ["gpk", "ik"], ["sk"]),
    "gs.sign": (sign, ["gpk", "sk", "message"], ["signature"]),
    "gs.verify": (verify, ["gpk", "message", "signature"], ["valid"]),
}

# ---- The JSON loop: leave this part alone. Print only to sys.stderr from your own code. ----


def answer(line: bytes) -> object:
    request = json.loads(line)
    if not isinstance(request, dict) or not isinstance(op := request.get("op"), str):
        raise ValueError("a request is a JSON object with an op")
    if op == "hello":
        return HELLO
    if op not in OPERATIONS:
        raise ValueError("unknown operation")
    function, inputs, outputs = OPERATIONS[op]
    if not all(isinstance(request.get(name), str) for name in inputs):
        raise ValueError(f"{op} needs the hex fields {', '.join(inputs)}")
    result = function(*(binascii.unhexlify(request[name]) for name in inputs))
    return dict(zip(outputs, result if isinstance(result, tuple) else (result,), strict=True))


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        try:
            reply = answer(line)
        # Any other exception is a bug in the scheme, which veilcheck should report as a crash.
        except (ValueError, RecursionError) as refusal:
            reply = {"error": str(refusal)}
        print(json.dumps(reply, default=bytes.hex), flush=True)
