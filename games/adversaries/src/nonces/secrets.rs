//! The secret x behind responses s = k + c·x modulo q, if the nonces k repeat, count up or are short.

use num_bigint::{BigInt, BigUint};
use veilcheck_layout::Scalar;

use super::{lattice, window::Window};

/// A challenge and its response.
pub struct Response {
    /// The challenge.
    pub c: Scalar,
    /// The response.
    pub s: Scalar,
}

impl Response {
    /// Its nonce, if `x` is its secret.
    pub fn nonce(&self, x: &Scalar) -> Scalar {
        &self.s - &self.c * x
    }

    /// Its secret, if this is its `nonce`.
    pub fn secret(&self, nonce: &Scalar) -> Option<Scalar> {
        (&self.s - nonce).over(&self.c)
    }
}

/// Whether the scalars at c and s, of `count`, may be a challenge and its response.
///
/// One challenge stands before or after its responses. In a ring each member has its own, beside
/// its response or in a list of the same length.
pub fn may_belong_together(c: usize, s: usize, count: usize) -> bool {
    let is_at_an_end = c == 0 || c + 1 == count || (count <= 6 && [1, 3].contains(&c));
    let is_in_a_ring = count > 5 && [1, count / 2].contains(&c.abs_diff(s));
    c != s && (is_at_an_end || is_in_a_ring)
}

/// The bits by which a further nonce must be short for a guess to be believed.
const CONFIRMATION: u64 = 40;
/// The most responses in one lattice.
const MOST_RESPONSES: u64 = 70;

/// The secret, if the two have one nonce: s0 − s1 = (c0 − c1)·x.
pub fn secret_behind_one_nonce(first: &Response, second: &Response) -> Option<Scalar> {
    (&first.s - &second.s).over(&(&first.c - &second.c))
}

/// Whether the three have one secret and one nonce, so that s is a linear function of c.
pub fn share_a_nonce([first, second, third]: [&Response; 3]) -> bool {
    secret_behind_one_nonce(first, second).is_some_and(|x| third.nonce(&x) == first.nonce(&x))
}

/// The secret, if the nonces take equal steps, which may be zero, or have under half of q's bits.
pub fn secret_behind(responses: &[Response; 4]) -> Option<Scalar> {
    let [first, second, third, _] = responses;
    let is_short =
        |k: Scalar| (-&k).value().min(k.value()).bits() + CONFIRMATION <= k.order().bits();
    let short = || {
        let mut secrets = short_nonces(first, second)?.into_iter().filter_map(|k| first.secret(&k));
        secrets.find(|x| is_short(third.nonce(x)))
    };
    // A scalar that is itself constant or short is a response to nothing.
    from_equal_steps(responses).or_else(short).filter(|x| x.value().bits() > 1)
}

/// If the nonces take equal steps, the differences of successive responses have one nonce: the step.
fn from_equal_steps(responses: &[Response; 4]) -> Option<Scalar> {
    let [a, b, c] = [0, 1, 2].map(|at| {
        let (this, next) = (&responses[at], &responses[at + 1]);
        Response { c: &next.c - &this.c, s: &next.s - &this.s }
    });
    secret_behind_one_nonce(&a, &b).filter(|x| secret_behind_one_nonce(&b, &c).as_ref() == Some(x))
}

/// How many responses give the secret if the nonces lie in `window`, unless too many do.
pub fn responses_needed(window: &Window) -> Option<usize> {
    let bits = window.unit.order().bits();
    let needed = (3 * bits).checked_div(2 * bits.checked_sub(window.bits.into())?)? + 3;
    (needed <= MOST_RESPONSES && bits <= lattice::MOST_BITS).then_some(needed as usize)
}

