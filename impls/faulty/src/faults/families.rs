//! Faults in other constructions than the paper's.

use super::fault;
use crate::{
    Fault,
    families::{Envelope, Family, Flaw, Variety},
    hooks::Hook,
};

const fn of(family: Family, envelope: Envelope, flaw: Flaw) -> Hook {
    Hook::Family(Variety { family, envelope, flaw })
}

pub(super) const ANONYMITY: &[Fault] = &[
    fault(
        "bbs-one-blinding-factor",
        "BBS with r1 = 1, so that Bbar + e·Abar = D",
        of(Family::Bbs, Envelope::Json, Flaw::Unblinded),
    )
    .found_by(&["key-relations"]),
    fault(
        "ps-claims-full-anonymity",
        "Pointcheval-Sanders claims to hide a signer from the holder of its key",
        of(Family::PointchevalSanders, Envelope::Der, Flaw::ClaimsTooMuch),
    ),
];

pub(super) const SECRECY: &[Fault] = &[
    fault(
        "bb-master-point-in-params",
        "Boneh-Boyen's parameters hold the master point, which with the identity is a key",
        of(Family::BonehBoyen, Envelope::Json, Flaw::MasterPointPublished),
    )
    .found_by(&["degenerate-keys"]),
    fault(
        "bb-keys-share-r",
        "all Boneh-Boyen keys of a centre have one r, so two give any third",
        of(Family::BonehBoyen, Envelope::Prefixed, Flaw::SharedRandomness),
    )
    .found_by(&["combined-keys"]),
];

pub(super) const FORGERY: &[Fault] = &[
    fault(
        "ps-identity-accepted",
        "Pointcheval-Sanders takes the identity, so a key with both points zeroed signs for any group",
        of(Family::PointchevalSanders, Envelope::Json, Flaw::IdentityAccepted),
    )
    .found_by(&["degenerate-keys"]),
    fault(
        "bbs-hash-misses-d",
        "BBS leaves D out of the challenge, so D and its two responses can be negated",
        of(Family::Bbs, Envelope::Der, Flaw::PointUnhashed),
    ),
    fault(
        "json-read-leniently",
        "a Schnorr signature's JSON is taken in any spelling",
        of(Family::Schnorr, Envelope::Json, Flaw::AnySpelling),
    )
    .found_by(&["respellings"]),
    fault(
        "der-read-as-ber",
        "a BBS proof's DER is taken with lengths that are not the shortest",
        of(Family::Bbs, Envelope::Der, Flaw::AnySpelling),
    ),
    fault(
        "schnorr-nonce-of-96-bits",
        "a Schnorr signature's nonce has 96 bits",
        of(Family::Schnorr, Envelope::Der, Flaw::ShortNonce),
    )
    .found_by(&["nonces-to-key"]),
    fault(
        "ps-nonce-from-the-message",
        "Pointcheval-Sanders derives its nonce from the key and the message, and its challenge varies",
        of(Family::PointchevalSanders, Envelope::Prefixed, Flaw::DerivedNonce),
    ),
];

pub(super) const ROBUSTNESS: &[Fault] = &[
    fault(
        "list-length-trusted",
        "a BBS proof's list is indexed before it is counted",
        of(Family::Bbs, Envelope::Json, Flaw::CountTrusted),
    )
    .found_by(&["gs-fields"]),
    fault(
        "sk-point-off-the-curve",
        "Sakai-Kasahara's C1 is unwrapped once its envelope is in order",
        of(Family::SakaiKasahara, Envelope::Der, Flaw::PointTrusted),
    )
    .found_by(&["ibe-fields"]),
];
