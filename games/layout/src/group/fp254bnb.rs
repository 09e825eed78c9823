//! The Barreto-Naehrig curve y² = x³ + 2 that mcl and MIRACL call BN254, as parameters for arkworks.
//!
//! The tower is u² = −1, v³ = ξ = 1 + u, w² = v, and G2 lies on the twist y² = x³ + 2/ξ. The
//! generators are MIRACL's.

use ark_ec::{
    CurveConfig,
    bn::{Bn, BnConfig, TwistType},
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::{
    AdditiveGroup, Field, Fp2, Fp2Config, Fp6, Fp6Config, Fp12Config, Fp256, MontBackend,
    MontConfig, MontFp,
};

pub(super) type Fp254BNb = Bn<Parameters>;

type Fq = Fp256<MontBackend<FqConfig, 4>>;
type Fr = Fp256<MontBackend<FrConfig, 4>>;
type Fq2 = Fp2<Fq2Config>;

// Arkworks needs of each `generator` only that it is no square.
#[derive(MontConfig)]
#[modulus = "16798108731015832284940804142231733909889187121439069848933715426072753864723"]
#[generator = "2"]
pub(super) struct FqConfig;

#[derive(MontConfig)]
#[modulus = "16798108731015832284940804142231733909759579603404752749028378864165570215949"]
#[generator = "2"]
pub(super) struct FrConfig;

// The two cube roots of unity other than 1, and their negatives.
const OMEGA: Fq = MontFp!("0x49b36240000000024909000000000006cd80000000000007");
const OMEGA_2: Fq = MontFp!("0x25236482400000017080eb4000000006181800000000000cd98000000000000b");
const MINUS_OMEGA: Fq =
    MontFp!("0x25236482400000017080eb4000000006181800000000000cd98000000000000c");
const MINUS_OMEGA_2: Fq = MontFp!("0x49b36240000000024909000000000006cd80000000000008");
// For odd i, ξ^((p^i − 1)/6) = c_i·(1 − u).
const C_1: Fq = MontFp!("0x1b377619212e7c8cb6499b50a846953f850974924d3f77c2e17de6c06f2a6de9");
const MINUS_C_1: Fq = MontFp!("0x9ebee691ed1837503eab22f57b96ac8dc178b6db2c08850c582193f90d5922a");
const C_3: Fq = MontFp!("0x1439ab09c60b248f398c5d77b755f92b9edc5f19d2873545be471151a747e4e");
const MINUS_C_3: Fq = MontFp!("0x23dfc9d1a39f4db8c69b87a8848aa075a7333a0e62d78cbf4b1b8eeae58b81c5");
const C_5: Fq = MontFp!("0xb2f8919bb3235bdf7837806d32eca5b9605515f4fe8fba521668a54ab4a1078");
const MINUS_C_5: Fq = MontFp!("0x19f3db6884cdca43c2b0d5792cd135accb1baea0b017046e859975ab54b5ef9b");

pub(super) struct Fq2Config;

impl Fp2Config for Fq2Config {
    type Fp = Fq;
    const NONRESIDUE: Fq = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Fq] = &[Fq::ONE, MontFp!("-1")];
}

#[derive(Clone, Copy)]
pub(super) struct Fq6Config;

impl Fp6Config for Fq6Config {
    type Fp2Config = Fq2Config;
    const NONRESIDUE: Fq2 = Fq2::new(Fq::ONE, Fq::ONE);
    /// ξ^((p^i − 1)/3).
    const FROBENIUS_COEFF_FP6_C1: &[Fq2] = &[
        Fq2::new(Fq::ONE, Fq::ZERO),
        Fq2::new(Fq::ZERO, OMEGA_2),
        Fq2::new(OMEGA, Fq::ZERO),
        Fq2::new(Fq::ZERO, Fq::ONE),
        Fq2::new(OMEGA_2, Fq::ZERO),
        Fq2::new(Fq::ZERO, OMEGA),
    ];
    /// Their squares.
    const FROBENIUS_COEFF_FP6_C2: &[Fq2] = &[
        Fq2::new(Fq::ONE, Fq::ZERO),
        Fq2::new(MINUS_OMEGA, Fq::ZERO),
        Fq2::new(OMEGA_2, Fq::ZERO),
        Fq2::new(MontFp!("-1"), Fq::ZERO),
        Fq2::new(OMEGA, Fq::ZERO),
        Fq2::new(MINUS_OMEGA_2, Fq::ZERO),
    ];
}

