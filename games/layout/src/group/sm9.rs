//! SM9's Barreto-Naehrig curve y² = x³ + 5, as parameters for arkworks.
//!
//! The tower is u² = −2, v³ = u, w² = v, and G2 lies on the twist y² = x³ + 5u.

use ark_ec::{
    CurveConfig,
    bn::{Bn, BnConfig, TwistType},
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::{
    AdditiveGroup, Field, Fp2, Fp2Config, Fp6, Fp6Config, Fp12Config, Fp256, MontBackend,
    MontConfig, MontFp,
};

pub(super) type Sm9 = Bn<Parameters>;

type Fq = Fp256<MontBackend<FqConfig, 4>>;
type Fr = Fp256<MontBackend<FrConfig, 4>>;
type Fq2 = Fp2<Fq2Config>;

// Arkworks needs of each `generator` only that it is no square.
#[derive(MontConfig)]
#[modulus = "82434016654578246444830763105245969129603161266935169637912592173415460324733"]
#[generator = "2"]
pub(super) struct FqConfig;

#[derive(MontConfig)]
#[modulus = "82434016654578246444830763105245969129316048019845143771873730126023764135717"]
#[generator = "2"]
pub(super) struct FrConfig;

// The powers of γ = u^((p − 1)/6), a twelfth root of unity in Fq. Frobenius takes w to γw.
const GAMMA_1: Fq = MontFp!("0x3f23ea58e5720bdb843c6cfa9c08674947c5c86e0ddd04eda91d8354377b698b");
const GAMMA_2: Fq = MontFp!("0xf300000002a3a6f2780272354f8b78f4d5fc11967be65334");
const GAMMA_3: Fq = MontFp!("0x6c648de5dc0a3f2cf55acc93ee0baf159f9d411806dc5177f5b21fd3da24d011");
const GAMMA_4: Fq = MontFp!("0xf300000002a3a6f2780272354f8b78f4d5fc11967be65333");
const GAMMA_5: Fq = MontFp!("0x2d40a38cf6983351711e5f99520347cc57d778a9f8ff4c8a4c949c7fa2a96686");
const GAMMA_7: Fq = MontFp!("0x771c15a71d319b1651c73e5559865ffbda2ccadd0c9de9ee3c5217d3abd5dbf2");
const GAMMA_8: Fq = MontFp!("0xb640000002a3a6f0e303ab4ff2eb2052a9f02115caef75e70f738991676af249");
const GAMMA_9: Fq = MontFp!("0x49db721a269967c4e0a8debc0783182f82555233139e9d63efbd7b54092c756c");
const GAMMA_10: Fq = MontFp!("0xb640000002a3a6f0e303ab4ff2eb2052a9f02115caef75e70f738991676af24a");
const GAMMA_11: Fq = MontFp!("0x88ff5c730c0b73a064e54bb6a38b7f78ca1b1aa1217ba25198dafea840a7def7");

const fn real(value: Fq) -> Fq2 {
    Fq2::new(value, Fq::ZERO)
}

pub(super) struct Fq2Config;

impl Fp2Config for Fq2Config {
    type Fp = Fq;
    const NONRESIDUE: Fq = MontFp!("-2");
    const FROBENIUS_COEFF_FP2_C1: &[Fq] = &[Fq::ONE, MontFp!("-1")];
}

#[derive(Clone, Copy)]
pub(super) struct Fq6Config;

impl Fp6Config for Fq6Config {
    type Fp2Config = Fq2Config;
    const NONRESIDUE: Fq2 = Fq2::new(Fq::ZERO, Fq::ONE);
    const FROBENIUS_COEFF_FP6_C1: &[Fq2] = &[
        real(Fq::ONE),
        real(GAMMA_2),
        real(GAMMA_4),
        real(MontFp!("-1")),
        real(GAMMA_8),
        real(GAMMA_10),
    ];
    const FROBENIUS_COEFF_FP6_C2: &[Fq2] =
        &[real(Fq::ONE), real(GAMMA_4), real(GAMMA_8), real(Fq::ONE), real(GAMMA_4), real(GAMMA_8)];
}

#[derive(Clone, Copy)]
pub(super) struct Fq12Config;

impl Fp12Config for Fq12Config {
    type Fp6Config = Fq6Config;
    const NONRESIDUE: Fp6<Fq6Config> = Fp6::new(Fq2::ZERO, Fq2::ONE, Fq2::ZERO);
    const FROBENIUS_COEFF_FP12_C1: &[Fq2] = &[
        real(Fq::ONE),
        real(GAMMA_1),
        real(GAMMA_2),
        real(GAMMA_3),
        real(GAMMA_4),
        real(GAMMA_5),
        real(MontFp!("-1")),
        real(GAMMA_7),
        real(GAMMA_8),
        real(GAMMA_9),
        real(GAMMA_10),
        real(GAMMA_11),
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
    const COEFF_B: Fq = MontFp!("5");
    const GENERATOR: Affine<Self> = Affine::new_unchecked(
        MontFp!("0x93de051d62bf718ff5ed0704487d01d6e1e4086909dc3280e8c4e4817c66dddd"),
        MontFp!("0x21fe8dda4f21e607631065125c395bbc1c1c00cbfa6024350c464cd70a3ea616"),
    );
}

pub(super) struct G2Config;

impl CurveConfig for G2Config {
    type BaseField = Fq2;
    type ScalarField = Fr;
    /// 2p − r.
    const COFACTOR: &[u64] =
        &[0xe57054b2f003bbd5, 0xf9f2934b1c0b51c8, 0xd603ab4ff58ec745, 0xb640000002a3a6f1, 0];
    const COFACTOR_INV: Fr =
        MontFp!("0x5b2000000151d379de01d5a7fd6b0a9430fbbbdadb388d74a8b3259f5fd192fc");
}

impl SWCurveConfig for G2Config {
    type ZeroFlag = ();
    const COEFF_A: Fq2 = Fq2::ZERO;
    const COEFF_B: Fq2 = Fq2::new(Fq::ZERO, MontFp!("5"));
    const GENERATOR: Affine<Self> = Affine::new_unchecked(
        Fq2::new(
            MontFp!("0x3722755292130b08d2aab97fd34ec120ee265948d19c17abf9b7213baf82d65b"),
            MontFp!("0x85aef3d078640c98597b6027b441a01ff1dd2c190f5e93c454806c11d8806141"),
        ),
        Fq2::new(
            MontFp!("0xa7cf28d519be3da65f3170153d278ff247efba98a71a08116215bba5c999a7c7"),
            MontFp!("0x17509b092e845c1266ba0d262cbee6ed0736a96fa347c8bd856dc76b84ebeb96"),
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

    const X: &[u64] = &[0x6000_0000_0058_f98a];
    const X_IS_NEGATIVE: bool = false;
    /// 6X + 2 in signed binary, lowest digit first.
    const ATE_LOOP_COUNT: &[i8] = &[
        0, -1, 0, 0, 0, 0, 1, 0, 1, 0, 0, -1, 0, -1, 0, 0, 0, -1, 0, -1, 0, 1, 0, 0, 0, 1, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 1, 0, 0, 1,
    ];
    const TWIST_TYPE: TwistType = TwistType::M;
    const TWIST_MUL_BY_Q_X: Fq2 = real(GAMMA_10);
    const TWIST_MUL_BY_Q_Y: Fq2 = real(GAMMA_9);
}