/// The hidden number problem. Each nonce is middle + unit·n for a short n of either sign, and with
/// t = c/c0 and a = (s − middle)/unit, n = t·n0 + (a − t·a0). So the lattice of (1, t…, 0),
/// (0, a − t·a0…, bound) and q in each place holds the short vector (n0, n…, bound).
pub fn secret_behind_window(responses: &[Response], window: &Window) -> Option<Scalar> {
    let (Window { fixed, unit, bits }, first) = (window, responses.first()?);
    let bound = BigUint::from(1_u8) << (bits - 1);
    let (middle, bound) = (fixed + unit * unit.with_value(bound.clone()), BigInt::from(bound));
    let a = |response: &Response| (&response.s - &middle).over(unit);
    let (mut slopes, mut offsets) = (Vec::new(), Vec::new());
    for response in responses {
        let t = response.c.over(&first.c)?;
        offsets.push(integer(&(a(response)? - &t * a(first)?)));
        slopes.push(integer(&t));
    }
    slopes.push(BigInt::ZERO);
    offsets.push(bound.clone());
    let q_at = |place: usize| -> Vec<BigInt> {
        (0..=responses.len()).map(|at| (unit.order() * u8::from(at == place)).into()).collect()
    };
    let rows = (1..responses.len()).map(q_at).chain([slopes, offsets]).collect();

    let row = lattice::reduced(rows)
        .into_iter()
        .find(|row| row[responses.len()].magnitude() == bound.magnitude())?;
    let n0 = &row[0] * (&row[responses.len()] / bound);
    first.secret(&(middle + unit * modular(&n0, unit)))
}

fn integer(scalar: &Scalar) -> BigInt {
    scalar.value().clone().into()
}

/// `number` modulo the order of `like`.
fn modular(number: &BigInt, like: &Scalar) -> Scalar {
    let size = like.with_value(number.magnitude().clone());
    if *number < BigInt::ZERO { -size } else { size }
}

/// Guesses at the first nonce. With t = c1/c2, k1 − t·k2 = s1 − t·s2 = u. So (k1, k2) is (u, 0) less a
/// point of the lattice that (q, 0) and (t, 1) span, and if it is short, less one of the nearest.
fn short_nonces(first: &Response, second: &Response) -> Option<Vec<Scalar>> {
    let t = first.c.over(&second.c)?;
    let u = integer(&(&first.s - &t * &second.s));
    let [a, b] = shortest_basis([t.order().clone().into(), 0.into()], [integer(&t), 1.into()]);
    let determinant = &a[0] * &b[1] - &a[1] * &b[0];
    let (of_a, of_b) = (&u * &b[1] / &determinant, -&u * &a[1] / &determinant);
    let nearby = (-3..=3).flat_map(|i| (-3..=3).map(move |j| (i, j)));
    let nonce = |(i, j): (i32, i32)| &u - (&of_a + i) * &a[0] - (&of_b + j) * &b[0];
    Some(nearby.map(|steps| modular(&nonce(steps), &t)).collect())
}

type Vector = [BigInt; 2];

/// Lagrange's reduction, which is exact for an order of any size: take from the longer vector the nearest multiple of the shorter.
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
    use sha2::{Digest, Sha256};
    use veilcheck_layout::Group;

    use super::*;

    fn number(name: &str, bits: usize) -> Scalar {
        let number = BigUint::from_bytes_be(&Sha256::digest(name)) >> (256 - bits);
        Group::named("BN254 G1").unwrap().scalar(number)
    }

    fn respond(place: usize, nonce: &impl Fn(usize) -> Scalar) -> Response {
        let c = number(&format!("c{place}"), 256);
        Response { s: nonce(place) + &c * number("x", 256), c }
    }

    fn is_solved(nonce: impl Fn(usize) -> Scalar) -> bool {
        secret_behind(&[0, 1, 2, 3].map(|place| respond(place, &nonce))) == Some(number("x", 256))
    }

    #[test]
    fn equal_counted_and_short_nonces_give_the_secret_and_whole_ones_do_not() {
        let start = number("constant", 256);
        assert!(is_solved(|_| start.clone()) && is_solved(|at| &start + start.with_value(at)));
        assert!([32, 96, 128].iter().all(|&bits| is_solved(|at| number(&at.to_string(), bits))));
        assert!(!is_solved(|at| number(&at.to_string(), 256)));
    }

    #[test]
    fn nonces_that_lack_a_byte_give_the_secret() {
        for bits in [160, 224, 248, 256] {
            let nonce = |at: usize| number(&at.to_string(), bits);
            let window = Window::of(&(100..116).map(nonce).collect::<Vec<_>>()).unwrap();
            let found = responses_needed(&window).and_then(|count| {
                secret_behind_window(
                    &(0..count).map(|at| respond(at, &nonce)).collect::<Vec<_>>(),
                    &window,
                )
            });
            assert_eq!(found, (bits < 256).then(|| number("x", 256)), "{bits}");
        }
    }
}
