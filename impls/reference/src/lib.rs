//! The paper's schemes, generic over the pairing, byte for byte as `docs/suite.md` gives them.
//!
//! The modules expose their arithmetic so that the seeded faults and the vector generator can
//! build on it. On BN254, none of it resists a timing attack.

pub mod algebra;
pub mod bf;
pub mod codec;
pub mod curves;
pub mod fi;
mod fixed_base;
mod full_ident;
pub mod hash;
pub mod open;
pub mod relay;
pub mod revocable;
mod windows;

use veilcheck_model::{
    Randomness, Scheme,
    claims::{Claims, Secrecy},
};

use curves::{Bls12_381, Bn254, Curve};
pub use revocable::with_revocation;

fn scheme<C: Curve>(name: &str) -> Scheme {
    Scheme::new(name)
        .version(env!("CARGO_PKG_VERSION"))
        .randomness(Randomness::Suite)
        .group_signature_with_proof(fi::FurukawaImai::<C>::default)
        .ibe(bf::BonehFranklin::<C>::default)
        .relay(|| relay::TableRelay)
}

/// `fi-bf-bn254`: all four parts on BN254, at about 100 bits.
pub fn bn254() -> Scheme {
    scheme::<Bn254>("fi-bf-bn254")
}

/// `fi-bf-bls12-381`: all four parts on BLS12-381, at about 128 bits.
pub fn bls12_381() -> Scheme {
    scheme::<Bls12_381>("fi-bf-bls12-381")
}

/// Furukawa-Imai with Open, on BN254, under `name`.
pub fn with_open(name: &str) -> Scheme {
    let make = open::WithOpen::<Bn254>::default;
    Scheme::new(name).version(env!("CARGO_PKG_VERSION")).group_signature(make).opening(make)
}

/// `bf-full-bn254`: Boneh-Franklin's FullIdent alone, which claims IND-ID-CCA.
pub fn full_ident() -> Scheme {
    let mut claims = Claims::default();
    claims.secrecy = Secrecy::Cca;
    Scheme::new("bf-full-bn254")
        .version(env!("CARGO_PKG_VERSION"))
        .ibe(full_ident::FullIdent::<Bn254>::default)
        .claims(claims)
}
