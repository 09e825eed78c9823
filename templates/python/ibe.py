"""A veilcheck plug-in to edit: replace the scheme, keep the loop at the bottom.

The scheme here is Boneh and Franklin's identity-based encryption, BasicIdent. Its curve is
small so that plain Python is fast enough, and far too small for real use.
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
    """Return the public parameters and the master key msk."""
    s = 1 + secrets.randbelow(q - 1)
    return encode(times(s, G)), s.to_bytes(20, "big")


def extract(params: bytes, msk: bytes, identity: bytes) -> bytes:
    """Return the identity's decryption key dk."""
    return encode(times(int.from_bytes(msk[:20], "big"), hash_to_point(b"id" + identity)))


def encrypt(params: bytes, identity: bytes, message: bytes) -> bytes:
    U, key = encapsulate(params, identity)
    return U + masked(key, message)


def decrypt(params: bytes, identity: bytes, dk: bytes, ciphertext: bytes) -> bytes:
    return masked(decapsulate(params, identity, dk, ciphertext[:64]), ciphertext[64:])


def encapsulate(params: bytes, identity: bytes) -> tuple[bytes, bytes]:
    """Return U = k·G, and the key e(params, Q)^k that it carries."""
    k, Q = 1 + secrets.randbelow(q - 1), hash_to_point(b"id" + identity)
    return encode(times(k, G)), encode(power(pairing(decode(params), Q), k))


def decapsulate(params: bytes, identity: bytes, dk: bytes, U: bytes) -> bytes:
    return encode(pairing(decode(U), decode(dk)))


def masked(key: bytes, data: bytes) -> bytes:
    mask = hashlib.shake_256(key).digest(len(data))
    return (int.from_bytes(data, "big") ^ int.from_bytes(mask, "big")).to_bytes(len(data), "big")


# The curve y² = x³ + x modulo p has p + 1 = h·q points. h is the first multiple of 4 from 2^96
# that makes p prime.
q = 2**159 + 2**17 + 1
h = 2**96 + 144
p = h * q - 1

# A point (x, y), or the number a + b·i with i² = -1.
Pair = tuple[int, int]


def encode(pair: Pair) -> bytes:
    return b"".join(number.to_bytes(32, "big") for number in pair)


def decode(data: bytes) -> Pair:
    x, y = int.from_bytes(data[:32], "big"), int.from_bytes(data[32:64], "big")
    if len(data) != 64 or max(x, y) >= p or (y * y - x**3 - x) % p != 0:
        raise ValueError("expected a point of the curve, in 64 bytes")
    return x, y


@lru_cache(maxsize=8)
def hash_to_point(data: bytes) -> Pair:
    """One of x and -x has a y, since -1 is no square."""
    x = int.from_bytes(hashlib.sha512(data).digest(), "big") % p
    y = pow(x**3 + x, (p + 1) // 4, p)
    return times(h, (x if (y * y - x**3 - x) % p == 0 else p - x, y))


def add(P: Pair, Q: Pair) -> tuple[Pair, int]:
    """Return P + Q and the slope through them. For the identity, pow raises ValueError."""
    rise, run = (3 * P[0] ** 2 + 1, 2 * P[1]) if P == Q else (Q[1] - P[1], Q[0] - P[0])
    slope = rise * pow(run, -1, p) % p
    x = (slope * slope - P[0] - Q[0]) % p
    return (x, (slope * (P[0] - x) - P[1]) % p), slope


def times(k: int, P: Pair) -> Pair:
    R = P
    for bit in bin(k)[3:]:
        R, _ = add(R, R)
        if bit == "1":
            R, _ = add(R, P)
    return R


def product(u: Pair, v: Pair) -> Pair:
    return (u[0] * v[0] - u[1] * v[1]) % p, (u[0] * v[1] + u[1] * v[0]) % p


def power(u: Pair, k: int) -> Pair:
    result = u
    for bit in bin(k)[3:]:
        result = product(result, result)
        if bit == "1":
            result = product(result, u)
    return result


@lru_cache(maxsize=64)
def pairing(P: Pair, Q: Pair) -> Pair:
    """Tate's pairing of P and (-x, i·y) for Q = (x, y). Vertical lines count for nothing."""

    def step(f: Pair, R: Pair, S: Pair) -> tuple[Pair, Pair]:
        total, slope = add(R, S)
        return product(f, (slope * (Q[0] + R[0]) - R[1], Q[1])), total

    f, R = (1, 0), P
    for bit in bin(q - 1)[3:]:
        f, R = step(product(f, f), R, R)
        if bit == "1":
            f, R = step(f, R, P)
    # f^(p - 1) is the conjugate of f over f.
    conjugate, scale = (f[0], -f[1]), pow(f[0] ** 2 + f[1] ** 2, -1, p)
    return power(product(product(conjugate, conjugate), (scale, 0)), h)


G = hash_to_point(b"generator")

# ---- What the plug-in offers: edit this part to rename it or to add operations. ----

HELLO = {
    "protocol": 1,
    "name": "small-boneh-franklin",
    "version": "0.1.0",
    # If your scheme is a key encapsulation, say ["kem"] and leave out encrypt and decrypt.
    "provides": ["ibe"],
    "randomness": "own",
    # With the order of a group that it does not know, veilcheck can read your scalars.
    "orders": [hex(q)],
    # The paper's claim. With "cca", the adversary also gets a decryption oracle.
    "claims": {"secrecy": "cpa"},
}

# Each operation's function, the request fields passed to it, and the reply fields it returns.
OPERATIONS: dict[str, tuple[Callable[..., object], list[str], list[str]]] = {
    "ibe.setup": (setup, [], ["params", "msk"]),
    "ibe.extract": (extract, ["params", "msk", "identity"], ["dk"]),
    "ibe.encrypt": (encrypt, ["params", "identity", "message"], ["ciphertext"]),
    "ibe.decrypt": (decrypt, ["params", "identity", "dk", "ciphertext"], ["message"]),
    "kem.encapsulate": (encapsulate, ["params", "identity"], ["ciphertext", "key"]),
    "kem.decapsulate": (decapsulate, ["params", "identity", "dk", "ciphertext"], ["key"]),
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
