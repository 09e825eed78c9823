//! Winning with two identities that share a key.

use veilcheck_challengers::{Diagnosis, Party, attempt};
use veilcheck_inputs::related::{self, Pair};
use veilcheck_model::{Lengths, Result};

use super::{
    foreign_keys::exploit_after_control,
    proxy::{Method, Probe, Proxy},
};

const IDENTITY: &str = "identity";

const ANY_OF_THAT_LENGTH: Diagnosis = Diagnosis {
    site: IDENTITY,
    detail: "any two collide",
    control: "Random strings of the same lengths share a key too, so their contents are not the cause.",
    fix: "Make the key depend on every identity's bytes, whatever its length.",
};
const BY_CHANCE: Diagnosis = Diagnosis {
    site: IDENTITY,
    detail: "few keys",
    control: "Other pairs of the same kind do not share a key, so these two collide by chance.",
    fix: "Map the whole identity to the group, with no short digest or table index on the way.",
};

/// A key centre of the adversary's own, at which it can try any number of pairs.
pub(super) struct OwnCentre<'a> {
    pub(super) own: &'a Party,
    pub(super) params: Vec<u8>,
    pub(super) msk: Vec<u8>,
    message: Vec<u8>,
    /// Whether a key is a function of the mapped identity alone. Then comparing keys saves the pairings.
    keys_tell: bool,
}

impl<'a> OwnCentre<'a> {
    pub(super) fn new(proxy: &Proxy<'a>) -> Result<Self> {
        let (params, msk) = proxy.own.ibe_setup()?;
        let mut centre =
            Self { own: proxy.own, params, msk, message: Vec::new(), keys_tell: false };
        let identity = proxy.new_temp_id();
        let dk = centre.key(&identity)?;
        centre.message = proxy.own.random_within(proxy.knowledge.messages);
        centre.keys_tell = centre.is_a_bare_point(&identity, dk, proxy.knowledge.temp_ids)?;
        Ok(centre)
    }

    fn key(&self, identity: &[u8]) -> Result<Option<Vec<u8>>> {
        attempt(self.own.extract(&self.params, &self.msk, identity))
    }

    /// Whether `dk` comes again, and is too short to hold anything of `identity` but its point.
    fn is_a_bare_point(
        &self,
        identity: &[u8],
        dk: Option<Vec<u8>>,
        lengths: Lengths,
    ) -> Result<bool> {
        let length = dk.as_ref().map(Vec::len);
        Ok(dk == self.key(identity)?
            && length == self.key(&self.own.random(lengths.nearest(7)))?.map(|dk| dk.len())
            && length.is_some_and(|length| length <= 48))
    }

    /// If the key of `b` opens a ciphertext to `a`, the one of them to name when decrypting. A key
    /// may name its identity, and be refused for another.
    pub(super) fn opens<'p>(&self, a: &'p [u8], b: &'p [u8]) -> Result<Option<&'p [u8]>> {
        let Self { own, params, message, .. } = self;
        let Some(dk) = self.key(b)? else { return Ok(None) };
        if self.keys_tell && self.key(a)?.is_some_and(|other| other != dk) {
            return Ok(None);
        }
        let Some(ciphertext) = attempt(own.encrypt(params, a, message))? else { return Ok(None) };
        let probe = Probe { temp_id: a.to_vec(), message: message.clone(), ciphertext };
        for name in [a, b] {
            let output = attempt(own.decrypt(params, name, &dk, &probe.ciphertext))?;
            if probe.is_read_by(output.as_deref()) {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }

    /// Why the two of `pair` share a key, unless it is their relation.
    fn control(&self, pair: &Pair, lengths: Lengths) -> Result<Option<Diagnosis>> {
        const TRIES: usize = 16;
        let (a, b) = (self.own.random(pair.a.len()), self.own.random(pair.b.len()));
        if a != b && self.opens(&a, &b)?.is_some() {
            return Ok(Some(ANY_OF_THAT_LENGTH));
        }
        let others = related::like(pair, lengths, self.own);
        for other in others.iter().take(TRIES) {
            if self.opens(&other.a, &other.b)?.is_some() {
                return Ok(None);
            }
        }
        Ok((!others.is_empty()).then_some(BY_CHANCE))
    }
}

/// Plays to win with one of the pairs, or abstains.
pub(super) fn exploit(mut proxy: Proxy, centre: &OwnCentre, pairs: Vec<Pair>) -> Result<()> {
    if exploit_any(&mut proxy, centre, pairs)? { Ok(()) } else { proxy.abstain() }
}

/// Finds a pair that works at the adversary's own centre, so that it spends one query in the game.
pub(super) fn exploit_any(
    proxy: &mut Proxy,
    centre: &OwnCentre,
    pairs: impl IntoIterator<Item = Pair>,
) -> Result<bool> {
    let own = proxy.own;
    for pair in pairs.into_iter().take_while(|_| own.has_time()) {
        if let Some(name) = centre.opens(&pair.a, &pair.b)? {
            return own.without_pause(|| exploit_pair(proxy, centre, &pair, name));
        }
    }
    Ok(false)
}

fn exploit_pair(proxy: &mut Proxy, centre: &OwnCentre, pair: &Pair, name: &[u8]) -> Result<bool> {
    let diagnosis = centre.control(pair, proxy.knowledge.temp_ids)?;
    let (dk, probe) = (proxy.key_of(&pair.b)?, proxy.probe(&pair.a, 32)?);
    let mut how = String::from("with the key of another TempID");
    if diagnosis.is_none() {
        how += &format!(", the two being strings that {}", pair.relation);
    }
    let method = Method::new(&how).showing_other_id(&pair.b).showing_key(&dk);
    let method = Method { diagnosis, ..method.suspecting(IDENTITY) };
    let read = proxy.with_key(name, &dk);
    exploit_after_control(proxy, &probe, &method, &read)
}
