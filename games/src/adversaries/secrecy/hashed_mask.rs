//! One stretch of a ciphertext of zeros is a plain hash of another.

use std::ops::Range;

use foldhash::HashMap;
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::{Adversary, Proxy};
use crate::{
    About, Party,
    challengers::SemanticSecurityGame,
    check::Entry,
    fields::hashes::{PLAIN, Plain},
    plan::Plan,
    watchers::windows,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "hashed-mask",
        tries: "Encrypts zeros, hashes each stretch of the ciphertext with the common hashes, with and without a counter, and looks for the result elsewhere in it.",
        cause: "Each block of the mask is a hash of the block before, or of a public value, so that the secret is needed only once or never.",
        fix: "Derive every block of the mask from the pairing value, with an extendable-output hash.",
    },
    plan: Plan::each([(1, 32); 3], 2, 4),
    play,
};

const COUNTERS: [&[u8]; 9] =
    [&[], &[0], &[1], &[2], &[0; 4], &[0, 0, 0, 1], &[1, 0, 0, 0], &[0, 0, 0, 2], &[2, 0, 0, 0]];

/// Hashing `from` and a counter gives the bytes at `to`.
struct Relation {
    from: Range<usize>,
    counter: &'static [u8],
    hash: Plain,
    to: usize,
}

impl Relation {
    fn digest(&self, ciphertext: &[u8]) -> Option<u64> {
        windows(&(self.hash)(&[ciphertext.get(self.from.clone())?, self.counter].concat()), 8)
            .next()
    }

    fn holds(&self, ciphertext: &[u8]) -> bool {
        self.digest(ciphertext)
            .is_some_and(|digest| windows(ciphertext, 8).nth(self.to) == Some(digest))
    }

    fn find(ciphertext: &[u8], own: &Party) -> Option<Self> {
        let places: HashMap<_, _> = windows(ciphertext, 8).zip(0..).collect();
        let spans = (0..own.effort([136, 200, 400]))
            .flat_map(|at| [16, 20, 32, 48, 64, 96].map(|size| at..at + size));
        let counters = &COUNTERS[..own.effort([1, 9, 9])];
        spans.take_while(|_| own.has_time()).find_map(|from| {
            let mut guesses = PLAIN[..5]
                .iter()
                .flat_map(|&hash| counters.iter().map(move |counter| (hash, counter)));
            guesses.find_map(|(hash, counter)| {
                let relation = Self { from: from.clone(), counter, hash, to: 0 };
                Some(Self { to: *places.get(&relation.digest(ciphertext)?)?, ..relation })
            })
        })
    }
}

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let (temp_id, length) = (proxy.new_temp_id(), proxy.knowledge.messages.nearest(512));
    let messages = [vec![0; length], own.random(length)];
    let [of_zeros, of_other] =
        messages.each_ref().map(|message| own.encrypt(&proxy.knowledge.params, &temp_id, message));
    // A checksum over the ciphertext holds for every message, and tells nothing.
    let of_other = of_other?;
    let Some(relation) =
        Relation::find(&of_zeros?, own).filter(|relation| !relation.holds(&of_other))
    else {
        return proxy.abstain();
    };
    for _ in own.rounds_to_win() {
        let Some(challenge) = proxy.challenge(&temp_id, &messages)? else { continue };
        let b = !relation.holds(&challenge.ciphertext);
        challenge.guess(b, |view| {
            let Range { start, end } = relation.from;
            Finding::new(format!("it answered \"message {}\", because only in a ciphertext of message 0 are the marked bytes a plain hash of bytes {start} to {end}.", u8::from(b)))
                .with("message 0", &messages[0])
                .with("message 1", &messages[1])
                .with_marked("ciphertext", &view.ciphertext, relation.to..relation.to + 8)
        });
    }
    Ok(())
}
