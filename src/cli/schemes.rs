//! The built-in schemes.

use std::sync::Arc;

use veilcheck::{Scheme, bbs::Ciphersuite};
use veilcheck_faulty::{Dialect, Fault};
use veilcheck_model::bytes::Implementation;

use crate::exit::Failure;

pub const DEFAULT: &str = "fi-bf-bn254";

pub const REVOCABLE: &str = "fi-revocable-bn254";

pub struct BuiltIn {
    pub implementation: Arc<dyn Implementation>,
    pub about: &'static str,
    /// Its fault and how it shows itself, if it is not sound.
    pub fault: Option<(Fault, Dialect)>,
}

impl BuiltIn {
    pub fn name(&self) -> &str {
        &self.implementation.info().name
    }
}

pub fn all() -> Vec<BuiltIn> {
    let sound = |implementation, about| BuiltIn { implementation, about, fault: None };
    let shared_key = Scheme::new("shared-key")
        .version(env!("CARGO_PKG_VERSION"))
        .group_signature(|| veilcheck_shared_key::SharedKey);
    let mut all = vec![
        sound(
            Arc::new(veilcheck_reference::bn254()),
            "the paper's schemes on BN254, about 100 bits",
        ),
        sound(
            Arc::new(veilcheck_reference::bls12_381()),
            "the paper's schemes on BLS12-381, about 128 bits",
        ),
        sound(
            Arc::new(veilcheck_reference::with_open("fi-open-bn254")),
            "Furukawa and Imai's signature with the Open that the paper removes",
        ),
        sound(
            Arc::new(veilcheck_reference::with_revocation(REVOCABLE)),
            "the paper's signature with revocation",
        ),
        sound(
            Arc::new(veilcheck_reference::full_ident()),
            "Boneh-Franklin's FullIdent on BN254, which claims IND-ID-CCA",
        ),
        sound(
            Arc::new(veilcheck_bbs::scheme(Ciphersuite::Sha256)),
            "the CFRG's BBS signatures, in the ciphersuite BLS12-381-SHA-256",
        ),
        sound(
            Arc::new(veilcheck_bbs::scheme(Ciphersuite::Shake256)),
            "the CFRG's BBS signatures, in the ciphersuite BLS12-381-SHAKE-256",
        ),
        sound(
            Arc::new(shared_key),
            "the paper's trivial group signature: one Ed25519 key for all members",
        ),
    ];
    all.extend(
        veilcheck_faulty::odd::schemes()
            .into_iter()
            .map(|(scheme, about)| sound(scheme.into(), about)),
    );
    let families = veilcheck_faulty::families::sound().into_iter();
    all.extend(families.map(|(scheme, about)| sound(scheme.into(), about)));
    for fault in veilcheck_faulty::faults() {
        let dialects = [Dialect::Suite, Dialect::Blind].into_iter().take(if fault.has_one_form {
            1
        } else {
            2
        });
        all.extend(dialects.map(|dialect| BuiltIn {
            implementation: fault.scheme(dialect).into(),
            about: fault.about,
            fault: Some((fault, dialect)),
        }));
    }
    all
}

pub fn named(name: &str) -> Result<Arc<dyn Implementation>, Failure> {
    let all = all();
    let found =
        all.iter().find(|scheme| scheme.name() == name).map(|scheme| scheme.implementation.clone());
    found.ok_or_else(|| {
        Failure::unknown(
            "scheme",
            name,
            all.iter().map(BuiltIn::name),
            "`veilcheck list schemes` shows them all.",
        )
    })
}
