"""The three-move proof that one holds a member key (the paper's section 5.2)."""

from typing import NamedTuple

from curve import G1, GT, g1, g2, inverse, product, r
from encoding import (
    G1_BYTES,
    GT_BYTES,
    decode_g1,
    decode_gt,
    decode_scalars,
    encode_g1,
    encode_gt,
    split,
)
from group_keys import GroupPublicKey, MemberKey
from hashes import Label, scalars
from pairing import e


class Commitment(NamedTuple):
    T: G1
    R: GT

    def encode(self) -> bytes:
        return encode_g1(self.T) + encode_gt(self.R)

    @staticmethod
    def decode(data: bytes) -> "Commitment":
        T, R = split(data, "commitment", G1_BYTES, GT_BYTES)
        return Commitment(decode_g1(T), decode_gt(R))


class State(NamedTuple):
    """What the prover keeps between its moves. Responding twice from one reveals the key."""

    x: int
    delta: int
    beta: int
    r_x: int
    r_delta: int
    r_beta: int

    @staticmethod
    def decode(data: bytes) -> "State":
        return State(*decode_scalars(data, "state", 6))


class Response(NamedTuple):
    s_x: int
    s_delta: int
    s_beta: int

    @staticmethod
    def decode(data: bytes) -> "Response":
        return Response(*decode_scalars(data, "response", 3))


def nonces(sk: MemberKey, seed: bytes) -> list[int]:
    """The interactive prover's beta, r_x, r_delta and r_beta. A signer derives its own."""
    return scalars(Label.FI_COMMIT, 4, seed + sk.gpk.encode() + sk.encode())


def commit(sk: MemberKey, randomness: list[int]) -> tuple[Commitment, State]:
    """T = A h^beta and R = e(h, g2)^r_delta e(h, W)^r_beta / e(T, g2)^r_x.

    Since e(T, g2) = e(A, g2) e(h, g2)^beta, R needs only pairings that the keys remember.
    """
    beta, r_x, r_delta, r_beta = randomness
    gpk = sk.gpk
    T = product((sk.A, 1), (gpk.h, beta))
    R = gpk.e_h_g2 ** ((r_delta - beta * r_x) % r) * gpk.e_h_W**r_beta * sk.e_A_g2 ** (-r_x % r)
    delta = (beta * sk.x - sk.y) % r
    return Commitment(T, R), State(sk.x, delta, beta, r_x, r_delta, r_beta)


def challenge(seed: bytes) -> int:
    (c,) = scalars(Label.FI_VERIFIER, 1, seed)
    return c


def respond(state: State, c: int) -> Response:
    x, delta, beta, r_x, r_delta, r_beta = state
    return Response((r_x + c * x) % r, (r_delta + c * delta) % r, (r_beta + c * beta) % r)


def implied_commitment(gpk: GroupPublicKey, T: G1, c: int, s: Response) -> Commitment:
    """(T, R'), the only commitment with this T for which s answers c.

    R' = e(h, g2)^s_delta e(h, W)^s_beta / e(T, g2)^s_x * (e(T, W) / e(g1, g2))^-c
       = e(h^s_delta T^-s_x g1^c, g2) e(h^s_beta T^-c, W)
    """
    with_g2 = product((gpk.h, s.s_delta), (T, -s.s_x), (g1, c))
    with_W = product((gpk.h, s.s_beta), (T, -c))
    return Commitment(T, e((with_g2, g2), (with_W, gpk.W)))


def check(gpk: GroupPublicKey, commitment: Commitment, c: int, s: Response) -> bool:
    return implied_commitment(gpk, commitment.T, c, s).R == commitment.R


def simulate(gpk: GroupPublicKey, c: int, seed: bytes) -> tuple[Commitment, Response]:
    """An accepted transcript without a key: T and the response are uniform, and they fix R."""
    t, s_x, s_delta, s_beta = scalars(Label.FI_SIMULATE, 4, seed + gpk.encode())
    s = Response(s_x, s_delta, s_beta)
    return implied_commitment(gpk, product((g1, t)), c, s), s


def extract(
    gpk: GroupPublicKey, commitment: Commitment, c0: int, s0: Response, c1: int, s1: Response
) -> MemberKey:
    """The prover's key, from accepted responses to two challenges on one commitment."""
    if c0 == c1:
        raise ValueError("the two challenges must differ")
    if not (check(gpk, commitment, c0, s0) and check(gpk, commitment, c1, s1)):
        raise ValueError("both transcripts must be valid")
    x, delta, beta = ((a - b) * inverse(c0 - c1) % r for a, b in zip(s0, s1, strict=True))
    return MemberKey(gpk, x, (beta * x - delta) % r, product((commitment.T, 1), (gpk.h, -beta)))
