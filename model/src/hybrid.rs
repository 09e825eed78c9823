//! Encryption from a key encapsulation.
//!
//! A ciphertext is the encapsulation, and then the masked message with a tag, each after its length
//! in four big-endian bytes. The mask and the tag depend on the key and not on the encapsulation,
//! so this hides no weakness of the KEM and adds none.

use shake::{ExtendableOutput, Shake256, Update, XofReader};

use crate::{Error, Result};

const TAG: usize = 16;

/// The ciphertext of `message`, from an encapsulation and its key.
pub(crate) fn seal(encapsulation: &[u8], key: &[u8], message: &[u8]) -> Vec<u8> {
    let body = masked(key, message);
    let sealed = [&body[..], &derive(b"tag", key, &body, TAG)].concat();
    [prefixed(encapsulation), prefixed(&sealed)].concat()
}

/// What the KEM is to decapsulate. It gets even a damaged ciphertext, whose bytes test its decoder.
pub(crate) fn encapsulation(ciphertext: &[u8]) -> &[u8] {
    split(ciphertext).map_or(ciphertext.get(4..).unwrap_or_default(), |(first, _)| first)
}

/// The message, given the key that the [`encapsulation`] gave.
pub(crate) fn open(ciphertext: &[u8], key: &[u8]) -> Result<Vec<u8>> {
    let sealed =
        split(ciphertext).and_then(|(_, rest)| split(rest)).filter(|(_, rest)| rest.is_empty());
    let parts = sealed.and_then(|(sealed, _)| sealed.split_last_chunk::<TAG>());
    let (body, tag) = parts.ok_or_else(|| Error::refused("the ciphertext is malformed"))?;
    if derive(b"tag", key, body, TAG) != tag {
        return Err(Error::refused("decapsulation gave another key than encapsulation"));
    }
    Ok(masked(key, body))
}

fn prefixed(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes(), bytes].concat()
}

fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = bytes.split_first_chunk()?;
    rest.split_at_checked(u32::from_be_bytes(*length) as usize)
}

fn masked(key: &[u8], bytes: &[u8]) -> Vec<u8> {
    derive(b"mask", key, &[], bytes.len())
        .iter()
        .zip(bytes)
        .map(|(mask, byte)| mask ^ byte)
        .collect()
}

fn derive(label: &[u8], key: &[u8], data: &[u8], length: usize) -> Vec<u8> {
    let mut hasher = Shake256::default();
    [label, &prefixed(key), data].into_iter().for_each(|part| hasher.update(part));
    let mut output = vec![0; length];
    hasher.finalize_xof().read(&mut output);
    output
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_key_opens_it() {
        let ciphertext = seal(b"capsule", b"key", b"message");
        assert_eq!(encapsulation(&ciphertext), b"capsule");
        assert_eq!(open(&ciphertext, b"key").unwrap(), b"message");
        assert!(open(&ciphertext, b"other").is_err());
    }

    #[test]
    fn it_refuses_every_change_but_one_to_the_encapsulation() {
        let ciphertext = seal(b"capsule", b"key", b"message");
        for at in 0..ciphertext.len() {
            let mut changed = ciphertext.clone();
            changed[at] ^= 1;
            assert_eq!(open(&changed, b"key").is_ok(), (4..11).contains(&at), "{at}");
            assert!(open(&ciphertext[..at], b"key").is_err());
        }
        assert!(open(&[&ciphertext[..], &[0]].concat(), b"key").is_err());
        assert_eq!(encapsulation(&ciphertext[..7]), b"cap");
    }
}
