//! Makes the vector files from the reference implementation and fixed seeds.

mod damage;
mod encryption;
mod signatures;

use veilcheck_model::{Implementation, Instance, Op, Reply, Request};
use veilcheck_reference::{
    curves::{Bls12_381, Bn254},
    hash,
};

use crate::{Case, Vectors};

/// The vectors of every suite.
pub fn all() -> Vec<Vectors> {
    let (bn254, bls12_381) = (veilcheck_reference::bn254(), veilcheck_reference::bls12_381());
    vec![
        signatures::vectors::<Bn254>(&bn254),
        encryption::vectors::<Bn254>(&bn254),
        signatures::vectors::<Bls12_381>(&bls12_381),
        encryption::vectors::<Bls12_381>(&bls12_381),
    ]
}

/// Bytes that look random and depend on `name` alone.
fn arbitrary(name: &str, length: usize) -> Vec<u8> {
    hash::shake([b"veilcheck vectors: ", name.as_bytes()], length)
}

fn seed(name: &str) -> Vec<u8> {
    arbitrary(name, 32)
}

/// Strings that careless code cuts, pads or decodes, with their names.
fn awkward_strings() -> Vec<(&'static str, Vec<u8>)> {
    let mut strings = vec![
        ("empty", Vec::new()),
        ("zeros-at-both-ends", b"\0\0text\0\0".to_vec()),
        ("not-utf-8", b" Mixed\xff\xfe\r\n".to_vec()),
    ];
    strings.extend(
        [("1-byte", 1), ("32-byte", 32), ("137-byte", 137), ("300-byte", 300)]
            .map(|(name, length)| (name, arbitrary(name, length))),
    );
    strings
}

/// Collects cases. It panics if the reference disagrees with what a case is meant to show.
struct Author {
    reference: Box<dyn Instance>,
    cases: Vec<Case>,
}

impl Author {
    fn new(reference: &dyn Implementation) -> Self {
        Self { reference: reference.start().expect("the reference starts"), cases: Vec::new() }
    }

    fn ask(&mut self, op: Op, inputs: &[&[u8]]) -> Reply {
        self.reference.call(&Request::new(op, inputs)).expect("an honest request")
    }

    fn add(&mut self, name: &str, reason: &str, request: &Request, valid: bool) -> Reply {
        let id = format!("{}/{name}", request.op().name());
        let answer = self.reference.call(request).ok();
        let case = Case::from_answer(&id, reason, request.clone(), answer.clone());
        assert_eq!(case.expect.is_some(), valid, "{id}");
        self.cases.push(case);
        answer.unwrap_or_default()
    }

    fn valid(&mut self, name: &str, reason: &str, request: &Request) -> Reply {
        self.add(name, reason, request, true)
    }

    fn invalid(&mut self, name: &str, reason: &str, request: &Request) {
        self.add(name, reason, request, false);
    }

    /// An invalid case for each bad value put at `offset` of `field`, in place of what `name` names.
    fn replace(
        &mut self,
        request: &Request,
        field: &str,
        (name, offset): (&str, usize),
        bad: &[damage::Bad],
    ) {
        for (how, bytes) in bad {
            let mut value = request.get(field).to_vec();
            value[offset..][..bytes.len()].copy_from_slice(bytes);
            let id = format!("{name}-{}", how.replace(' ', "-"));
            let damaged = request.clone().with(field, &value);
            self.invalid(&id, &format!("In {field}, {name} is {how}."), &damaged);
        }
    }

    /// Invalid cases in which `field` has a wrong length.
    fn resize(&mut self, request: &Request, field: &str) {
        let value = request.get(field);
        let (short, long) = (&value[..value.len() - 1], [value, &[0]].concat());
        for (how, value) in [("one byte short", short), ("one byte long", &long)] {
            let id = format!("{field}-{}", how.replace(' ', "-"));
            let resized = request.clone().with(field, value);
            self.invalid(&id, &format!("The {field} is {how}."), &resized);
        }
    }

    fn finish(self, suite: &str) -> Vectors {
        Vectors { suite: suite.into(), cases: self.cases }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_embedded_files_are_what_the_generator_writes() {
        let generated = super::all();
        assert_eq!(generated.len(), crate::EMBEDDED.len());
        for (vectors, (suite, text)) in generated.iter().zip(crate::EMBEDDED) {
            assert!(vectors.to_yaml() == *text, "run `veilcheck vectors generate vectors/data`");
            assert_eq!(crate::embedded(suite).as_ref(), Some(vectors));
        }
    }
}
