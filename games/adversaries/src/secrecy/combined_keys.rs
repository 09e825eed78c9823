//! Keys that are a known function of the identity's hash f. If a key is a power g^f(id), then
//! dk(a) = dk(b)^(f(a)/f(b)). If it is g^(u + v·f(id)), as Boneh-Boyen keys that share r are, then
//! dk(a) = dk(b) · (dk(c)/dk(b))^λ with λ = (f(a) − f(b))/(f(c) − f(b)).

use num_bigint::BigUint;
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Turns, definitions::SemanticSecurityGame,
};
use veilcheck_inputs::leaves;
use veilcheck_layout::{Point, Value, hashes};
use veilcheck_model::Result;

use super::{
    foreign_keys::exploit_after_control,
    proxy::{Method, Proxy},
};
use crate::survey::{self, Formats};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "combined-keys",
        tries: "Takes the identity itself, or a common hash of it, for the number f in its key. It then interpolates the keys of two other identities, or rescales one by f or by 1/f, in any group and envelope.",
        cause: "Extraction uses one random value for all identities, or the identity only multiplies the exponent of its key.",
        fix: "Draw the randomness of each key afresh, and hash the identity to the curve or add it to the master key, as the construction says.",
    },
    budget: Budget { cpu_millis: 100, turns: Turns { first: 0, second: 16 }, ..Budget::ONE_SEARCH },
    flags: &[],
    play: Play::Secrecy(play),
};

/// The powers to which the keys of b and c are raised, to give that of a.
type Exponents = [BigUint; 2];

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let (formats, mut proxy) = (survey::ibe_formats(own)?, Proxy::new(game, own)?);
    let ids = [(); 3].map(|()| proxy.new_temp_id());
    let (params, msk) = own.ibe_setup()?;
    let own_key = |id: &[u8]| read(&formats, &own.extract(&params, &msk, id)?, own);
    let [a, b, c] = [own_key(&ids[0])?, own_key(&ids[1])?, own_key(&ids[2])?];
    let (leaf, wanted) = leaves::points(&a).remove(0);
    let fits =
        |exponents: &Exponents| combined(leaf, [&b, &c], exponents).as_ref() == Some(&wanted);
    let are_distinct = ids[0] != ids[1] && ids[0] != ids[2];
    let Some(exponents) =
        guesses(&ids, wanted.group().order()).into_iter().find(fits).filter(|_| are_distinct)
    else {
        return proxy.abstain();
    };

    let [b, c] = [
        read(&formats, &proxy.key_of(&ids[1])?, own)?,
        read(&formats, &proxy.key_of(&ids[2])?, own)?,
    ];
    let points: Vec<_> = leaves::points(&b).into_iter().map(|(leaf, _)| leaf).collect();
    let key = leaves::each(&b, &points, |key, leaf| {
        key.with_point(leaf, &combined(leaf, [&b, &c], &exponents)?)
    });
    let dk = key.ok_or_else(|| own.skip(survey::UNREAD))?.bytes();
    let probe = proxy.probe(&ids[0], 32)?;
    let method = Method::new("with a key that it computed from those of two other TempIDs")
        .showing("key used", &dk);
    let read = proxy.with_key(&probe.temp_id, &dk);
    if exploit_after_control(&mut proxy, &probe, &method.suspecting(LINEAR_KEYS), &read)? {
        return Ok(());
    }
    own.note("one point of a key follows from the keys of two other identities, and the rest of the key does not");
    proxy.abstain()
}

/// The site of keys that follow from other keys.
pub(super) const LINEAR_KEYS: &str = "map from identities to keys";

/// A key with at least one point.
fn read(formats: &Formats, dk: &[u8], own: &Party) -> Result<Value> {
    let key = formats.read("dk", dk).filter(|key| !leaves::points(key).is_empty());
    key.ok_or_else(|| own.skip("its decryption keys show no point"))
}

fn combined(leaf: usize, keys: [&Value; 2], exponents: &Exponents) -> Option<Point> {
    let [b, c] = keys.map(|key| leaves::points(key).into_iter().find(|(at, _)| *at == leaf));
    b?.1.times(&exponents[0]).plus(&c?.1.times(&exponents[1]))
}

/// The exponents for each usual f and each of the three forms of a key.
fn guesses(ids: &[Vec<u8>; 3], order: &BigUint) -> Vec<Exponents> {
    let itself: hashes::Plain = <[u8]>::to_vec;
    let mut all = Vec::new();
    for hash in hashes::PLAIN.into_iter().chain([itself]) {
        for number in [BigUint::from_bytes_be, BigUint::from_bytes_le] {
            all.extend(for_numbers(ids.each_ref().map(|id| number(&hash(id)) % order), order));
        }
    }
    all
}

fn for_numbers([a, b, c]: [BigUint; 3], q: &BigUint) -> Vec<Exponents> {
    let quotient = |x: &BigUint, y: &BigUint| Some(x * y.modinv(q)? % q);
    let minus = |x: &BigUint, y: &BigUint| (x + q - y) % q;
    let rescaled = [quotient(&a, &b), quotient(&b, &a)].map(|ratio| Some([ratio?, BigUint::ZERO]));
    let interpolated = quotient(&minus(&a, &b), &minus(&c, &b))
        .map(|lambda| [minus(&1_u8.into(), &lambda), lambda]);
    rescaled.into_iter().chain([interpolated]).flatten().collect()
}
