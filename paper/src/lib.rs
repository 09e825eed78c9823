//! Where the paper is wrong or silent, as programs that run, and its forking argument.
//!
//! Each demonstration plays the printed version on the reference schemes and, where there is one,
//! the repaired version beside it. `docs/paper.md` states the gaps.

mod comparisons;
mod definitions;
mod forking;
mod in_use;
mod revocation;
mod world;

use veilcheck_model::Result;

/// One gap or argument.
pub struct Demonstration {
    /// Its number and subject.
    pub title: &'static str,
    /// Runs it, with fresh randomness.
    pub run: fn() -> Result<Vec<Observation>>,
}

/// What one version did.
pub struct Observation {
    /// Which version it is.
    pub label: &'static str,
    /// What happened, with the figures of this run.
    pub text: String,
    /// Whether that is what the docs say.
    pub as_described: bool,
}

fn printed(as_described: bool, text: impl Into<String>) -> Observation {
    Observation { label: "as printed", text: text.into(), as_described }
}

fn repaired(as_described: bool, text: impl Into<String>) -> Observation {
    Observation { label: "repaired", text: text.into(), as_described }
}

/// Every gap that can be run, then the forking argument and the two comparisons.
pub const DEMONSTRATIONS: &[Demonstration] = &[
    Demonstration {
        title: "Gap 1, Definition 3.3: both users have one address",
        run: definitions::one_address,
    },
    Demonstration {
        title: "Gap 2, Definition 3.3: the oracle signs with sk_b",
        run: definitions::oracle_uses_the_coin,
    },
    Demonstration {
        title: "Gap 3, Definition 3.4: the messages may differ in length",
        run: definitions::unequal_lengths,
    },
    Demonstration {
        title: "Gap 4, Definition 3.4: sk* may be invalid",
        run: definitions::invalid_challenge_key,
    },
    Demonstration {
        title: "Gap 5, Definition 4.1: the adversary picks keys that nobody validates",
        run: definitions::hostile_keys,
    },
    Demonstration {
        title: "Gap 6, Definitions 3.5 and 4.2: no encoding is fixed",
        run: definitions::second_encoding,
    },
    Demonstration {
        title: "Gap 7, Definition 3.1: the relay cannot tell sessions apart",
        run: definitions::no_session_handle,
    },
    Demonstration { title: "Gap 8: a request can be replayed", run: in_use::replay },
    Demonstration {
        title: "Gap 9: a proxy that is also a member can get the TempID's key",
        run: in_use::key_theft,
    },
    Demonstration {
        title: "Gap 10: nothing authenticates the service or the content",
        run: in_use::replaced_content,
    },
    Demonstration {
        title: "Gap 11: in a chain, the first proxy and the service suffice",
        run: in_use::chain,
    },
    Demonstration {
        title: "Gap 12: the key centre can tell the service who asked",
        run: in_use::talkative_centre,
    },
    Demonstration {
        title: "Gap 14, Construction 4.1: gpk caches the wrong pairing",
        run: definitions::cached_pairings,
    },
    Demonstration { title: "Section 5.2: the forking argument", run: forking::fork },
    Demonstration {
        title: "Section 4.2: dropping Open halves the signature",
        run: comparisons::sizes,
    },
    Demonstration {
        title: "Section 4.2: a shared key can never be revoked",
        run: revocation::who_can_sign,
    },
];

#[cfg(test)]
mod tests {
    #[test]
    fn each_behaves_as_described() {
        for demonstration in super::DEMONSTRATIONS {
            for observation in (demonstration.run)().unwrap() {
                assert!(observation.as_described, "{}: {}", demonstration.title, observation.text);
            }
        }
    }
}
