//! Decrypting with the master point M alone, where a key is (M·F^r, g^r), a ciphertext is
//! (B, C) = (g^k, F^k), and the mask comes from e(M·F^r, B)/e(C, g^r) = e(M, B).
//!
//! (M, 1) is a key, but a decoder may refuse the identity. Then (M·C, B) is one, if the groups allow.
//! If they do not, (M·X, X) opens the ciphertext with B in the place of C.

use veilcheck_layout::{Point, Value};
use veilcheck_model::Result;

use super::{
    foreign_keys::{MASTER_KEY, exploit_after_control},
    proxy::{Method, Probe, Proxy},
};
use crate::survey::Formats;

/// A key, and the leaves of B and C if the ciphertext is to get B for C.
type Way = (Value, Option<[usize; 2]>);

/// Plays to win if one of `candidates` is M. `what` completes "the master point, which …".
pub(super) fn exploit(
    proxy: &mut Proxy,
    formats: &Formats,
    probe: &Probe,
    candidates: &[Point],
    what: &str,
) -> Result<bool> {
    let own = proxy.own;
    let sample = formats.read("ciphertext", &probe.ciphertext);
    let Some((key, sample)) = formats.sample("dk").zip(sample) else { return Ok(false) };
    let how = format!("with a key made from the master point, which {what}");
    let all = candidates.iter().flat_map(|master| ways(&key, &sample, master));
    for (key, exchange) in all.take_while(|_| own.has_time()) {
        let dk = key.bytes();
        let prepared = |ciphertext: &[u8]| {
            let Some([b, c]) = exchange else { return Some(ciphertext.to_vec()) };
            let value = formats.read("ciphertext", ciphertext)?;
            Some(value.with_copy(c, &value, b)?.bytes())
        };
        let decrypt = proxy.with_key(&probe.temp_id, &dk);
        let read = |ciphertext: &[u8]| prepared(ciphertext).map_or(Ok(None), |c| decrypt(&c));
        let method = Method::new(&how).showing_key(&dk).suspecting(MASTER_KEY);
        if exploit_after_control(proxy, probe, &method, &read)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether its keys have the two points that this takes.
pub(super) fn applies(formats: &Formats) -> bool {
    formats.sample("dk").is_some_and(|key| key.points().len() == 2)
}

/// Which of two points is which is open, in the key and in the ciphertext.
fn ways(key: &Value, sample: &Value, master: &Point) -> Vec<Way> {
    let mut all = Vec::new();
    for [(first, _), (second, x)] in both_orders(key) {
        let key_of =
            |d0: Option<Point>, d1: &Point| key.with_point(first, &d0?)?.with_point(second, d1);
        all.extend(key_of(Some(master.clone()), &x.group().identity()).map(|key| (key, None)));
        for [(b_leaf, b), (c_leaf, c)] in both_orders(sample) {
            all.extend(key_of(master.plus(&c), &b).map(|key| (key, None)));
            all.extend(key_of(master.plus(&x), &x).map(|key| (key, Some([b_leaf, c_leaf]))));
        }
    }
    all
}

fn both_orders(value: &Value) -> Vec<[(usize, Point); 2]> {
    let points = value.points().first_chunk().cloned();
    points.into_iter().flat_map(|[a, b]| [[a.clone(), b.clone()], [b, a]]).collect()
}
