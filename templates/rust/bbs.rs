//! Call your library in each method, and turn its errors into refusals with
//! `.map_err(veilcheck::Error::refused)`. Hand each input on as it comes: a check that you add here
//! would hide one that the library misses.
//!
//! If it lacks an operation, delete that method and list the others in `fn operations`.

use veilcheck::{
    Coins, Result,
    bbs::{Bbs, Ciphersuite, Credential, Presentation},
};

#[derive(Default)]
pub struct MyScheme;

/// Stands in for your library, so that the project runs as it is.
fn example() -> impl Bbs {
    veilcheck::reference_bbs(Ciphersuite::Sha256)
}

impl Bbs for MyScheme {
    fn ciphersuite(&self) -> Ciphersuite {
        Ciphersuite::Sha256
    }

    /// Gives (sk, pk).
    fn keygen(&self, material: &[u8], info: &[u8], dst: &[u8]) -> Result<(Vec<u8>, Vec<u8>)> {
        example().keygen(material, info, dst)
    }

    fn sign(&self, sk: &[u8], pk: &[u8], header: &[u8], messages: &[Vec<u8>]) -> Result<Vec<u8>> {
        example().sign(sk, pk, header, messages)
    }

    /// `held` has `pk`, `signature`, `header` and `messages`.
    fn verify(&self, held: &Credential) -> Result<bool> {
        example().verify(held)
    }

    /// A library that draws its own randomness ignores the coins.
    fn proof_gen(
        &self,
        held: &Credential,
        ph: &[u8],
        indexes: &[usize],
        coins: Coins,
    ) -> Result<Vec<u8>> {
        example().proof_gen(held, ph, indexes, coins)
    }

    /// `shown` has `pk`, `proof`, `header`, `ph`, `disclosed_messages` and `disclosed_indexes`.
    fn proof_verify(&self, shown: &Presentation) -> Result<bool> {
        example().proof_verify(shown)
    }
}

veilcheck::conformance!(MyScheme);
