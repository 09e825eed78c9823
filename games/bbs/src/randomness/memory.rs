//! Randomness that comes again, in one proof or in the next.

use foldhash::{HashMap, HashSet};
use veilcheck_bbs::{curve::Scalar, octets};

use super::{
    blinding,
    opened::Opened,
    relations::{self, TELLING},
};

type Window = [u8; TELLING];

/// The proofs whose secrets are known.
#[derive(Default)]
pub(crate) struct Memory {
    /// Pieces of their nonces.
    windows: HashSet<Window>,
    /// Each Abar and D, after the A of its signature.
    points: HashSet<Vec<u8>>,
    /// The first nonce of each of the last three.
    series: Vec<Scalar>,
    /// The challenge and the r1^ of each of the last two.
    answers: Vec<(Scalar, Scalar)>,
}

/// Enough pieces that any 23 bytes in common, or 12 at the same place as one, show.
fn pieces(k: Scalar) -> [Window; 3] {
    let bytes = k.to_bytes_be();
    [1, 10, bytes.len() - TELLING].map(|at| bytes[at..at + TELLING].try_into().expect("a window"))
}

/// Every window of k and of −k.
fn windows(k: Scalar) -> Vec<Window> {
    [k, -k]
        .iter()
        .flat_map(|k| k.to_bytes_be().array_windows().copied().collect::<Vec<_>>())
        .collect()
}

impl Memory {
    /// Any sign in the proof, by itself or beside the remembered ones.
    pub(crate) fn sign_in(&self, opened: &Opened) -> Option<String> {
        relations::odd_nonce(opened)
            .or_else(|| repeats_within(opened))
            .or_else(|| relations::related_nonce(opened))
            .or_else(|| blinding::sign_in(opened))
            .or_else(|| self.repeats(opened))
            .or_else(|| self.continues(opened))
    }

    pub(crate) fn keep(&mut self, opened: &Opened) {
        self.windows.extend(opened.nonces.iter().copied().flat_map(pieces));
        self.points.extend(blinded(opened).into_iter().map(|(_, bytes)| bytes));
        self.series.extend(opened.nonces.first());
        self.series.drain(..self.series.len().saturating_sub(3));
        self.answers.push((opened.proof.challenge, opened.proof.responses.r1));
        self.answers.drain(..self.answers.len().saturating_sub(2));
    }

    fn repeats(&self, opened: &Opened) -> Option<String> {
        let is_known =
            |nonce: &Scalar| windows(*nonce).iter().any(|one| self.windows.contains(one));
        if let Some(place) = opened.nonces.iter().position(is_known) {
            return Some(format!(
                "the nonce {} is, or nearly is, one of an earlier proof",
                opened.name(place)
            ));
        }
        let (name, _) =
            blinded(opened).into_iter().find(|(_, bytes)| self.points.contains(bytes))?;
        Some(format!("{name} is that of an earlier proof of the same signature"))
    }

    fn continues(&self, opened: &Opened) -> Option<String> {
        let (c, response) = (opened.proof.challenge, opened.proof.responses.r1);
        // With r1 and r1~ fixed, r1^ is a linear function of c.
        if let [(c0, s0), (c1, s1)] = self.answers[..]
            && (s1 - s0) * (c - c0) == (response - s0) * (c1 - c0)
            && c0 != c1
        {
            return Some("r1 and r1~ are those of the two proofs before".into());
        }
        let series = [&self.series[..], &[*opened.nonces.first()?]].concat();
        let how = relations::follows(opened.suite, &series)?;
        Some(format!("among the first nonces of successive proofs, {} {how}", opened.name(0)))
    }
}

fn blinded(opened: &Opened) -> Vec<(&'static str, Vec<u8>)> {
    let Some(blinding) = &opened.blinding else { return Vec::new() };
    let points = [("Abar", opened.proof.points.abar), ("D", opened.proof.points.d)];
    points.map(|(name, point)| (name, octets::of_points(&[blinding.a, point]))).into()
}

fn repeats_within(opened: &Opened) -> Option<String> {
    let of_inputs = opened.inputs.iter().copied().flat_map(pieces);
    let mut seen: HashMap<Window, Option<usize>> = of_inputs.map(|piece| (piece, None)).collect();
    for (place, &nonce) in opened.nonces.iter().enumerate() {
        if let Some(&source) = windows(nonce).iter().find_map(|window| seen.get(window)) {
            let other = source.map_or("a message, e or the domain".into(), |at| opened.name(at));
            return Some(format!("the nonce {} is, or nearly is, {other}", opened.name(place)));
        }
        seen.extend(pieces(nonce).map(|piece| (piece, Some(place))));
    }
    None
}
