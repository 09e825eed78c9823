//! Randomness that is odd by itself, or that comes again, in one proof or in the next.

use foldhash::HashSet;
use veilcheck_adversaries::nonces::{
    Pattern, Repeats, Rule,
    secrets::{Response, share_a_nonce},
};
use veilcheck_bbs::{hash, octets};
use veilcheck_layout::Scalar;
use veilcheck_model::bbs::Ciphersuite;

use super::{
    blinding,
    opened::{Opened, modulo_r},
};

/// The nonces of a proof among which a rule is sought. Beyond these, a list goes on as it began.
const FIRST: usize = 6;

/// The proofs whose secrets are known.
#[derive(Default)]
pub(crate) struct Memory {
    nonces: Repeats<()>,
    /// Each Abar and D, after the A of its signature.
    points: HashSet<Vec<u8>>,
    /// The first nonce of each of the last three.
    series: Vec<Scalar>,
    /// The r1^ of each of the last two.
    responses: Vec<Response>,
}

impl Memory {
    /// Any sign in the proof, by itself or beside the remembered ones.
    pub(crate) fn sign_in(&self, opened: &Opened) -> Option<String> {
        odd_nonce(opened)
            .or_else(|| repeats_within(opened))
            .or_else(|| related_nonce(opened))
            .or_else(|| blinding::sign_in(opened))
            .or_else(|| self.repeats(opened))
            .or_else(|| self.continues(opened))
    }

    pub(crate) fn keep(&mut self, opened: &Opened) {
        opened.nonces.iter().for_each(|nonce| self.nonces.insert(nonce, ()));
        self.points.extend(blinded(opened).into_iter().map(|(_, bytes)| bytes));
        self.series.extend(opened.nonces.first().cloned());
        self.series.drain(..self.series.len().saturating_sub(3));
        self.responses.push(response_for_r1(opened));
        self.responses.drain(..self.responses.len().saturating_sub(2));
    }

    fn repeats(&self, opened: &Opened) -> Option<String> {
        if let Some(place) = opened.nonces.iter().position(|k| self.nonces.find(k).is_some()) {
            return Some(named(opened, place, "is, or nearly is, one of an earlier proof"));
        }
        let (name, _) =
            blinded(opened).into_iter().find(|(_, bytes)| self.points.contains(bytes))?;
        Some(format!("{name} is that of an earlier proof of the same signature"))
    }

    fn continues(&self, opened: &Opened) -> Option<String> {
        if let [first, second] = &self.responses[..]
            && share_a_nonce([first, second, &response_for_r1(opened)])
        {
            return Some("r1 and r1~ are those of the two proofs before".into());
        }
        let how = follows(opened.suite, &[&self.series, opened.nonces.get(..1)?].concat())?;
        Some(format!("among the first nonces of successive proofs, {} {how}", opened.name(0)))
    }
}

fn response_for_r1(Opened { proof, .. }: &Opened) -> Response {
    Response { c: modulo_r(proof.challenge), s: modulo_r(proof.responses.r1) }
}

fn blinded(opened: &Opened) -> Vec<(&'static str, Vec<u8>)> {
    let Some(blinding) = &opened.blinding else { return Vec::new() };
    let points = [("Abar", opened.proof.points.abar), ("D", opened.proof.points.d)];
    points.map(|(name, point)| (name, octets::of_points(&[blinding.a, point]))).into()
}

fn odd_nonce(opened: &Opened) -> Option<String> {
    let mut nonces = opened.nonces.iter().enumerate();
    let (place, pattern) = nonces.find_map(|(place, nonce)| Some((place, Pattern::of(nonce)?)))?;
    let what = match pattern {
        Pattern::Zero => "is zero",
        Pattern::Short => "has 160 bits or fewer",
        Pattern::Run => "has a long run of equal bytes",
        Pattern::Periodic => "repeats its own bytes",
    };
    Some(named(opened, place, what))
}

fn repeats_within(opened: &Opened) -> Option<String> {
    let mut seen = Repeats::default();
    opened.inputs.iter().for_each(|&input| seen.insert(&modulo_r(input), None));
    for (place, nonce) in opened.nonces.iter().enumerate() {
        if let Some(source) = seen.find(nonce) {
            let other = source.map_or("a message, e or the domain".into(), |at| opened.name(at));
            return Some(named(opened, place, &format!("is, or nearly is, {other}")));
        }
        seen.insert(nonce, Some(place));
    }
    None
}

fn related_nonce(opened: &Opened) -> Option<String> {
    let rule = |place: usize| follows(opened.suite, &opened.nonces[..=place]);
    (1..opened.nonces.len().min(FIRST)).find_map(|place| Some(named(opened, place, rule(place)?)))
}

/// How the last of `series` follows from those before it, if it does.
fn follows(suite: Ciphersuite, series: &[Scalar]) -> Option<&'static str> {
    let hashes = |bytes: &[u8]| {
        let as_a_message = hash::message_scalars(suite, &[bytes.into()])[0];
        [hash::h2s(suite, &[bytes]), as_a_message].map(modulo_r).into()
    };
    Some(match Rule::of(series, hashes)? {
        Rule::MultipleOrPower => "is a small multiple or power of the one before",
        Rule::Hash => "is the hash of the one before",
        Rule::Linear => "follows from those before it by a linear rule",
    })
}

fn named(opened: &Opened, place: usize, what: &str) -> String {
    format!("the nonce {} {what}", opened.name(place))
}
