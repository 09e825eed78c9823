//! What makes a request recent: the user's minute, or a nonce that the SP gave out.

use ring::hmac::{self, HMAC_SHA256};

use super::seen::{Id, SKEW};
use crate::{net::Refusal, wire};

/// A nonce is the SP's minute, 16 random bytes and a MAC, so one that is never used costs no memory.
/// The MAC's key lives as long as the process.
pub(super) struct Nonces(hmac::Key);

impl Nonces {
    pub(super) fn new() -> Self {
        Self(hmac::Key::new(HMAC_SHA256, &wire::random()))
    }

    pub(super) fn issue(&self, now: u64) -> Vec<u8> {
        let body = [&now.to_be_bytes(), &wire::random()[..16]].concat();
        [&body, hmac::sign(&self.0, &body).as_ref()].concat()
    }

    /// The request's minute, and the nonce to cross off if it has one.
    pub(super) fn check(&self, freshness: &[u8], now: u64) -> Result<(u64, Option<Id>), Refusal> {
        let (minute, rest) = freshness
            .split_first_chunk()
            .ok_or_else(|| Refusal::bad("the request has no minute and no nonce"))?;
        let minute = u64::from_be_bytes(*minute);
        let is_recent = minute.abs_diff(now) <= SKEW;
        match rest.split_first_chunk() {
            None if rest.is_empty() && is_recent => Ok((minute, None)),
            None => Err(Refusal::forbidden(format!(
                "the request's minute is more than {SKEW} from its own; set the clock, or use --challenge"
            ))),
            Some((id, tag))
                if is_recent && hmac::verify(&self.0, &freshness[..24], tag).is_ok() =>
            {
                Ok((minute, Some(*id)))
            }
            Some(_) => Err(Refusal::forbidden("the nonce has expired, or is not its own")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn minutes_and_nonces_expire() {
        let (nonces, minute) = (Nonces::new(), 100_u64.to_be_bytes());
        let nonce = nonces.issue(100);
        for freshness in [&minute[..], &nonce] {
            let is_taken = |now| nonces.check(freshness, now).is_ok();
            assert_eq!([97, 98, 102, 103].map(is_taken), [false, true, true, false]);
        }
        assert!(Nonces::new().check(&nonce, 100).is_err());
        for length in (0..nonce.len()).filter(|&length| length != 8) {
            assert!(nonces.check(&nonce[..length], 100).is_err());
        }
    }
}
