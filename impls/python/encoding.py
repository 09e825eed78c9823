"""Suite v1's byte encodings. Each value has exactly one; the decoders refuse everything else."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate

from py_ecc.optimized_bn128.optimized_curve import b2, is_inf, multiply, normalize

from curve import G1, G2, GT, Fq, Fq2, Fq12, p, r, sqrt_fq, sqrt_fq2

WORD = 32
SCALAR_BYTES, G1_BYTES, G2_BYTES, GT_BYTES = WORD, WORD, 2 * WORD, 12 * WORD

_LARGER_Y = 0x80
_IDENTITY = 0x40

# The suite lists GT's six Fq2 coefficients as those of 1, v, v^2, w, wv, wv^2, and v = w^2.
# py_ecc has one coefficient in Fq for each of 1, w, ..., w^11, and there u = w^6 - 9.
_POWERS_OF_W = (0, 2, 4, 1, 3, 5)


def split(data: bytes, what: str, *sizes: int) -> list[bytes]:
    """Cut data into fields of these sizes, with nothing left over."""
    if len(data) != sum(sizes):
        raise ValueError(f"{what}: expected {sum(sizes)} bytes, got {len(data)}")
    return [data[end - size : end] for size, end in zip(sizes, accumulate(sizes), strict=True)]


def encode_scalar(n: int) -> bytes:
    return _encode_words([n % r])


def decode_scalar(data: bytes) -> int:
    return decode_scalars(data, "scalar", 1)[0]


def encode_scalars(values: Iterable[int]) -> bytes:
    return b"".join(map(encode_scalar, values))


def decode_scalars(data: bytes, what: str, count: int) -> list[int]:
    return _decode_words(data, what, count, r)


def encode_g1(P: G1) -> bytes:
    if is_inf(P):
        raise ValueError("the identity of G1 has no encoding")
    x, y = normalize(P)
    return _compress([int(x)], _is_larger([int(y)]))


def decode_g1(data: bytes) -> G1:
    (x,), larger = _decompress(data, "G1 point", 1)
    y = sqrt_fq(x**3 + 3)
    if y is None:
        raise ValueError("G1 point: not on the curve")
    # The curve has order r, so there is no subgroup to check.
    return Fq(x), Fq(y if _is_larger([y]) == larger else -y), Fq.one()


def encode_g2(Q: G2) -> bytes:
    if is_inf(Q):
        raise ValueError("the identity of G2 has no encoding")
    x, y = normalize(Q)
    return _compress(_coefficients(x), _is_larger(_coefficients(y)))


@lru_cache(maxsize=64)  # the subgroup check costs a scalar multiplication
def decode_g2(data: bytes) -> G2:
    coefficients, larger = _decompress(data, "G2 point", 2)
    x = Fq2(coefficients)
    y = sqrt_fq2(x**3 + b2)
    if y is None:
        raise ValueError("G2 point: not on the curve")
    Q = x, (y if _is_larger(_coefficients(y)) == larger else -y), Fq2.one()
    if not is_inf(multiply(Q, r)):
        raise ValueError("G2 point: outside the subgroup of order r")
    return Q


def encode_gt(f: GT) -> bytes:
    c = _coefficients(f)
    return b"".join(_encode_words([(c[i] + 9 * c[i + 6]) % p, c[i + 6]]) for i in _POWERS_OF_W)


def decode_gt(data: bytes) -> GT:
    words = _decode_words(data, "GT element", 12, p)
    c = [0] * 12
    for i, c0, c1 in zip(_POWERS_OF_W, words[0::2], words[1::2], strict=True):
        c[i], c[i + 6] = c0 - 9 * c1, c1
    f = Fq12(c)
    if f**r != Fq12.one():
        raise ValueError("GT element: outside the subgroup of order r")
    return f


def _coefficients(a: Fq2 | Fq12) -> list[int]:
    return [int(c) for c in a.coeffs]


def _is_larger(y: list[int]) -> bool:
    """Whether y > -y, comparing from the highest coefficient down."""
    return y[::-1] > [-c % p for c in reversed(y)]


def _compress(x: list[int], larger: bool) -> bytes:
    data = bytearray(_encode_words(x))
    if larger:
        data[-1] |= _LARGER_Y
    return bytes(data)


def _decompress(data: bytes, what: str, degree: int) -> tuple[list[int], bool]:
    """The coefficients of x, and whether y is the larger of its two values."""
    head, (last,) = split(data, what, degree * WORD - 1, 1)
    if last & _IDENTITY:
        raise ValueError(f"{what}: the identity is not allowed")
    x = _decode_words(head + bytes([last & ~_LARGER_Y]), what, degree, p)
    return x, bool(last & _LARGER_Y)


def _encode_words(words: list[int]) -> bytes:
    return b"".join(n.to_bytes(WORD, "little") for n in words)


def _decode_words(data: bytes, what: str, count: int, modulus: int) -> list[int]:
    words = [int.from_bytes(word, "little") for word in split(data, what, *[WORD] * count)]
    if max(words) >= modulus:
        raise ValueError(f"{what}: a number is out of range")
    return words
