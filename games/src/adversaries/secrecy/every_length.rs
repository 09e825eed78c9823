//! Leaks that show at some lengths only: a mask that ends, wraps around or skips a last block.

use std::ops::Range;

use foldhash::HashMap;
use veilcheck_model::{Result, bytes::Op};
use veilcheck_reports::Finding;

use super::{Adversary, Proxy};
use crate::{
    About, Party, challengers::SemanticSecurityGame, check::Entry, inputs::edge_lengths,
    plan::Plan, watchers::windows,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "every-length",
        tries: "Encrypts zeros, ones and random bytes at every length that matters, to past 64 KiB, and looks for a length, a repeated stretch or a single bit that tells them apart.",
        cause: "The mask repeats, runs out or misses a partial block, or the message is compressed or trimmed first.",
        fix: "Draw a mask as long as the message from an extendable-output hash, and leave the message as it is.",
    },
    plan: Plan::each([(1, 32), (1, 32), (2, 32)], 5, 2),
    play,
};

/// Pairs of samples in which a bit must tell before it is believed.
const CONFIRMATIONS: usize = 20;

/// What tells a ciphertext of zeros from one of the other message.
enum Sign {
    /// Its length is this one.
    Length(usize),
    /// It has this many stretches that stand in it twice, or more.
    Repeats(usize),
    /// Under this mask, this byte is as in the sample.
    Bits { at: usize, mask: u8, value: u8 },
}

/// The 6-byte stretches that have come before, by their offset and that of the earlier copy.
fn repeats(ciphertext: &[u8]) -> Vec<(usize, usize)> {
    let mut first = HashMap::default();
    windows(ciphertext, 6)
        .enumerate()
        .filter_map(|(at, window)| Some((at, first.insert(window, at)?)))
        .collect()
}

impl Sign {
    /// Whether it is a ciphertext of zeros, the bytes that tell, and why.
    fn read(&self, ciphertext: &[u8]) -> (bool, Range<usize>, String) {
        match *self {
            Self::Length(length) => (
                ciphertext.len() == length,
                0..0,
                format!("zeros give a ciphertext of {length} bytes, and random bytes do not"),
            ),
            Self::Repeats(least) => {
                let found = repeats(ciphertext);
                let (at, period) = found.last().map_or((0, String::new()), |(at, earlier)| {
                    (*at, format!(", here {} bytes apart", at - earlier))
                });
                (
                    found.len() >= least,
                    at..at + 6 * found.len().min(1),
                    format!("stretches of a ciphertext repeat only if the message's do{period}"),
                )
            }
            Self::Bits { at, mask, value } => (
                ciphertext.get(at).is_some_and(|byte| byte & mask == value),
                at..at + 1,
                "the marked byte follows the message, whatever the randomness".into(),
            ),
        }
    }
}

/// The second message and the sign that tells it from zeros, if there is one at this length.
fn scout(proxy: &Proxy, temp_id: &[u8], length: usize) -> Result<Option<(Vec<u8>, Sign)>> {
    let own = proxy.own;
    let pair = |other: &[u8]| -> Result<Option<[Vec<u8>; 2]>> {
        let requests = [&vec![0; length], other].map(|message| {
            own.request(Op::IbeEncrypt, &[&proxy.knowledge.params, temp_id, message])
        });
        Ok(own
            .call_all(&requests)?
            .into_iter()
            .flatten()
            .flatten()
            .collect::<Vec<_>>()
            .try_into()
            .ok())
    };
    let random = own.random(length);
    let Some([of_zeros, of_random]) = pair(&random)? else { return Ok(None) };
    let (mut lengths, mut fewest) = (of_zeros.len() != of_random.len(), repeats(&of_zeros).len());
    let usual = if fewest > 0 { repeats(&of_random).len() } else { 0 };
    for _ in 0..4 {
        if !lengths && fewest <= usual {
            break;
        }
        let Some([zeros, other]) = pair(&random)? else { return Ok(None) };
        lengths &= zeros.len() == of_zeros.len() && other.len() != of_zeros.len();
        fewest = if repeats(&other).len() > usual { 0 } else { fewest.min(repeats(&zeros).len()) };
    }
    if lengths || fewest > usual {
        return Ok(Some((
            random,
            if lengths { Sign::Length(of_zeros.len()) } else { Sign::Repeats(usual + 1) },
        )));
    }
    let ones = vec![0xff; length];
    let mut telling = vec![0xff; of_zeros.len()];
    for _ in 0..CONFIRMATIONS {
        let Some([zeros, other]) = pair(&ones)?.filter(|_| own.has_time()) else { return Ok(None) };
        telling = telling
            .iter()
            .zip(&of_zeros)
            .zip(zeros.iter().zip(&other))
            .map(|((bits, first), (zero, one))| bits & !(first ^ zero) & (first ^ one))
            .collect();
        if telling.iter().all(|&bits| bits == 0) {
            return Ok(None);
        }
    }
    let at = (0..telling.len()).rev().max_by_key(|&at| telling[at].count_ones()).unwrap_or(0);
    Ok(Some((ones, Sign::Bits { at, mask: telling[at], value: of_zeros[at] & telling[at] })))
}

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let temp_id = proxy.new_temp_id();
    for length in
        edge_lengths(proxy.knowledge.messages, own).into_iter().take_while(|_| own.has_time())
    {
        let Some((other, sign)) = scout(&proxy, &temp_id, length)? else { continue };
        let messages = [vec![0; length], other];
        for _ in own.rounds_to_win() {
            let Some(challenge) = proxy.challenge(&temp_id, &messages)? else { continue };
            let (is_zeros, mark, why) = sign.read(&challenge.ciphertext);
            challenge.guess(!is_zeros, |view| {
                let story = format!(
                    "it answered \"message {}\", because with messages of {length} bytes {why}.",
                    u8::from(!is_zeros)
                );
                Finding::new(story)
                    .with("message 0", &messages[0])
                    .with("message 1", &messages[1])
                    .with_marked("ciphertext", &view.ciphertext, mark)
            });
        }
        return Ok(());
    }
    proxy.abstain()
}
