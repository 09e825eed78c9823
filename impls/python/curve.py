"""BN254's groups, from py_ecc, and the square roots that py_ecc lacks."""

from functools import reduce
from typing import TypeVar

from py_ecc.fields import optimized_bn128_FQ, optimized_bn128_FQ2, optimized_bn128_FQ12
from py_ecc.optimized_bn128 import optimized_curve

Fq = optimized_bn128_FQ
Fq2 = optimized_bn128_FQ2
Fq12 = optimized_bn128_FQ12

G1 = tuple[Fq, Fq, Fq]
G2 = tuple[Fq2, Fq2, Fq2]
GT = Fq12

p: int = optimized_curve.field_modulus
r: int = optimized_curve.curve_order
g1: G1 = optimized_curve.G1
g2: G2 = optimized_curve.G2

_F = TypeVar("_F", Fq, Fq2)


def product(*powers: tuple[tuple[_F, _F, _F], int]) -> tuple[_F, _F, _F]:
    """product((P, a), (Q, b), ...) is P^a Q^b ..., in G1 or G2, for any integer exponents."""
    return reduce(optimized_curve.add, (optimized_curve.multiply(P, n % r) for P, n in powers))


def inverse(n: int) -> int:
    """1/n modulo the group order."""
    if n % r == 0:
        raise ValueError("a scalar to be inverted is zero")
    return pow(n, -1, r)


def sqrt_fq(a: int) -> int | None:
    """A square root modulo p, if there is one; p = 3 mod 4."""
    root = pow(a, (p + 1) // 4, p)
    return root if (root * root - a) % p == 0 else None


def sqrt_fq2(a: Fq2) -> Fq2 | None:
    """A square root in Fq2, if there is one.

    If (x + yu)^2 = a0 + a1 u, then x^2 - y^2 = a0, and x^2 + y^2 is a root n of the norm
    a0^2 + a1^2. So x^2 = (n + a0)/2 and y^2 = (n - a0)/2, and only signs remain to be found.
    """
    a0, a1 = map(int, a.coeffs)
    root = sqrt_fq(a0 * a0 + a1 * a1)
    if root is None:
        return None
    half = (p + 1) // 2
    for n in (root, -root):
        x, y = sqrt_fq((n + a0) * half), sqrt_fq((n - a0) * half)
        if x is not None and y is not None:
            return Fq2([x, y if (2 * x * y - a1) % p == 0 else -y])
    return None
