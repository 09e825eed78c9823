//! If an identity's point is a known multiple or a sum of other identities' points, so is its key.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{Field, PrimeField};
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Turns, definitions::SemanticSecurityGame,
};
use veilcheck_layout::{Curve, IbeFields, Logarithms, PointSlot, hashes, on_group};
use veilcheck_model::Result;

use super::{
    combined_keys::LINEAR_KEYS,
    foreign_keys::exploit_after_control,
    proxy::{Method, Proxy},
};
use crate::survey;

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "linear-identities",
        tries: "Computes the challenge's key from other identities' keys, as a power if H1(id) is g to a known or short hash of id, or as a product if H1 is linear in the bytes of id.",
        cause: "The identity is hashed to a number and the generator raised to it, so one key gives g^s and with it every key.",
        fix: "Hash the identity to the curve as in RFC 9380, so that nobody knows the point's logarithm.",
    },
    budget: Budget { cpu_millis: 200, turns: Turns { first: 0, second: 6 }, ..Budget::ONE_SEARCH },
    flags: &[],
    play: Play::Secrecy(play),
};

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let fields = survey::encryption(own)?;
    let slot =
        *fields.key.points.first().ok_or_else(|| own.skip("its decryption keys show no point"))?;
    let mut proxy = Proxy::new(game, own)?;
    let won = on_group!(fields.curve, slot, P => attack::<P>(&mut proxy, &fields, slot)?);
    if won { Ok(()) } else { proxy.abstain() }
}

fn attack<P: SWCurveConfig>(
    proxy: &mut Proxy,
    fields: &IbeFields,
    slot: PointSlot,
) -> Result<bool> {
    let own = proxy.own;
    let Some(ids) = identities(proxy) else {
        return Err(own.skip("its identities are too short to mix"));
    };
    let points_of =
        |keys: &[Vec<u8>]| keys.iter().map(|dk| slot.read::<P>(dk)).collect::<Option<Vec<_>>>();

    let (params, msk) = own.ibe_setup()?;
    let keys = ids.iter().map(|id| own.extract(&params, &msk, id)).collect::<Result<Vec<_>>>()?;
    let Some(points) = points_of(&keys) else { return Ok(false) };
    let mut ratios = ratios_of_hashes(fields.curve, &ids[0], &ids[1]);
    ratios
        .extend(fields.master.slots.and_then(|(s, _)| ratio_of_logarithms(s.read(&msk)?, &points)));
    let Some((guesses, how)) = relation(&points, ratios) else { return Ok(false) };

    let keys = ids[1..].iter().map(|id| proxy.key_of(id)).collect::<Result<Vec<_>>>()?;
    let Some(points) = points_of(&keys) else { return Ok(false) };
    let probe = proxy.probe(&ids[0], 32)?;
    let combined = guesses.into_iter().map(|exponents| combine(exponents, &points));
    for point in combined.flat_map(|point| [point, -point]) {
        let mut dk = keys[0].clone();
        let Some(()) = slot.write(&mut dk, point) else { continue };
        let method = Method::new(how).showing("other TempID", &ids[1]).showing("its key", &keys[0]);
        let read = proxy.with_key(&probe.temp_id, &dk);
        if exploit_after_control(
            proxy,
            &probe,
            &method.showing("key used", &dk).suspecting(LINEAR_KEYS),
            &read,
        )? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// a, b, c and d with a + b = c + d, byte for byte: c and d are a and b with their second halves swapped.
fn identities(proxy: &Proxy) -> Option<[Vec<u8>; 4]> {
    let [a, b] = [(); 2].map(|()| proxy.new_temp_id());
    let half = a.len() / 2;
    let (c, d) = ([&a[..half], &b[half..]].concat(), [&b[..half], &a[half..]].concat());
    (![&b, &c, &d].contains(&&a)).then_some([a, b, c, d])
}

/// If H1(id) = g^f(id), then dk(a) = dk(b)^(f(a)/f(b)). This gives that exponent for each usual f.
fn ratios_of_hashes<F: PrimeField>(curve: Curve, a: &[u8], b: &[u8]) -> Vec<F> {
    let mut hashes = hashes::to_scalar::<F>(curve, "BF-IDENTITY");
    hashes.push(Box::new(F::from_be_bytes_mod_order));
    hashes.push(Box::new(F::from_le_bytes_mod_order));
    hashes.iter().filter_map(|f| Some(f(a) * f(b).inverse()?)).collect()
}

/// The same exponent for any short f, since dk(id)^(1/s) = g^f(id) at a centre with the master key s.
fn ratio_of_logarithms<P: SWCurveConfig>(
    s: P::ScalarField,
    keys: &[Affine<P>],
) -> Option<P::ScalarField> {
    let (inverse, table) = (s.inverse()?, Logarithms::new(Affine::<P>::generator(), 32));
    let f = |dk: Affine<P>| {
        table.find_unsigned((dk * inverse).into_affine(), 32).map(P::ScalarField::from)
    };
    Some(f(keys[0])? * f(keys[1])?.inverse()?)
}

/// The powers to which the keys of b, c and d are raised.
type Exponents<P> = [<P as ark_ec::CurveConfig>::ScalarField; 3];

/// Ways to get the first of four keys from the others. Signs are open, as the flag's meaning is.
fn relation<P: SWCurveConfig>(
    keys: &[Affine<P>],
    ratios: Vec<P::ScalarField>,
) -> Option<(Vec<Exponents<P>>, &'static str)> {
    let (zero, one) = (P::ScalarField::from(0_u8), P::ScalarField::ONE);
    let fits = |exponents: &Exponents<P>| combine(*exponents, &keys[1..]).x == keys[0].x;
    if let Some(power) = ratios.into_iter().map(|ratio| [ratio, zero, zero]).find(fits) {
        let how =
            "with a power of another TempID's key, since it knows the logarithms of both points";
        return Some((vec![power], how));
    }
    let sums = vec![[one, one, one], [one, one, -one], [one, -one, one], [one, -one, -one]];
    let how = "with a product of three other TempIDs' keys, since the map to the curve is linear";
    sums.iter().any(fits).then_some((sums, how))
}

fn combine<P: SWCurveConfig>(exponents: Exponents<P>, keys: &[Affine<P>]) -> Affine<P> {
    keys.iter().zip(exponents).map(|(key, k)| *key * k).sum::<Projective<P>>().into_affine()
}