#[derive(Clone, Copy)]
pub(super) struct Fq12Config;

impl Fp12Config for Fq12Config {
    type Fp6Config = Fq6Config;
    const NONRESIDUE: Fp6<Fq6Config> = Fp6::new(Fq2::ZERO, Fq2::ONE, Fq2::ZERO);
    /// ξ^((p^i − 1)/6).
    const FROBENIUS_COEFF_FP12_C1: &[Fq2] = &[
        Fq2::new(Fq::ONE, Fq::ZERO),
        Fq2::new(C_1, MINUS_C_1),
        Fq2::new(MINUS_OMEGA_2, Fq::ZERO),
        Fq2::new(C_3, MINUS_C_3),
        Fq2::new(OMEGA, Fq::ZERO),
        Fq2::new(C_5, MINUS_C_5),
        Fq2::new(MontFp!("-1"), Fq::ZERO),
        Fq2::new(MINUS_C_1, C_1),
        Fq2::new(OMEGA_2, Fq::ZERO),
        Fq2::new(MINUS_C_3, C_3),
        Fq2::new(MINUS_OMEGA, Fq::ZERO),
        Fq2::new(MINUS_C_5, C_5),
    ];
}

pub(super) struct G1Config;

impl CurveConfig for G1Config {
    type BaseField = Fq;
    type ScalarField = Fr;
    const COFACTOR: &[u64] = &[1];
    const COFACTOR_INV: Fr = Fr::ONE;
}

impl SWCurveConfig for G1Config {
    type ZeroFlag = ();
    const COEFF_A: Fq = Fq::ZERO;
    const COEFF_B: Fq = MontFp!("2");
    const GENERATOR: Affine<Self> = Affine::new_unchecked(MontFp!("-1"), Fq::ONE);
}

pub(super) struct G2Config;

impl CurveConfig for G2Config {
    type BaseField = Fq2;
    type ScalarField = Fr;
    /// 2p − r.
    const COFACTOR: &[u64] =
        &[0xad00000000000019, 0xc2a2800000000016, 0xba344d8000000008, 0x2523648240000001];
    const COFACTOR_INV: Fr =
        MontFp!("0x1291b241200000009366c480000000018606000000000000c17fffffffffffff");
}

impl SWCurveConfig for G2Config {
    type ZeroFlag = ();
    const COEFF_A: Fq2 = Fq2::ZERO;
    const COEFF_B: Fq2 = Fq2::new(Fq::ONE, MontFp!("-1"));
    const GENERATOR: Affine<Self> = Affine::new_unchecked(
        Fq2::new(
            MontFp!("0x61a10bb519eb62feb8d8c7e8c61edb6a4648bbb4898bf0d91ee4224c803fb2b"),
            MontFp!("0x516aaf9ba737833310aa78c5982aa5b1f4d746bae3784b70d8c34c1e7d54cf3"),
        ),
        Fq2::new(
            MontFp!("0x21897a06baf93439a90e096698c822329bd0ae6bdbe09bd19f0e07891cd2b9a"),
            MontFp!("0xebb2b0e7c8b15268f6d4456f5f38d37b09006ffd739c9578a2d1aec6b3ace9b"),
        ),
    );
}

pub(super) struct Parameters;

impl BnConfig for Parameters {
    type Fp = Fq;
    type Fp2Config = Fq2Config;
    type Fp6Config = Fq6Config;
    type Fp12Config = Fq12Config;
    type G1Config = G1Config;
    type G2Config = G2Config;

    const X: &[u64] = &[0x4080_0000_0000_0001];
    const X_IS_NEGATIVE: bool = true;
    /// 6X − 2 in signed binary, lowest digit first.
    const ATE_LOOP_COUNT: &[i8] = &[
        0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 1, 0,
        0, 0, 0, -1, 0, 1,
    ];
    const TWIST_TYPE: TwistType = TwistType::D;
    const TWIST_MUL_BY_Q_X: Fq2 = Fq2::new(Fq::ZERO, OMEGA_2);
    const TWIST_MUL_BY_Q_Y: Fq2 = Fq2::new(MINUS_C_3, MINUS_C_3);
}
