"""The suite's pairing: py_ecc's Miller loop, then the final exponent that arkworks and mcl use."""

from functools import cache

from py_ecc.optimized_bn128.optimized_pairing import pairing

from curve import G1, G2, GT, Fq12, p

z = 4965661367192848881
"""The parameter of the curve: p and r are polynomials in it."""


def e(*pairs: tuple[G1, G2]) -> GT:
    """e((P, Q), (P', Q'), ...) is e(P, Q) e(P', Q') ..., with one final exponentiation."""
    f = Fq12.one()
    for P, Q in pairs:
        f *= pairing(Q, P, final_exponentiate=False)
    return _final_exponentiation(f)


def _final_exponentiation(f: Fq12) -> GT:
    """f^(m (p^12 - 1)/r), where m = 2z(6z^2 + 3z + 1) is the suite's extra power.

    One plain power gives the same value, far more slowly. The exponent splits into
    (p^6 - 1)(p^2 + 1) and m (p^4 - p^2 + 1)/r, and the second factor equals

        (k + 6z^2 + 1) + (k - 2z) p + k p^2 + (k - 2z - 1) p^3,  for k = 12z^3 + 6z^2 + 6z.

    Powers of p are cheap, which leaves three powers of about the size of z.
    """
    f = _frobenius(f, 6) / f
    f = _frobenius(f, 2) * f
    f_2z = f ** (2 * z)
    f_6z = f_2z**3
    f_6zz = f_6z**z
    f_k = f_6zz ** (2 * z) * f_6zz * f_6z
    f_k_2z = f_k / f_2z
    return f_k * f_6zz * f * _frobenius(f_k_2z, 1) * _frobenius(f_k, 2) * _frobenius(f_k_2z / f, 3)


def _frobenius(f: Fq12, n: int) -> Fq12:
    """f^(p^n). Raising to p is linear over Fq, so the images of a basis determine it."""
    for _ in range(n):
        terms = (image * int(c) for image, c in zip(_basis_images(), f.coeffs, strict=True))
        f = sum(terms, Fq12.zero())
    return f


@cache
def _basis_images() -> list[Fq12]:
    """(w^i)^p for py_ecc's basis 1, w, ..., w^11."""
    w_p = Fq12([0, 1] + [0] * 10) ** p
    return [w_p**i for i in range(12)]
