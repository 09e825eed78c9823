//! What a scheme promises. A win outside its claims is a note, and no finding.

/// A scheme's claims. The default ones are the paper's.
///
/// ```
/// # use veilcheck_model::{Scheme, claims::{Anonymity, Claims}};
/// let mut claims = Claims::default();
/// claims.anonymity = Anonymity::Selfless;
/// let scheme = Scheme::new("pointcheval-sanders").claims(claims);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claims {
    /// Which forgeries count.
    pub unforgeability: Unforgeability,
    /// What the adversary may hold.
    pub anonymity: Anonymity,
    /// Which oracles the adversary has.
    pub secrecy: Secrecy,
    /// With Open: whether signers stay hidden from one who can have other signatures opened.
    pub opening: Opening,
    /// With Open: whether the issuer might frame a member.
    pub issuer: Issuer,
}

/// Which forgeries count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unforgeability {
    /// Any pair of a message and a signature that the oracle did not give.
    #[default]
    Strong,
    /// Only a signature on a new message.
    Existential,
}

/// Against whom a signature hides its signer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Anonymity {
    /// Even against one who holds every member's key.
    #[default]
    Full,
    /// Against one who holds neither of the two challenged members' keys.
    Selfless,
    /// Against nobody: signatures may be linked.
    None,
}

/// Against whom a ciphertext hides its message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Secrecy {
    /// IND-ID-CPA: one who may have the key of any other identity.
    #[default]
    Cpa,
    /// IND-ID-CCA: one who may also have any other ciphertext decrypted.
    Cca,
}

/// Against whom a signature that can be opened hides its signer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Opening {
    /// CCA-anonymity: one who may have any other signature opened.
    #[default]
    Cca,
    /// One who has nothing opened.
    Cpa,
}

/// What the issuer of a group with Open is trusted with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Issuer {
    /// Not even the issuer can make a signature that opens to an honest member.
    #[default]
    Untrusted,
    /// It could, and is trusted not to.
    Trusted,
}

/// One kind of claim, as the plug-in protocol writes it.
#[doc(hidden)]
pub trait Claim: Copy + PartialEq + 'static {
    /// Its key in the greeting's `claims`.
    const KEY: &str;
    /// Each value with its name.
    const NAMES: &[(Self, &str)];

    /// The name of this value.
    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).map_or("", |(_, name)| name)
    }
}

impl Claim for Unforgeability {
    const KEY: &str = "unforgeability";
    const NAMES: &[(Self, &str)] = &[(Self::Strong, "strong"), (Self::Existential, "existential")];
}

impl Claim for Anonymity {
    const KEY: &str = "anonymity";
    const NAMES: &[(Self, &str)] =
        &[(Self::Full, "full"), (Self::Selfless, "selfless"), (Self::None, "none")];
}

impl Claim for Secrecy {
    const KEY: &str = "secrecy";
    const NAMES: &[(Self, &str)] = &[(Self::Cpa, "cpa"), (Self::Cca, "cca")];
}

impl Claim for Opening {
    const KEY: &str = "opening";
    const NAMES: &[(Self, &str)] = &[(Self::Cca, "cca"), (Self::Cpa, "cpa")];
}

impl Claim for Issuer {
    const KEY: &str = "issuer";
    const NAMES: &[(Self, &str)] = &[(Self::Untrusted, "untrusted"), (Self::Trusted, "trusted")];
}

impl Claims {
    /// Each claim's key and the name of its value.
    #[doc(hidden)]
    pub fn named(self) -> [(&'static str, &'static str); 5] {
        [
            (Unforgeability::KEY, self.unforgeability.name()),
            (Anonymity::KEY, self.anonymity.name()),
            (Secrecy::KEY, self.secrecy.name()),
            (Opening::KEY, self.opening.name()),
            (Issuer::KEY, self.issuer.name()),
        ]
    }
}
