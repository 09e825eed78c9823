//! Whether a value has order r, with one exponent of 63 bits.
//!
//! Let ψ be Frobenius' map. After Dai, Lin, Zhao and Zhou, (z + 1) + z·ψ + z·ψ² − 2z·ψ³ kills exactly
//! the elements of order r, both on the twist and in the cyclotomic subgroup.

use ark_bn254::{Config, Fq12, G2Projective};
use ark_ec::{AdditiveGroup, PrimeGroup, bn::BnConfig};
use ark_ff::{CyclotomicMultSubgroup, Field, Zero};

use super::pairing::to_the_z;

fn psi(q: G2Projective) -> G2Projective {
    let [x, y, z] = [q.x, q.y, q.z].map(|coordinate| coordinate.frobenius_map(1));
    G2Projective::new_unchecked(x * Config::TWIST_MUL_BY_Q_X, y * Config::TWIST_MUL_BY_Q_Y, z)
}

pub(super) fn is_in_g2(q: G2Projective) -> bool {
    let zq = q.mul_bigint(Config::X);
    q + zq + psi(zq + psi(zq - psi(zq.double()))) == G2Projective::ZERO
}

pub(super) fn is_in_gt(f: Fq12) -> bool {
    let is_cyclotomic = !f.is_zero() && f.frobenius_map(4) * f == f.frobenius_map(2);
    is_cyclotomic && {
        let fz = to_the_z(f);
        f * fz * fz.frobenius_map(1) * fz.frobenius_map(2)
            == fz.cyclotomic_square().frobenius_map(3)
    }
}

#[cfg(test)]
mod tests {
    use ark_bn254::{Bn254, Fq2, Fq6, Fr, G2Affine, g2};
    use ark_ec::{CurveConfig, pairing::PairingOutput};
    use ark_ff::PrimeField;
    use num_bigint::BigUint;

    use super::{super::pairing::conjugate, *};

    #[test]
    fn a_point_with_any_part_outside_g2_is_refused() {
        let cofactor =
            g2::Config::COFACTOR.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
        let to_the_smallest_order =
            (cofactor / 10_069_u32 * BigUint::from(Fr::MODULUS)).to_u64_digits();
        let with_x = |x: u64| G2Affine::get_point_from_x_unchecked(x.into(), false);
        for point in (1..12).filter_map(with_x).map(G2Projective::from) {
            let (inside, small) =
                (point.mul_bigint(g2::Config::COFACTOR), point.mul_bigint(&to_the_smallest_order));
            assert!(is_in_g2(inside));
            for outside in [point, point.mul_bigint(Fr::MODULUS), small, inside + small] {
                assert!(!is_in_g2(outside));
            }
        }
    }

    #[test]
    fn an_element_with_any_part_outside_gt_is_refused() {
        let inside = PairingOutput::<Bn254>::generator().0;
        assert!(is_in_gt(inside) && is_in_gt(Fq12::ONE));
        let any = Fq12::new(Fq6::new(Fq2::from(2), Fq2::from(3), Fq2::from(5)), Fq6::ONE);
        let unitary = conjugate(any) / any;
        let cyclotomic = unitary.frobenius_map(2) * unitary;
        for outside in
            [Fq12::ZERO, -Fq12::ONE, any, unitary, cyclotomic, cyclotomic.pow(Fr::MODULUS)]
        {
            assert!(!is_in_gt(outside) && !is_in_gt(outside * inside));
        }
    }
}
