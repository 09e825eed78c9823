//! The mask comes from e(Q, params)^k = e(Q^k, params), so whoever has the k of U = g^k has the mask.

use ark_ec::short_weierstrass::SWCurveConfig;
use sha2::{Digest, Sha256};
use veilcheck_challengers::{
    Attack, Budget, ByProfile, Description, Party, Play, Turns, attempt,
    definitions::SemanticSecurityGame,
};
use veilcheck_layout::{Family, IbeFields, PointSlot, ScalarSlot, hashes, on_curve, on_group};
use veilcheck_model::Result;

use super::{
    foreign_keys::exploit_after_control,
    proxy::{Method, Probe, Proxy},
    short_exponent::{EXPONENT, ShortExponents},
};
use crate::survey;

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "known-exponent",
        tries: "Finds k in U = g^k, in the ciphertext itself or by a discrete logarithm of up to 32 bits (40 at audit), and unmasks the message with the scheme's own decryption or a guessed hash.",
        cause: "The encryption randomness comes from a machine word, or is sent along.",
        fix: "Draw k uniformly modulo the group order for each ciphertext, and forget it.",
    },
    budget: Budget { cpu_millis: 400, turns: Turns { first: 0, second: 4 }, ..Budget::ONE_SEARCH },
    flags: &[],
    play: Play::Secrecy(play),
};

const UNFINISHED: &str = "it found the k of a ciphertext, and no way to unmask the message with it";
const MOST_BITS: ByProfile<u32> = ByProfile { quick: 32, standard: 32, audit: 40 };

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let fields = survey::encryption(own)?;
    let u = survey::point_in_ciphertext(own, &fields)?;
    let mut proxy = Proxy::new(game, own)?;
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    let won = on_group!(fields.curve, u, P => attack::<P>(&mut proxy, &fields, u, &probe)?);
    if won { Ok(()) } else { proxy.abstain() }
}

/// Where the k of a ciphertext comes from.
enum Source<P: SWCurveConfig> {
    Sent(ScalarSlot),
    Short(ShortExponents<P>),
}

impl<P: SWCurveConfig> Source<P> {
    fn find(own: &Party, u: PointSlot, sample: &[u8]) -> Option<Self> {
        let short = || ShortExponents::calibrate(u, sample, own.effort(MOST_BITS)).map(Self::Short);
        u.exponent_in::<P>(sample, sample).map(Self::Sent).or_else(short)
    }

    fn k(&self, ciphertext: &[u8]) -> Option<P::ScalarField> {
        match self {
            Self::Sent(slot) => slot.read(ciphertext),
            Self::Short(exponents) => exponents.find(ciphertext),
        }
    }

    fn in_words(&self) -> &'static str {
        match self {
            Self::Sent(_) => "k, which stands in the ciphertext",
            Self::Short(_) => "k, which it found by a discrete logarithm",
        }
    }
}

/// (params, dk) at a centre that has U as its public key and k as its master key, so that dk = Q^k.
type KeyFromK = (Vec<u8>, Vec<u8>);

/// Reads ciphertexts to one TempID, from their k.
struct Eavesdropper<'a, P: SWCurveConfig> {
    own: &'a Party,
    fields: &'a IbeFields,
    params: Vec<u8>,
    temp_id: &'a [u8],
    /// U in a ciphertext, the master key in msk, and the public point in params.
    slots: (PointSlot, ScalarSlot, PointSlot),
    source: Source<P>,
}

