"""fi-bn254-v1: the open-free Furukawa-Imai group signature (the paper's Construction 4.1)."""

import sigma
from curve import g1, g2, inverse, product
from encoding import (
    G1_BYTES,
    SCALAR_BYTES,
    decode_g1,
    decode_scalar,
    encode_g1,
    encode_g2,
    encode_scalar,
    encode_scalars,
    split,
)
from group_keys import GroupPublicKey, MemberKey
from hashes import Label, point, scalars


def setup(seed: bytes) -> tuple[bytes, bytes]:
    """GS.Setup: gpk = (h, W = g2^gamma) and ik = gamma."""
    (gamma,) = scalars(Label.FI_SETUP, 1, seed)
    gpk = GroupPublicKey(h=point(Label.FI_BASE, seed), W=product((g2, gamma)))
    return gpk.encode(), encode_scalar(gamma)


def join(gpk: GroupPublicKey, ik: bytes, seed: bytes) -> bytes:
    """GS.Join: sk = (x, y, A), where A = (g1 h^-y)^(1/(gamma + x))."""
    gamma = decode_scalar(ik)
    if gamma == 0 or encode_g2(product((g2, gamma))) != encode_g2(gpk.W):
        raise ValueError("ik is not the issuer key of this group")
    x, y = scalars(Label.FI_JOIN, 2, seed + gpk.encode())
    root = inverse(gamma + x)
    A = product((g1, root), (gpk.h, -y * root))
    return MemberKey(gpk, x, y, A).encode()


def sign(sk: MemberKey, M: bytes, seed: bytes) -> bytes:
    """Sign: the three-move proof with a hash for its challenge; (T, c, s_x, s_delta, s_beta)."""
    nonces = scalars(Label.FI_SIGN, 4, seed + sk.gpk.encode() + sk.encode() + M)
    commitment, state = sigma.commit(sk, nonces)
    c = _H3(sk.gpk, commitment, M)
    return encode_g1(commitment.T) + encode_scalars([c, *sigma.respond(state, c)])


def verify(gpk: GroupPublicKey, M: bytes, signature: bytes) -> bool:
    """Verify: recompute R from the other values, and compare the hash with c."""
    T_field, c_field, s_field = split(
        signature, "signature", G1_BYTES, SCALAR_BYTES, 3 * SCALAR_BYTES
    )
    T, c, s = decode_g1(T_field), decode_scalar(c_field), sigma.Response.decode(s_field)
    return c == _H3(gpk, sigma.implied_commitment(gpk, T, c, s), M)


def _H3(gpk: GroupPublicKey, commitment: sigma.Commitment, M: bytes) -> int:
    (c,) = scalars(Label.FI_CHALLENGE, 1, gpk.encode() + commitment.encode() + M)
    return c
