//! Identities whose short digests collide, found without comparing their keys.

use foldhash::HashMap;
use veilcheck_challengers::{ByProfile, Party, attempt};
use veilcheck_inputs::related::Pair;
use veilcheck_layout::{Logarithms, Point, Value, hashes};
use veilcheck_model::{Lengths, Result};

use crate::survey::Formats;

const BYTES_TO_MATCH: ByProfile<usize> = ByProfile { quick: 3, standard: 4, audit: 4 };
/// The most bits of a digest that is read out of ciphertexts, and of the logarithm that shows it.
const DIGEST_BITS: u32 = 24;
const SEARCH_BITS: u32 = DIGEST_BITS + 2;

/// For each common hash, two identities that agree in its first few bytes, and two in its last.
pub(super) fn under_common_hashes(own: &Party, lengths: Lengths) -> impl Iterator<Item = Pair> {
    let (width, start) = (own.effort(BYTES_TO_MATCH), own.random_within(lengths));
    let searches = hashes::PLAIN.into_iter().flat_map(|hash| [(hash, false), (hash, true)]);
    searches.filter_map(move |(hash, is_at_the_end)| {
        let identity = |count: u32| {
            let mut identity = start.clone();
            identity.iter_mut().zip(count.to_le_bytes()).for_each(|(byte, change)| *byte ^= change);
            identity
        };
        let mut owners = HashMap::default();
        let (a, b) = (0..16 << (4 * width)).find_map(|count| {
            let digest = hash(&identity(count));
            let kept = &digest[if is_at_the_end { digest.len() - width } else { 0 }..][..width];
            let kept = kept.iter().fold(0_u32, |number, &byte| number << 8 | u32::from(byte));
            Some((identity(owners.insert(kept, count)?), identity(count)))
        })?;
        let relation = format!("agree in {width} bytes at one end of a common hash");
        (a != b).then_some(Pair { a, b, relation })
    })
}

/// Reads an identity's digest out of a ciphertext (g^k, F(id)^k). Under parameters that are short
/// powers of g, F(id) is one too if few bits count, and the second point is that power of the first.
pub(super) struct DigestReader<'a> {
    own: &'a Party,
    formats: &'a Formats,
    params: Vec<u8>,
    /// The places of g^k and F(id)^k among a ciphertext's points.
    places: [usize; 2],
    /// How far it searches.
    bits: u32,
}

impl<'a> DigestReader<'a> {
    /// None unless few bits of an identity count.
    pub(super) fn new(
        own: &'a Party,
        formats: &'a Formats,
        lengths: Lengths,
    ) -> Result<Option<Self>> {
        /// More public points than this are one for each bit. If they are all g, F(id) counts the ones.
        const FEW_POINTS: usize = 8;
        let Some(params) = formats.sample("params") else { return Ok(None) };
        let has_one_for_each_bit = params.points().len() > FEW_POINTS;
        let points = formats.sample("ciphertext").map_or(0, |sample| sample.points().len().min(3));
        let pairs = (0..points).flat_map(|a| (0..points).map(move |b| [a, b]));
        for places in pairs.filter(|[a, b]| a != b) {
            let all_generators = as_powers(formats, &params, |_| 1);
            let mut reader =
                Self { own, formats, params: all_generators, places, bits: SEARCH_BITS };
            let Some(first) = reader.digest(&own.random_within(lengths))? else { continue };
            if has_one_for_each_bit && first <= DIGEST_BITS.into() {
                reader.params = as_powers(formats, &params, |place| 1 << (place % DIGEST_BITS));
            } else if has_one_for_each_bit {
                continue;
            }
            let digest = || reader.digest(&own.random_within(lengths));
            let digests = [digest()?, digest()?, digest()?];
            if digests.iter().any(|one| *one != digests[0]) {
                let greatest = digests.into_iter().flatten().max().unwrap_or(0);
                reader.bits = SEARCH_BITS.min(greatest.max(1).ilog2() + 3);
                return Ok(Some(reader));
            }
        }
        Ok(None)
    }

    pub(super) fn digest(&self, identity: &[u8]) -> Result<Option<u64>> {
        let message = self.own.random_within(self.own.limits().plaintext);
        let ciphertext = attempt(self.own.encrypt(&self.params, identity, &message))?;
        let points = self.formats.points_in("ciphertext", &ciphertext.unwrap_or_default());
        let [Some(base), Some(power)] = self.places.map(|place| points.get(place)) else {
            return Ok(None);
        };
        Ok(logarithm(self.formats, base, power, self.bits))
    }
}

/// The n with `base` = g^k and `power` = g^(k·n), each for the generator of its own group.
fn logarithm(formats: &Formats, base: &Point, power: &Point, bits: u32) -> Option<u64> {
    if base.group() == power.group() {
        return Logarithms::new(base, bits).find(power, bits);
    }
    let paired_base = base.pair(&formats.generator(power.group()))?;
    let paired_power = power.pair(&formats.generator(base.group()))?;
    Logarithms::new(&paired_base, bits).find(&paired_power, bits)
}

/// The parameters with each point as its generator to the power that its place in its group gives.
fn as_powers(formats: &Formats, params: &Value, power: impl Fn(u32) -> u32) -> Vec<u8> {
    let (mut changed, mut counts) = (params.clone(), HashMap::<_, u32>::default());
    for (leaf, point) in params.points() {
        let (group, place) = (point.group(), counts.entry(point.group()).or_default());
        let known = formats.generator(group) * group.scalar(power(*place));
        changed = changed.with_point(leaf, &known).unwrap_or(changed);
        *place += 1;
    }
    changed.bytes()
}
