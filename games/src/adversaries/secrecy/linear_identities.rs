//! If an identity's point is a known multiple or a sum of other identities' points, so is its key.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{Field, PrimeField};
use veilcheck_model::Result;

use super::{Adversary, Proxy};
use crate::{
    About, Party,
    challengers::SemanticSecurityGame,
    check::Entry,
    fields::{IbeReading, Logarithms, PointSlot, hashes, on_group},
    plan::Plan,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "linear-identities",
        tries: "Computes the challenge's key from other identities' keys, as a power if H1(id) is g to a known or short hash of id, or as a product if H1 is linear in the bytes of id.",
        cause: "The identity is hashed to a number and the generator raised to it, so one key gives g^s and with it every key.",
        fix: "Hash the identity to the curve as in RFC 9380, so that nobody knows the point's logarithm.",
    },
    plan: Plan::each([(1, 32); 3], 2, 4),
    play,
};

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let reading = IbeReading::of(own)?;
    let slot =
        *reading.key.points.first().ok_or_else(|| own.skip("its decryption keys show no point"))?;
    let mut proxy = Proxy::new(game, own)?;
    let won = on_group!(reading.curve, slot, P => attack::<P>(&mut proxy, &reading, slot)?);
    if won { Ok(()) } else { proxy.abstain() }
}

fn attack<P: SWCurveConfig>(
    proxy: &mut Proxy,
    reading: &IbeReading,
    slot: PointSlot,
) -> Result<bool> {
    let own = proxy.own;
    // a + b = c + d, byte for byte: c and d are a and b with their second halves swapped.
    let [a, b] = [(); 2].map(|()| proxy.new_temp_id());
    let half = a.len() / 2;
    let ids = [
        a.clone(),
        b.clone(),
        [&a[..half], &b[half..]].concat(),
        [&b[..half], &a[half..]].concat(),
    ];
    if ids[1..].contains(&a) {
        return Ok(false);
    }
    let (params, msk) = own.ibe_setup()?;
    let keys = ids.iter().map(|id| own.extract(&params, &msk, id)).collect::<Result<Vec<_>>>()?;
    let Some(points) = keys.iter().map(|dk| slot.read::<P>(dk)).collect::<Option<Vec<_>>>() else {
        return Ok(false);
    };

    // Each guess is the exponents of the other three keys. Signs are open, as the flag's meaning is.
    let (zero, one) = (P::ScalarField::from(0_u8), P::ScalarField::ONE);
    let mut hashes = hashes::to_scalar::<P::ScalarField>(reading.curve, "BF-IDENTITY");
    hashes.push(Box::new(P::ScalarField::from_be_bytes_mod_order));
    hashes.push(Box::new(P::ScalarField::from_le_bytes_mod_order));
    let mut ratios: Vec<_> = hashes.iter().filter_map(|f| Some(f(&a) * f(&b).inverse()?)).collect();
    if let Some(inverse) =
        reading.master.slots.and_then(|(secret, _)| secret.read::<P::ScalarField>(&msk)?.inverse())
    {
        let table = Logarithms::new(Affine::<P>::generator(), 32);
        let logarithm = |point: Affine<P>| {
            table.find_unsigned((point * inverse).into_affine(), 32).map(P::ScalarField::from)
        };
        ratios.extend(
            logarithm(points[0]).and_then(|f_a| Some(f_a * logarithm(points[1])?.inverse()?)),
        );
    }
    let sums = [[one, one, one], [one, one, -one], [one, -one, one], [one, -one, -one]];
    let combine = |exponents: [P::ScalarField; 3], points: &[Affine<P>]| {
        points
            .iter()
            .zip(exponents)
            .map(|(point, k)| *point * k)
            .sum::<Projective<P>>()
            .into_affine()
    };
    let fits = |exponents: &[P::ScalarField; 3]| combine(*exponents, &points[1..]).x == points[0].x;
    let (guesses, how) = match ratios.into_iter().map(|ratio| [ratio, zero, zero]).find(fits) {
        Some(power) => (
            vec![power],
            "with a power of another TempID's key, since it knows the logarithms of both points",
        ),
        None if sums.iter().any(fits) => (
            sums.to_vec(),
            "with a product of three other TempIDs' keys, since the map to the curve is linear",
        ),
        None => return Ok(false),
    };

    let keys = ids[1..].iter().map(|id| proxy.game.user_key_gen(id)).collect::<Result<Vec<_>>>()?;
    let Some(points) = keys.iter().map(|dk| slot.read::<P>(dk)).collect::<Option<Vec<_>>>() else {
        return Ok(false);
    };
    let probe = proxy.probe(&a, 32)?;
    for point in guesses
        .into_iter()
        .map(|exponents| combine(exponents, &points))
        .flat_map(|point| [point, -point])
    {
        let mut dk = keys[0].clone();
        if slot.write(&mut dk, point).is_some()
            && proxy.exploit_key(
                &probe,
                &dk,
                how,
                &[("other TempID", &b), ("its key", &keys[0])],
            )?
        {
            return Ok(true);
        }
    }
    Ok(false)
}
