//! Reading a Boneh-Franklin ciphertext whose k is known. The mask comes from
//! e(Q, params)^k = e(Q^k, params), and the scheme's own extraction computes Q^k.

use sha2::{Digest, Sha256};
use veilcheck_challengers::{Party, attempt};
use veilcheck_layout::{Content, Cyclic, Pairing, Point, Value, hashes};
use veilcheck_model::Result;

use crate::{exponents::Randomness, secret_keys::key_pairs, survey::Formats};

/// Reads ciphertexts to one TempID.
pub(super) struct Eavesdropper<'a> {
    pub(super) own: &'a Party,
    pub(super) formats: &'a Formats,
    pub(super) params: &'a [u8],
    pub(super) temp_id: &'a [u8],
    pub(super) randomness: &'a Randomness,
}

/// A centre that has a ciphertext's U as its public key, and its k as its master key.
struct Centre {
    params: Vec<u8>,
    msk: Vec<u8>,
    /// The challenger's public key.
    replaced: Point,
    ciphertext: Value,
    /// The leaf of U.
    u: usize,
}

impl Eavesdropper<'_> {
    fn centre(&self, ciphertext: &[u8]) -> Option<Centre> {
        let (ciphertext, msk) =
            (self.formats.read("ciphertext", ciphertext)?, self.formats.sample("msk")?);
        let pair = key_pairs(self.formats, ["params", "msk"]).pop()?;
        let (params, (u, point)) =
            (self.formats.read("params", self.params)?, ciphertext.points().into_iter().next()?);
        Some(Centre {
            params: params.with_point(pair.public, &point)?.bytes(),
            msk: msk.with_scalar(pair.secret, &self.randomness.of(&ciphertext)?)?.bytes(),
            replaced: params.point(pair.public)?,
            ciphertext,
            u,
        })
    }

    /// That centre, and the TempID's key there, which is Q^k.
    fn key(&self, ciphertext: &[u8]) -> Result<Option<(Centre, Vec<u8>)>> {
        let Some(centre) = self.centre(ciphertext) else { return Ok(None) };
        Ok(attempt(self.own.extract(&centre.params, &centre.msk, self.temp_id))?
            .map(|dk| (centre, dk)))
    }

    /// With params in the place of U, the scheme's decryption computes e(Q^k, params). That is the
    /// shared value, unless U is hashed too.
    pub(super) fn decrypt(&self, ciphertext: &[u8]) -> Result<Option<Vec<u8>>> {
        let Some((centre, dk)) = self.key(ciphertext)? else { return Ok(None) };
        let Some(changed) = centre.ciphertext.with_point(centre.u, &centre.replaced) else {
            return Ok(None);
        };
        attempt(self.own.decrypt(&centre.params, self.temp_id, &dk, &changed.bytes()))
    }

    /// The first `length` bytes of the message under each guess at the mask's hash.
    pub(super) fn guesses(&self, ciphertext: &[u8], length: usize) -> Result<Vec<Vec<u8>>> {
        let guesses = self.key(ciphertext)?.and_then(|(centre, dk)| {
            let shared = self.formats.points_in("dk", &dk).first()?.pair(&centre.replaced)?;
            unmask(&centre, &shared, length)
        });
        Ok(guesses.unwrap_or_default())
    }
}

fn unmask(centre: &Centre, shared: &Pairing, length: usize) -> Option<Vec<Vec<u8>>> {
    let u = centre.ciphertext.leaf_bytes(centre.u)?;
    let body =
        centre.ciphertext.leaves()[centre.u..].iter().find_map(|leaf| match &leaf.content {
            Content::Opaque(bytes) => bytes.get(..length),
            _ => None,
        })?;
    let values = [shared.clone(), shared.negated()];
    let mut outputs = Vec::new();
    for value in values.iter().flat_map(|value| (0..Pairing::FORMS).map(|form| value.bytes(form))) {
        for label in [hashes::label(centre.replaced.group(), "BF-MASK"), Vec::new()] {
            for parts in [[&label, u, &value], [&label, &value, u], [&label, &value, &[]]] {
                let input = parts.concat();
                for mask in [hashes::shake(&[&input], length), Sha256::digest(&input).to_vec()] {
                    outputs.push(mask.iter().zip(body).map(|(mask, byte)| mask ^ byte).collect());
                }
            }
        }
    }
    Some(outputs)
}
