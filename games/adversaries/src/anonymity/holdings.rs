//! The points and scalars that an adversary has in hand when it tests who made a signature.

use veilcheck_layout::{Point, Scalar, Value};

use crate::survey::{Formats, at_the_ends, outermost};

pub(super) const NO_POINT: &str = "its signatures show no point that the adversary can read";

/// The most points or scalars that it takes from a signature or a key.
const MOST_LEAVES: usize = 5;

/// Each has its name.
pub(super) struct Holdings {
    /// Those of the signature, then the member's, then the public ones.
    pub(super) points: Vec<(String, Point)>,
    pub(super) in_signature: usize,
    of_the_member: usize,
    /// The member's, and then the signature's.
    pub(super) scalars: Vec<(String, Scalar)>,
}

impl Holdings {
    /// With a member's key. None if the signature has no point, or the key cannot be read.
    pub(super) fn with_key(formats: &Formats, token: &[u8], sk: &[u8], gpk: &[u8]) -> Option<Self> {
        let key = formats.read("sk", sk)?;
        Self::new(formats, token, ("sk", &key), gpk)
    }

    /// With an earlier signature of a member.
    pub(super) fn with_signature(
        formats: &Formats,
        token: &[u8],
        earlier: &[u8],
        gpk: &[u8],
    ) -> Option<Self> {
        let earlier = formats.read("signature", earlier)?;
        Self::new(formats, token, ("earlier", &earlier), gpk)
    }

    fn new(
        formats: &Formats,
        token: &[u8],
        (name, member): (&str, &Value),
        gpk: &[u8],
    ) -> Option<Self> {
        let signature = formats.read("signature", token)?;
        let mut points = named("signature", &signature, signature.points());
        let members = named(name, member, member.points());
        let scalars = [
            named(name, member, likely_nonces(member.scalars())),
            named("signature", &signature, likely_nonces(signature.numbers())),
        ];
        let (in_signature, of_the_member) =
            (Some(points.len()).filter(|&count| count > 0)?, members.len());
        points.extend(members);
        points.extend(
            formats
                .read("gpk", gpk)
                .iter()
                .flat_map(|gpk| named("gpk", gpk, outermost(gpk.points()))),
        );
        for generator in points.clone().iter().map(|(_, point)| formats.generator(point.group())) {
            if points.iter().all(|(_, point)| *point != generator) {
                points.push((format!("the generator of {}", generator.group().name()), generator));
            }
        }
        Some(Self { points, in_signature, of_the_member, scalars: scalars.concat() })
    }

    /// The signature's points, the member's, and the public ones.
    pub(super) fn by_owner(&self) -> [&[(String, Point)]; 3] {
        let (signature, rest) = self.points.split_at(self.in_signature);
        let (member, public) = rest.split_at(self.of_the_member);
        [signature, member, public]
    }
}

/// A nonce that is sent along stands at either end. The rest of a long list are responses.
fn likely_nonces<T>(all: Vec<T>) -> Vec<T> {
    at_the_ends(all, 2, MOST_LEAVES - 2)
}

fn named<T>(field: &str, value: &Value, leaves: Vec<(usize, T)>) -> Vec<(String, T)> {
    let name = |leaf: usize| format!("{field}({})", value.leaves()[leaf].path);
    leaves.into_iter().take(MOST_LEAVES).map(|(leaf, content)| (name(leaf), content)).collect()
}
