//! Keys g^(u + r·F(id)) that share r, as careless Boneh-Boyen and Waters keys do. F is linear in the
//! identity's hash or in its bits, so a key is the same combination of others as its hash is of theirs.

use veilcheck_challengers::{Attack, Budget, Description, Party, SemanticSecurity, attempt};
use veilcheck_layout::{Group, Scalar, hashes};
use veilcheck_model::Result;

use super::{
    key_algebra::{OwnKeys, exploit_key, product, read_key},
    proxy::Proxy,
};
use crate::{
    equations::combination,
    survey::{self, Formats},
};

pub(super) const ATTACK: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "combined-keys",
        tries: "Takes the identity itself, or a common hash of it, for a number or a row of bits in its key, and interpolates the keys of other identities. It also moves another identity's key to the challenge's by the difference of two keys that it extracts with a master key of its own.",
        cause: "Extraction uses one random value for all identities, or one that anyone can compute.",
        fix: "Draw the randomness of each key afresh, or derive it from the identity under a secret key.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play,
};

/// The bits of a hash that are combined, and the identities that it takes to span them.
const BITS: usize = 256;
const IDENTITIES: usize = BITS + 4;

fn play(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let (formats, mut proxy) = (survey::ibe_formats(own)?, Proxy::new(game, own)?);
    let mut known = OwnKeys::new(own, &formats, (0..3).map(|_| proxy.new_temp_id()).collect())?;
    let Some((_, point)) = known.keys.get(2).and_then(|key| key.points().pop()) else {
        return proxy.abstain();
    };
    if by_own_extraction(&mut proxy, &formats, &known, point.group())? {
        return Ok(());
    }
    let is_shared = share_a_point(&formats, &known);
    let mut powers = by_numbers(&known, point.group());
    if powers.is_none() && is_shared {
        known.add(own, &formats, (0..IDENTITIES).map(|_| proxy.new_temp_id()).collect())?;
        powers = by_bits(own, &known, point.group());
    }
    let how = "with a key that it computed from those of other TempIDs";
    match powers {
        Some(powers) if known.exploit(&mut proxy, &formats, &powers, how)? => return Ok(()),
        _ if is_shared => own.note("the keys of different identities share a point that is not in the parameters; if that is their randomness, whoever knows the identity's hash can combine them"),
        _ => {}
    }
    proxy.abstain()
}

/// Whether two keys have a point in common that is not public.
fn share_a_point(formats: &Formats, known: &OwnKeys) -> bool {
    let public = formats.points_in("params", &known.params);
    let mut points = known.keys[0].points().into_iter();
    points.any(|(leaf, point)| !public.contains(&point) && known.keys[1].point(leaf) == Some(point))
}

/// If r does not depend on the master key, the scheme computes F(id)^r under the challenger's
/// parameters for any master key, and dk(a) = dk(b) · own(a) / own(b). No hash need be known.
fn by_own_extraction(
    proxy: &mut Proxy,
    formats: &Formats,
    known: &OwnKeys,
    group: Group,
) -> Result<bool> {
    let (own, [a, b]) = (proxy.own, [0, 1].map(|place| &known.identities[place][..]));
    let mut keys = vec![read_key(own, formats, &proxy.key_of(b)?)?];
    for identity in [a, b] {
        let Some(dk) = attempt(own.extract(&proxy.knowledge.params, &known.msk, identity))? else {
            return Ok(false);
        };
        keys.push(read_key(own, formats, &dk)?);
    }
    let one = group.scalar(1_u8);
    let Some(key) = product(&keys, &[one.clone(), one.clone(), -one]) else { return Ok(false) };
    let how = "with another TempID's key, moved by the quotient of two that it extracted with a master key of its own";
    exploit_key(proxy, [a, b], &key, how)
}

/// The powers, if F(id) is linear in one of the usual numbers for an identity.
fn by_numbers(known: &OwnKeys, group: Group) -> Option<Vec<Scalar>> {
    hashes::of_an_identity(group)
        .into_iter()
        .find_map(|f| powers_for(known, |id| vec![f(id)], group))
}

/// The powers, if F(id) is linear in the bits of the identity or of one of the likeliest hashes.
fn by_bits(own: &Party, known: &OwnKeys, group: Group) -> Option<Vec<Scalar>> {
    let itself: hashes::Plain = <[u8]>::to_vec;
    let guesses = hashes::PLAIN.into_iter().take(5).chain([itself]);
    guesses.take_while(|_| own.has_time()).find_map(|hash| {
        let bits = |id: &[u8]| -> Vec<Scalar> {
            let of_a_byte = |byte: u8| (0..8).map(move |bit| group.scalar(byte >> bit & 1));
            hash(id).into_iter().flat_map(of_a_byte).take(BITS).collect()
        };
        powers_for(known, bits, group)
    })
}

/// The powers that combine the other identities' `terms` into the first one's, if they combine the keys too.
fn powers_for(
    known: &OwnKeys,
    terms: impl Fn(&[u8]) -> Vec<Scalar>,
    group: Group,
) -> Option<Vec<Scalar>> {
    let vector = |id: &Vec<u8>| [vec![group.scalar(1_u8)], terms(id)].concat();
    let vectors: Vec<_> = known.identities.iter().map(vector).collect();
    combination(&vectors[1..], &vectors[0]).filter(|powers| known.fit(powers))
}
