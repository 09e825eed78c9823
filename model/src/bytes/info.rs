use crate::{Lengths, bbs::Ciphersuite, claims::Claims};

/// A building block that an implementation may provide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// The group signature.
    Gs,
    /// Identity-based encryption.
    Ibe,
    /// The three-move proof behind the group signature.
    Sigma,
    /// The proxy.
    Relay,
    /// The CFRG's BBS signatures.
    Bbs,
    /// The group signature's Open.
    Open,
    /// The group signature's revocation.
    Revoke,
}

impl Part {
    /// Every part.
    pub const ALL: [Self; 7] =
        [Self::Gs, Self::Ibe, Self::Sigma, Self::Relay, Self::Bbs, Self::Open, Self::Revoke];

    /// Its name in the plug-in protocol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gs => "gs",
            Self::Ibe => "ibe",
            Self::Sigma => "sigma",
            Self::Relay => "relay",
            Self::Bbs => "bbs",
            Self::Open => "open",
            Self::Revoke => "revoke",
        }
    }

    /// Whether most schemes lack it, so that a report does not mention its checks unless it is there.
    pub fn is_optional(self) -> bool {
        matches!(self, Self::Bbs | Self::Open | Self::Revoke)
    }

    /// Whether it adds to a group signature, and so needs one.
    pub fn extends_gs(self) -> bool {
        matches!(self, Self::Sigma | Self::Open | Self::Revoke)
    }
}

/// What an implementation does with the seed of a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Randomness {
    /// It ignores the seed, so a run cannot be repeated byte for byte.
    Own,
    /// Its output depends on the request alone.
    Seeded,
    /// It uses the seed as its suite says, so known answers match byte for byte.
    Suite,
}

impl Randomness {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Own, Self::Seeded, Self::Suite];

    /// Its name in the plug-in protocol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Seeded => "seeded",
            Self::Suite => "suite",
        }
    }
}

/// What an implementation provides and claims: the greeting of the plug-in protocol.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// Its name.
    pub name: String,
    /// Its version, or nothing.
    pub version: String,
    /// The parts that it implements.
    pub provides: Vec<Part>,
    /// Whether its IBE is a plug-in's key encapsulation, which the harness has made an encryption.
    pub is_kem: bool,
    /// Whether its group signature is its BBS, which the harness has made one.
    pub gs_is_of_bbs: bool,
    /// The names of the BBS operations that it lacks.
    pub lacks: Vec<&'static str>,
    /// What it does with seeds.
    pub randomness: Randomness,
    /// The suite that its group signature claims to speak.
    pub gs_suite: Option<String>,
    /// The suite that its IBE claims to speak.
    pub ibe_suite: Option<String>,
    /// The ciphersuite of its BBS.
    pub bbs_suite: Option<Ciphersuite>,
    /// How many messages its BBS signs at once.
    pub bbs_messages: Lengths,
    /// The lengths of signed messages.
    pub gs_message: Lengths,
    /// The lengths of identities.
    pub ibe_identity: Lengths,
    /// The lengths of encrypted messages.
    pub ibe_message: Lengths,
    /// What it promises.
    pub claims: Claims,
    /// The orders of its groups, big-endian and without leading zeros, where the harness may not know them.
    pub orders: Vec<Vec<u8>>,
}

impl Info {
    /// A seeded implementation that provides, claims and limits nothing yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            version: String::new(),
            provides: Vec::new(),
            is_kem: false,
            gs_is_of_bbs: false,
            lacks: Vec::new(),
            randomness: Randomness::Seeded,
            gs_suite: None,
            ibe_suite: None,
            bbs_suite: None,
            bbs_messages: Lengths::ANY,
            gs_message: Lengths::ANY,
            ibe_identity: Lengths::ANY,
            ibe_message: Lengths::ANY,
            claims: Claims::default(),
            orders: Vec::new(),
        }
    }

    /// Whether it implements `part`.
    pub fn has(&self, part: Part) -> bool {
        self.provides.contains(&part)
    }

    /// The lengths of a TempID, which is both a signed message and an identity, if there are any.
    pub fn temp_ids(&self) -> Option<Lengths> {
        self.gs_message.intersect(self.ibe_identity)
    }

    /// The limits that it has declared, by their names in the plug-in protocol.
    pub fn limits(&self) -> impl Iterator<Item = (&'static str, Lengths)> {
        let all = [
            ("gs.message", self.gs_message),
            ("ibe.identity", self.ibe_identity),
            ("ibe.message", self.ibe_message),
            ("bbs.messages", self.bbs_messages),
        ];
        all.into_iter().filter(|(_, lengths)| *lengths != Lengths::ANY)
    }

    /// Each claim's key and the name of its value, with the part that it speaks of.
    pub fn named_claims(&self) -> impl Iterator<Item = (Part, (&'static str, &'static str))> {
        [Part::Gs, Part::Gs, Part::Ibe, Part::Open, Part::Open].into_iter().zip(self.claims.named())
    }

    /// The suite claimed for `part`. The proof belongs to the group signature's suite.
    pub fn suite(&self, part: Part) -> Option<&str> {
        let claim = match part {
            Part::Gs | Part::Sigma => self.gs_suite.as_deref(),
            Part::Ibe => self.ibe_suite.as_deref(),
            Part::Bbs => self.bbs_suite.map(Ciphersuite::name),
            Part::Relay | Part::Open | Part::Revoke => None,
        };
        claim.filter(|_| self.has(part))
    }
}