impl<P: SWCurveConfig> Eavesdropper<'_, P> {
    /// Has the scheme's own extraction compute Q^k.
    fn key(&self, ciphertext: &[u8]) -> Result<Option<KeyFromK>> {
        let (u, secret, public) = self.slots;
        let (mut params, mut msk) = (self.params.clone(), self.fields.master.secrets[0].clone());
        let written = self.source.k(ciphertext).and_then(|k| secret.write(&mut msk, k));
        let Some(u) = written.and(ciphertext.get(u.span())) else { return Ok(None) };
        params[public.span()].copy_from_slice(u);
        Ok(attempt(self.own.extract(&params, &msk, self.temp_id))?.map(|dk| (params, dk)))
    }

    /// With params in the place of U, the scheme's decryption computes e(Q^k, params). That is the
    /// shared value, unless U is hashed too.
    fn decrypt(&self, ciphertext: &[u8]) -> Result<Option<Vec<u8>>> {
        let Some((params, dk)) = self.key(ciphertext)? else { return Ok(None) };
        let ((u, _, public), mut ciphertext) = (self.slots, ciphertext.to_vec());
        ciphertext[u.span()].copy_from_slice(&self.params[public.span()]);
        attempt(self.own.decrypt(&params, self.temp_id, &dk, &ciphertext))
    }

    /// The first `length` bytes of the message under each guess at the mask's hash.
    fn guesses(&self, ciphertext: &[u8], length: usize) -> Result<Option<Vec<Vec<u8>>>> {
        let (fields, (u, _, public)) = (self.fields, self.slots);
        let Some(((_, dk), &key)) = self.key(ciphertext)?.zip(fields.key.points.first()) else {
            return Ok(None);
        };
        let values = [&dk, &self.params, ciphertext];
        let guesses =
            on_curve!(fields.curve, C => unmask::<C>(fields, [key, public, u], values, length));
        Ok(Some(guesses.unwrap_or_default()))
    }
}

fn attack<P: SWCurveConfig>(
    proxy: &mut Proxy,
    fields: &IbeFields,
    u: PointSlot,
    probe: &Probe,
) -> Result<bool> {
    let (own, params) = (proxy.own, proxy.knowledge.params.clone());
    let master = fields.master.slots.filter(|(_, public)| public.span().len() == u.span().len());
    let Some(source) = Source::<P>::find(own, u, &probe.ciphertext) else { return Ok(false) };
    let (secret, public) = master.ok_or_else(|| own.skip(UNFINISHED))?;
    let found = source.in_words();
    let reader = Eavesdropper {
        own,
        fields,
        params,
        temp_id: &probe.temp_id,
        slots: (u, secret, public),
        source,
    };

    let how = format!("with {found}, and the scheme's own decryption");
    if exploit_after_control(
        proxy,
        probe,
        &Method::new(&how).suspecting(EXPONENT),
        &|ciphertext| reader.decrypt(ciphertext),
    )? {
        return Ok(true);
    }
    let guesses = |ciphertext: &[u8]| reader.guesses(ciphertext, probe.message.len());
    let Some(outputs) = guesses(&probe.ciphertext)? else { return Err(own.skip(UNFINISHED)) };
    let Some(right) = outputs.iter().position(|output| probe.is_read_by(Some(output))) else {
        own.note(format!(
            "it knows {found}, but not the scheme's hash, so it could not finish the attack"
        ));
        return Err(own.skip(UNFINISHED));
    };
    let read = |ciphertext: &[u8]| Ok(guesses(ciphertext)?.into_iter().flatten().nth(right));
    let how = format!("with {found}, and the mask computed from it");
    proxy.exploit(probe, &Method::new(&how).suspecting(EXPONENT), &read)
}

/// The message under each guess at the mask's hash.
fn unmask<C: Family>(
    fields: &IbeFields,
    [key, public, u]: [PointSlot; 3],
    [dk, params, ciphertext]: [&[u8]; 3],
    length: usize,
) -> Option<Vec<Vec<u8>>> {
    let shared = if key.is_in_g1() {
        C::pairing(key.read::<C::P1>(dk)?, public.read::<C::P2>(params)?)
    } else {
        C::pairing(public.read::<C::P1>(params)?, key.read::<C::P2>(dk)?)
    };
    let (u, body) = (ciphertext.get(u.span())?, ciphertext.get(u.span().end..)?.get(..length)?);
    let mut outputs = Vec::new();
    for value in [shared, -shared].into_iter().flat_map(|shared| {
        (0..hashes::PAIRING_FORMS).map(move |form| hashes::pairing_bytes::<C>(shared, form))
    }) {
        for label in [fields.curve.label("BF-MASK"), Vec::new()] {
            for input in [
                [&label, u, &value].concat(),
                [&label, &value, u].concat(),
                [&label[..], &value].concat(),
            ] {
                let masks = [hashes::shake(&[&input], length), Sha256::digest(&input).to_vec()];
                outputs.extend(
                    masks.map(|mask| {
                        mask.iter().zip(body).map(|(mask, byte)| mask ^ byte).collect()
                    }),
                );
            }
        }
    }
    Some(outputs)
}
