//! The messages' framing, and every label that keeps one use of a key apart from another.

use std::time::{SystemTime, UNIX_EPOCH};

use ring::digest::{SHA256, digest};
use veilcheck_model::{Coins, lists::pack_messages};

use crate::Mode;

/// The largest request that any role reads.
pub const MOST_REQUEST_BYTES: usize = 32 << 10;
/// The longest path, as it stands in the URL.
pub(crate) const MOST_PATH_BYTES: usize = 4000;
/// The largest file as printed, where the IBE takes the content whole.
pub(crate) const MOST_PRINTED_BYTES: u64 = 16 << 20;

pub(crate) mod label {
    pub(crate) const TEMP_ID: &[u8] = b"veilcheck-channel-v1 temp-id";
    pub(crate) const REQUEST: &[u8] = b"veilcheck-channel-v1 request";
    pub(crate) const KEY: &[u8] = b"veilcheck-channel-v1 key";
    pub(crate) const SEAL: &[u8] = b"veilcheck-channel-v1 seal";
    pub(crate) const CONTENT: &[u8] = b"veilcheck-channel-v1 content";
    pub(crate) const EPOCH: &[u8] = b"veilcheck-channel-v1 epoch";
    pub(crate) const MEMBER: &[u8] = b"veilcheck-channel-v1 member";
}

pub(crate) mod path {
    pub(crate) const JOIN: &str = "/join";
    pub(crate) const KEY: &str = "/key";
    pub(crate) const NONCE: &str = "/nonce";
    pub(crate) const REQUEST: &str = "/request";
    pub(crate) const UPDATES: &str = "/updates";
    /// No file is served under a name with a dot in front, so this is free in both modes.
    pub(crate) const EPOCH: &str = "/.epoch";
}

impl Mode {
    /// The `Content-Type` of its messages.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Protected => "application/x.veilcheck-v1",
            Self::AsPrinted => "application/x.veilcheck-as-printed-v1",
        }
    }
}

/// Each field after its length, in four bytes, big-endian.
pub fn join(fields: &[&[u8]]) -> Vec<u8> {
    pack_messages(fields)
}

/// The inverse of [`join`], if there are exactly `N` fields.
pub fn split<const N: usize>(bytes: &[u8]) -> Option<[&[u8]; N]> {
    split_all(bytes)?.try_into().ok()
}

/// The inverse of [`join`]. Unlike the model's reader of lists, it refuses one that was cut.
pub(crate) fn split_all(mut bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let mut fields = Vec::new();
    while !bytes.is_empty() {
        let (length, rest) = bytes.split_first_chunk()?;
        let (field, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        fields.push(field);
        bytes = rest;
    }
    Some(fields)
}

pub(crate) fn hash(fields: &[&[u8]]) -> [u8; 32] {
    digest(&SHA256, &join(fields)).as_ref().try_into().expect("SHA-256 gives 32 bytes")
}

pub(crate) fn random() -> [u8; 32] {
    *Coins::fresh().seed()
}

/// The TempID whose key only the holder of `ticket` can get.
pub(crate) fn temp_id(ticket: &[u8]) -> [u8; 32] {
    hash(&[label::TEMP_ID, ticket])
}

/// What a user signs for the SP. `freshness` is a minute or the SP's nonce.
pub(crate) fn request_statement(
    temp_id: &[u8],
    sp: &str,
    sealed: &[u8],
    freshness: &[u8],
) -> Vec<u8> {
    join(&[label::REQUEST, temp_id, sp.as_bytes(), sealed, freshness])
}

/// What a user signs for the KGC.
pub fn key_statement(temp_id: &[u8]) -> Vec<u8> {
    join(&[label::KEY, temp_id])
}

/// Minutes since 1970, on this machine's clock.
pub(crate) fn minute() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs() / 60)
}

/// The start of a value, for a log.
pub(crate) fn brief(bytes: &[u8]) -> String {
    format!("{}…", const_hex::encode(&bytes[..bytes.len().min(6)]))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use veilcheck_generators::{bytes, damaged, seeded};

    use super::*;

    #[test]
    fn fields_have_one_framing() {
        let bytes = join(&[b"ab", b""]);
        assert_eq!(split(&bytes), Some([&b"ab"[..], b""]));
        assert_eq!((split::<1>(&bytes), split::<3>(&bytes)), (None, None));
        assert!((0..bytes.len()).all(|length| split::<2>(&bytes[..length]).is_none()));
    }

    fn frame() -> impl Strategy<Value = Vec<u8>> {
        [bytes(40), bytes(4), bytes(40)].prop_map(|[a, b, c]| join(&[&a, &b, &c]))
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn a_frame_reads_back([a, b, c] in [bytes(300), bytes(4), bytes(40)]) {
            let frame = join(&[&a, &b, &c]);
            prop_assert_eq!(split(&frame), Some([&a[..], &b, &c]));
        }

        #[test]
        fn no_two_frames_have_the_same_fields(frame in damaged(frame())) {
            prop_assert!(split::<3>(&frame).is_none_or(|fields| join(&fields) == frame));
        }
    }
}
