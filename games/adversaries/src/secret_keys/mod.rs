//! Finding a secret key: the issuer's, the key centre's or a member's.

mod in_plain_sight;
mod key_pair;
mod repetition;
mod short;

pub use in_plain_sight::{among_fields, in_plain_sight};
pub(crate) use key_pair::key_pairs;
pub(crate) use repetition::by_repetition;
pub(crate) use short::{by_logarithm, short_powers};

/// A guess at a secret key, with words that complete "the secret key was …".
pub type Candidate = (Vec<u8>, String);
