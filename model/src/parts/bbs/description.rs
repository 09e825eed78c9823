//! The part `bbs`.

use super::{Ciphersuite, as_group_signature::DERIVATION};
use crate::{
    Field, Form, Limit, Op, PartDescription, Request, Suites, Trust, claims::Claim, lists, part,
};

const SK: Field = Field::own("sk", Form::Key);
const PK: Field = Field::foreign("pk", Form::Key);
const HEADER: Field = string("header");
const PH: Field = string("ph");
const MESSAGES: Field = Field::foreign("messages", Form::List(Limit::BBS_MESSAGES));
const DISCLOSED: Field = Field::foreign("disclosed_messages", Form::Sublist(Limit::BBS_MESSAGES));
const INDEXES: Field = Field::foreign("disclosed_indexes", Form::Indexes);
const SIGNATURE: Field = Field::hostile("signature", Form::Encoded);
const PROOF: Field = Field::hostile("proof", Form::Encoded);

const fn string(name: &'static str) -> Field {
    Field::foreign(name, Form::String(None))
}

/// The issuer chooses every input of its own operations.
const fn own(field: Field) -> Field {
    Field { trust: Trust::Own, ..field }
}

part! {
    BBS "bbs", "BBS signatures";
    BBS_KEYGEN "bbs.keygen"
        (own(string("key_material")), own(string("key_info")), own(string("key_dst"))) -> (SK, PK);
    BBS_SIGN "bbs.sign" (SK, own(PK), own(HEADER), own(MESSAGES)) -> (SIGNATURE);
    BBS_VERIFY "bbs.verify" (PK, SIGNATURE, HEADER, MESSAGES) -> (Field::VALID);
    BBS_PROOF_GEN "bbs.proof_gen" (PK, SIGNATURE, HEADER, PH, MESSAGES, INDEXES, Field::SEED) -> (PROOF);
    BBS_PROOF_VERIFY "bbs.proof_verify" (PK, PROOF, HEADER, PH, DISCLOSED, INDEXES) -> (Field::VALID);
}

impl Limit {
    /// How many messages one signature has.
    pub const BBS_MESSAGES: Self = Self { name: "bbs.messages", unit: "message" };
}

pub(crate) const PART: PartDescription = PartDescription {
    claims: &[Claim::UNFORGEABILITY, Claim::ANONYMITY],
    limits: &[Limit::BBS_MESSAGES],
    suites: Suites::OneOf(&[Ciphersuite::Sha256.name(), Ciphersuite::Shake256.name()]),
    items: |request| Some((Limit::BBS_MESSAGES, signed_messages(request)?)),
    gives: Some(DERIVATION),
    ..BASE
};

/// The number of signed messages that a request speaks of.
fn signed_messages(request: &Request) -> Option<usize> {
    /// Three points and four scalars, after which a proof has a scalar for each hidden message.
    const SHORTEST_PROOF: usize = 272;
    match request.op() {
        Op::BBS_KEYGEN => None,
        Op::BBS_PROOF_VERIFY => {
            let hidden = request.get("proof").len().saturating_sub(SHORTEST_PROOF) / 32;
            Some(hidden + lists::indexes(request.get("disclosed_indexes")).len())
        }
        _ => Some(lists::messages(request.get("messages")).len()),
    }
}
