//! Known answers: valid and invalid cases for each suite, in versioned YAML.

mod case;
mod file;
#[cfg(feature = "generate")]
pub mod generate;

pub use case::{Case, Mismatch};
pub use file::Vectors;

/// The suites with the text of their files.
pub const EMBEDDED: &[(&str, &str)] = &[
    ("fi-bn254-v1", include_str!("../data/fi-bn254-v1.yaml")),
    ("bf-bn254-v1", include_str!("../data/bf-bn254-v1.yaml")),
    ("fi-bls12-381-v1", include_str!("../data/fi-bls12-381-v1.yaml")),
    ("bf-bls12-381-v1", include_str!("../data/bf-bls12-381-v1.yaml")),
];

/// The built-in vectors of `suite`, if it is a known one.
pub fn embedded(suite: &str) -> Option<Vectors> {
    let (_, text) = EMBEDDED.iter().find(|(name, _)| *name == suite)?;
    veilcheck_files::yaml::parse(text).expect("a test parses every built-in file").pop()
}
