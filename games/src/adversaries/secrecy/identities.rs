//! One identity's key opens another's ciphertexts.

use foldhash::HashMap;
use veilcheck_model::{Lengths, Result, bytes::Op};

use super::{Adversary, Probe, Proxy};
use crate::{
    About, Party,
    challengers::SemanticSecurityGame,
    check::Entry,
    inputs::related::{self, Pair},
    lab::attempt,
    plan::Plan,
};

pub(crate) const RELATED: Adversary = Entry {
    about: About {
        name: "related-identities",
        tries: "Asks for the key of an identity that careless code confuses with the challenge's: cut, padded, trimmed, decoded as text, read as a number or folded.",
        cause: "The identity is not hashed whole, as bytes.",
        fix: "Hash every byte of the identity, with its length, straight to the curve.",
    },
    plan: Plan::each([(1, 32), (1, 32), (4, 32)], 3, 2),
    play: |game, own| {
        let lengths = game.knowledge().temp_ids;
        let mut pairs = related::pairs(lengths, own);
        pairs.extend(related::with_a_counter(lengths, own));
        with_pairs(game, own, |_| Ok(pairs))
    },
};

pub(crate) const COLLIDING: Adversary = Entry {
    about: About {
        name: "colliding-identities",
        tries: "Extracts keys for 512, 10,240 or 262,144 identities at a centre of its own, by profile, and looks for two that are equal. That finds a digest of about 16, 24 or 32 bits. If keys are randomised it decrypts instead, which finds about 8 bits at standard.",
        cause: "The identity is reduced to a short digest or a table index before it is mapped to the curve.",
        fix: "Hash the identity to the curve as in RFC 9380.",
    },
    plan: Plan::each([(1, 32); 3], 16, 5),
    play: |game, own| {
        let lengths = game.knowledge().temp_ids;
        with_pairs(game, own, |(params, msk)| {
            // One seed for all, so that a randomised extraction compares too if it uses its seed.
            let seed = own.random(32);
            let request =
                |identity: &[u8]| own.request(Op::IbeExtract, &[params, msk, identity, &seed]);
            let sample = request(&own.random_within(lengths));
            if own.call(&sample)? != own.call(&sample)? {
                return by_decryption(own, params, msk, lengths);
            }
            let mut owners = HashMap::default();
            for _ in (0..own.effort([1, 20, 512])).take_while(|_| own.has_time()) {
                let requests: Vec<_> =
                    (0..512).map(|_| request(&own.random(lengths.nearest(16)))).collect();
                for (request, mut reply) in requests
                    .iter()
                    .zip(own.call_all(&requests)?)
                    .filter_map(|(request, reply)| Some((request, reply?)))
                {
                    let a = request.get("identity").to_vec();
                    if let Some(b) =
                        owners.insert(reply.swap_remove(0), a.clone()).filter(|b| *b != a)
                    {
                        return Ok(vec![Pair { a, b, relation: COLLIDE.into() }]);
                    }
                }
            }
            Ok(Vec::new())
        })
    },
};

const COLLIDE: &str = "it had found to share one key";

/// Where keys cannot be compared, tries each of some on ciphertexts to as many other identities.
fn by_decryption(own: &Party, params: &[u8], msk: &[u8], lengths: Lengths) -> Result<Vec<Pair>> {
    let (count, message) = (own.effort([8, 36, 400]), own.random_within(own.limits().2));
    let mut probes = Vec::new();
    for _ in (0..count).take_while(|_| own.has_time()) {
        let [temp_id, b] = [(); 2].map(|()| own.random_within(lengths));
        let ciphertext = own.encrypt(params, &temp_id, &message)?;
        probes.push((
            Probe { temp_id, message: message.clone(), ciphertext },
            own.extract(params, msk, &b)?,
            b,
        ));
    }
    for (_, dk, b) in &probes {
        for (probe, ..) in probes.iter().filter(|(probe, ..)| probe.temp_id != *b && own.has_time())
        {
            if probe.is_read_by(attempt(own.decrypt(params, b, dk, &probe.ciphertext))?.as_deref())
            {
                return Ok(vec![Pair {
                    a: probe.temp_id.clone(),
                    b: b.clone(),
                    relation: COLLIDE.into(),
                }]);
            }
        }
    }
    Ok(Vec::new())
}

/// Finds a pair that works at a centre of the adversary's own, so that it spends one query.
fn with_pairs(
    game: &mut dyn SemanticSecurityGame,
    own: &Party,
    pairs: impl FnOnce(&(Vec<u8>, Vec<u8>)) -> Result<Vec<Pair>>,
) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let centre = own.ibe_setup()?;
    let (params, msk) = &centre;
    let key = |identity: &[u8]| attempt(own.extract(params, msk, identity));
    let sample = proxy.new_temp_id();
    let (sample_key, message) = (key(&sample)?, own.random_within(proxy.knowledge.messages));
    // Where a key is a function of the mapped identity alone, comparing keys saves the pairings.
    let keys_tell = sample_key == key(&sample)?
        && sample_key.as_ref().map(Vec::len)
            == key(&own.random(proxy.knowledge.temp_ids.nearest(7)))?.map(|dk| dk.len())
        && sample_key.is_some_and(|dk| dk.len() <= 48);
    for Pair { a, b, relation } in pairs(&centre)?.into_iter().take_while(|_| own.has_time()) {
        let Some(dk) = key(&b)? else { continue };
        if keys_tell && key(&a)?.is_some_and(|other| other != dk) {
            continue;
        }
        let Some(ciphertext) = attempt(own.encrypt(params, &a, &message))? else { continue };
        let trial = Probe { temp_id: a.clone(), message: message.clone(), ciphertext };
        // A key may name its identity, and be refused for another.
        for name in [&a, &b] {
            if trial
                .is_read_by(attempt(own.decrypt(params, name, &dk, &trial.ciphertext))?.as_deref())
            {
                let (dk, params, probe) = (
                    proxy.game.user_key_gen(&b)?,
                    proxy.knowledge.params.clone(),
                    proxy.probe(&a, 32)?,
                );
                let how = format!(
                    "with the key of another TempID, the two being strings that {relation}"
                );
                let won = proxy.exploit(
                    &probe,
                    &how,
                    &[("other TempID", &b), ("key used", &dk)],
                    &|ciphertext| attempt(own.decrypt(&params, name, &dk, ciphertext)),
                )?;
                return if won { Ok(()) } else { proxy.abstain() };
            }
        }
    }
    proxy.abstain()
}
