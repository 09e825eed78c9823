//! A ciphertext of zeros shows the mask, and one part of a weak mask gives another away.

use veilcheck_challengers::{
    Attack, Budget, ByProfile, Description, Party, SemanticSecurity, attempt,
};
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::{mask_patterns::Pattern, proxy::Proxy};

pub(super) const ATTACK: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "predictable-mask",
        tries: "Encrypts zeros, and looks for a stretch of the ciphertext that is a plain hash of another or of the message, a sum of earlier bytes, or the output of a linear generator as large as the Mersenne Twister.",
        cause: "The mask comes from a language's ordinary random generator, or each of its blocks is a hash of the one before or of a public value. Or a tag over the message has no key.",
        fix: "Derive every block of the mask, and the key of any tag, from the pairing value, with an extendable-output hash.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play,
};

/// The Mersenne Twister has 19,937 bits of state, and it takes twice as many to see them.
const LONG_MESSAGE: ByProfile<usize> = ByProfile { quick: 8192, standard: 330_000, audit: 330_000 };

fn play(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let temp_id = proxy.new_temp_id();
    let mut lead = scout(&proxy, &temp_id, 32, Pattern::find_tag)?;
    if lead.is_none() {
        let length = own.effort(LONG_MESSAGE);
        lead = scout(&proxy, &temp_id, length, |zeros, _| Pattern::find(zeros, own))?;
    }
    let Some((pattern, messages)) = lead else { return proxy.abstain() };
    let length = messages[0].len();
    for _ in own.rounds_to_win() {
        let Some(challenge) = proxy.challenge(&temp_id, &messages)? else { continue };
        let b = !pattern.holds(&challenge.ciphertext);
        challenge.guess(b, |view| {
            let (mark, what) = pattern.told();
            Finding::new(format!("it answered \"message {}\", because only with message 0, which is {length} zeros, are the marked bytes {what}.", u8::from(b)))
                .at("ciphertext")
                .with_marked("ciphertext", &view.ciphertext, mark)
        });
    }
    Ok(())
}

/// A pattern, and the two messages that it tells apart: zeros and random bytes.
type Lead = (Pattern, [Vec<u8>; 2]);

/// Has `find` look at a ciphertext of about `length` zeros.
fn scout(
    proxy: &Proxy,
    temp_id: &[u8],
    length: usize,
    find: impl Fn(&[u8], usize) -> Option<Pattern>,
) -> Result<Option<Lead>> {
    let length = proxy.knowledge.messages.nearest(length);
    let messages = [vec![0; length], proxy.own.random(length)];
    let sample = |message| attempt(proxy.own.encrypt(&proxy.knowledge.params, temp_id, message));
    let of_other = sample(&messages[1])?.unwrap_or_default();
    let pattern = find(&sample(&messages[0])?.unwrap_or_default(), length);
    // A checksum or an encoding shows with every message, and tells nothing.
    Ok(pattern.filter(|pattern| !pattern.holds(&of_other)).map(|pattern| (pattern, messages)))
}
