//! The secret x behind responses s = k + c·x modulo q, if the nonces k are equal or short.

use num_bigint::BigInt;

/// A challenge and its response.
pub(crate) struct Response {
    pub(crate) c: BigInt,
    pub(crate) s: BigInt,
}

/// The bits by which the third nonce must be short for a guess to be believed.
const CONFIRMATION: u64 = 40;

/// Two responses give guesses at x, and the third says which is right.
pub(crate) fn secret_behind([first, second, third]: &[Response; 3], q: &BigInt) -> Option<BigInt> {
    let nonce = |Response { c, s }: &Response, x: &BigInt| reduced(&(s - c * x), q);
    let repeated = quotient(&(&first.s - &second.s), &(&first.c - &second.c), q);
    let repeated = repeated.filter(|x| nonce(first, x) == nonce(third, x));
    let is_short = |k: BigInt| (q - &k).min(k).bits() + CONFIRMATION <= q.bits();
    let short = || {
        let mut secrets = short_nonces(first, second, q)?
            .into_iter()
            .filter_map(|k| quotient(&(&first.s - k), &first.c, q));
        secrets.find(|x| is_short(nonce(third, x)))
    };
    // A scalar that is itself constant or short is a response to nothing.
    repeated.or_else(short).filter(|x| x.bits() > 1)
}

fn reduced(number: &BigInt, q: &BigInt) -> BigInt {
    (number % q + q) % q
}

fn quotient(a: &BigInt, b: &BigInt, q: &BigInt) -> Option<BigInt> {
    Some(reduced(&(a * reduced(b, q).modinv(q)?), q))
}

/// Guesses at the first nonce. With t = c1/c2, k1 − t·k2 = s1 − t·s2 = u. So (k1, k2) is (u, 0) less a
/// point of the lattice that (q, 0) and (t, 1) span, and if it is short, less one of the nearest.
fn short_nonces(first: &Response, second: &Response, q: &BigInt) -> Option<Vec<BigInt>> {
    let t = quotient(&first.c, &second.c, q)?;
    let u = reduced(&(&first.s - &t * &second.s), q);
    let [a, b] = shortest_basis([q.clone(), 0.into()], [t, 1.into()]);
    let determinant = &a[0] * &b[1] - &a[1] * &b[0];
    let (of_a, of_b) = (&u * &b[1] / &determinant, -&u * &a[1] / &determinant);
    let nearby = (-3..=3).flat_map(|i| (-3..=3).map(move |j| (i, j)));
    Some(nearby.map(|(i, j): (i32, i32)| &u - (&of_a + i) * &a[0] - (&of_b + j) * &b[0]).collect())
}

type Vector = [BigInt; 2];

/// Lagrange's reduction: take from the longer vector the nearest multiple of the shorter.
fn shortest_basis(mut long: Vector, mut short: Vector) -> [Vector; 2] {
    let dot = |a: &Vector, b: &Vector| &a[0] * &b[0] + &a[1] * &b[1];
    loop {
        let (along, length) = (dot(&long, &short), dot(&short, &short));
        // Division rounds towards zero, and this to the nearest.
        let times = 2_u8 * &along / &length - &along / &length;
        long = [0, 1].map(|at| &long[at] - &times * &short[at]);
        if dot(&long, &long) >= length {
            return [short, long];
        }
        (long, short) = (short, long);
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::Sign;
    use sha2::{Digest, Sha256};

    use super::*;

    fn number(name: &str, bits: usize) -> BigInt {
        BigInt::from_bytes_be(Sign::Plus, &Sha256::digest(name)) >> (256 - bits)
    }

    fn is_solved(nonce: impl Fn(&str) -> BigInt) -> bool {
        let (q, x) = ((BigInt::from(1) << 255) - 19, number("x", 254));
        let respond = |name| {
            let c = number(&format!("c{name}"), 254);
            Response { s: (nonce(name) + &c * &x) % &q, c }
        };
        secret_behind(&["1", "2", "3"].map(respond), &q) == Some(x.clone())
    }

    #[test]
    fn equal_and_short_nonces_give_the_secret_and_whole_ones_do_not() {
        assert!(is_solved(|_| number("constant", 254)));
        assert!([32, 96, 128].iter().all(|&bits| is_solved(|name| number(name, bits))));
        assert!(!is_solved(|name| number(name, 254)));
    }
}
