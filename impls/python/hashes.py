"""Every hash of suite v1, and every label. Section numbers are those of RFC 9380."""

from enum import Enum, unique
from hashlib import shake_256

from py_ecc.optimized_bn128.optimized_curve import add

from curve import G1, Fq, p, r, sqrt_fq

_PREFIX = b"VEILCHECK-V1-BN254-"
_L = 48


@unique
class Label(Enum):
    FI_SETUP = b"FI-SETUP"
    FI_BASE = b"FI-BASE"
    FI_JOIN = b"FI-JOIN"
    FI_SIGN = b"FI-SIGN"
    FI_CHALLENGE = b"FI-CHALLENGE"
    FI_COMMIT = b"FI-COMMIT"
    FI_VERIFIER = b"FI-VERIFIER"
    FI_SIMULATE = b"FI-SIMULATE"  # ours: the suite leaves the simulator's randomness open
    BF_SETUP = b"BF-SETUP"
    BF_IDENTITY = b"BF-IDENTITY"
    BF_ENCRYPT = b"BF-ENCRYPT"
    BF_MASK = b"BF-MASK"


def scalars(label: Label, n: int, m: bytes) -> list[int]:
    """Hash m to n scalars, none of them zero."""
    values = _hash_to_field(label, n, m, r)
    if 0 in values:
        raise ValueError("a hash gave the scalar zero; use another seed")
    return values


def point(label: Label, m: bytes) -> G1:
    """hash_to_curve (section 3). G1 has no cofactor to clear."""
    u0, u1 = _hash_to_field(label, 2, m, p)
    return add(_map_to_curve(u0), _map_to_curve(u1))


def mask(m: bytes, length: int) -> bytes:
    """The key stream of bf-bn254-v1: plain SHAKE256, since the expander stops at 65535 bytes."""
    return shake_256(_PREFIX + Label.BF_MASK.value + m).digest(length)


def _hash_to_field(label: Label, n: int, m: bytes, modulus: int) -> list[int]:
    """hash_to_field (section 5.2) on expand_message_xof (section 5.3.2)."""
    dst, length = _PREFIX + label.value, n * _L
    stream = shake_256(m + length.to_bytes(2, "big") + dst + bytes([len(dst)])).digest(length)
    return [int.from_bytes(stream[i : i + _L], "big") % modulus for i in range(0, length, _L)]


def _map_to_curve(u: int) -> G1:
    """The Shallue-van de Woestijne map (section 6.6.1) for g(x) = x^3 + 3 and Z = 1."""
    root = pow(-12, (p + 1) // 4, p)  # the square root of -3 g(Z), taken even
    root = -root if root % 2 else root
    plus, minus = 1 + 4 * u * u, 1 - 4 * u * u  # 4 is g(Z)
    reciprocal = pow(plus * minus, p - 2, p)  # zero stays zero
    centre, offset = -pow(2, -1, p), u * minus * reciprocal * root
    third = 1 - 16 * pow(3, -1, p) * (plus * plus * reciprocal) ** 2
    for x in (centre - offset, centre + offset, third):
        y = sqrt_fq(pow(x, 3, p) + 3)
        if y is not None:
            return Fq(x), Fq(y if y % 2 == u % 2 else -y), Fq.one()
    raise AssertionError("one of the three candidates is always on the curve")
