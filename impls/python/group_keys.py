"""The keys of fi-bn254-v1. Loading validates a key, and recently loaded keys are remembered."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from curve import G1, G2, GT, g1, g2, product
from encoding import (
    G1_BYTES,
    G2_BYTES,
    SCALAR_BYTES,
    decode_g1,
    decode_g2,
    decode_scalar,
    encode_g1,
    encode_g2,
    encode_scalars,
    split,
)
from pairing import e


@dataclass(frozen=True)
class GroupPublicKey:
    h: G1
    W: G2

    def encode(self) -> bytes:
        return encode_g1(self.h) + encode_g2(self.W)

    @cached_property
    def e_h_g2(self) -> GT:
        return e((self.h, g2))

    @cached_property
    def e_h_W(self) -> GT:
        return e((self.h, self.W))


@dataclass(frozen=True)
class MemberKey:
    """A certificate (x, y, A), with the group that it belongs to."""

    gpk: GroupPublicKey
    x: int = field(repr=False)
    y: int = field(repr=False)
    A: G1 = field(repr=False)

    def encode(self) -> bytes:
        return encode_scalars([self.x, self.y]) + encode_g1(self.A)

    @cached_property
    def e_A_g2(self) -> GT:
        return e((self.A, g2))


@lru_cache(maxsize=64)
def load_gpk(gpk: bytes) -> GroupPublicKey:
    h, W = split(gpk, "gpk", G1_BYTES, G2_BYTES)
    return GroupPublicKey(decode_g1(h), decode_g2(W))


@lru_cache(maxsize=256)
def load_sk(gpk: bytes, sk: bytes) -> MemberKey:
    """Refuse a key unless e(A, g2^x W) = e(g1 h^-y, g2).

    The anonymity adversary chooses both keys. If one of them were allowed to make invalid
    signatures, verifying would tell the two signers apart. Moving x into G1 turns the
    equation into e(A, W) e(A^x h^y / g1, g2) = 1.
    """
    group = load_gpk(gpk)
    x, y, A = split(sk, "sk", SCALAR_BYTES, SCALAR_BYTES, G1_BYTES)
    key = MemberKey(group, decode_scalar(x), decode_scalar(y), decode_g1(A))
    P = product((key.A, key.x), (group.h, key.y), (g1, -1))
    if e((key.A, group.W), (P, g2)) != GT.one():
        raise ValueError("sk is not a member key of this group")
    return key
