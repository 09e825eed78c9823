"""bf-bn254-v1: Boneh-Franklin BasicIdent.

Nothing authenticates a ciphertext: a wrong key or an altered one decrypts to wrong bytes.
"""

from functools import lru_cache

from curve import GT, g2, product
from encoding import (
    G2_BYTES,
    decode_g1,
    decode_g2,
    decode_scalar,
    encode_g1,
    encode_g2,
    encode_gt,
    encode_scalar,
)
from hashes import Label, mask, point, scalars
from pairing import e


def setup(seed: bytes) -> tuple[bytes, bytes]:
    """IBE.Setup: params = g2^s and msk = s."""
    (s,) = scalars(Label.BF_SETUP, 1, seed)
    return encode_g2(product((g2, s))), encode_scalar(s)


def extract(msk: bytes, identity: bytes) -> bytes:
    """Extract: dk = Q^s, where Q is the hash of the identity."""
    Q = point(Label.BF_IDENTITY, identity)
    return encode_g1(product((Q, decode_scalar(msk))))


def encrypt(params: bytes, identity: bytes, M: bytes, seed: bytes) -> bytes:
    """IBE.Enc: U = g2^k, then M under a mask derived from e(Q, params)^k."""
    base = _e_Q_params(encode_g1(point(Label.BF_IDENTITY, identity)), params)
    (k,) = scalars(Label.BF_ENCRYPT, 1, seed + params + identity)
    U = encode_g2(product((g2, k)))
    return U + _apply_mask(U, base**k, M)


def decrypt(dk: bytes, ciphertext: bytes) -> bytes:
    """IBE.Dec: e(dk, U) = e(Q^s, g2^k) = e(Q, params)^k gives the same mask."""
    U, masked = ciphertext[:G2_BYTES], ciphertext[G2_BYTES:]
    return _apply_mask(U, e((decode_g1(dk), decode_g2(U))), masked)


@lru_cache(maxsize=64)
def _e_Q_params(Q: bytes, params: bytes) -> GT:
    """Remembered under Q, not the identity, whose length has no bound."""
    return e((decode_g1(Q), decode_g2(params)))


def _apply_mask(U: bytes, shared: GT, data: bytes) -> bytes:
    stream = mask(U + encode_gt(shared), len(data))
    return (int.from_bytes(data) ^ int.from_bytes(stream)).to_bytes(len(data))
