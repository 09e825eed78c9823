//! Correctness of the building blocks: what is signed verifies, and what is encrypted comes back.
//!
//! The two ends run in different processes.

use std::{collections::HashSet, rc::Rc};

use veilcheck_challengers::{Batch, Budget, Description, Flag, Floor, Limits, Party, on_keys};
use veilcheck_inputs::{STYLES, contents, edge_lengths, longest_early};
use veilcheck_model::{Lengths, Op, Part, Request, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{Outcome, case, case_on_string, given, wrong_answer},
};

const RARE: &str = "A value is mishandled when it is empty, long, or starts or ends with a zero byte; the last happens once in 256 calls or more.";
const FIXED_WIDTH: &str =
    "Write every number at its full width, and pass lengths along with bytes.";

pub(crate) const SIGNATURES: PropertyCheck = PropertyCheck {
    about: Description {
        name: "signatures-verify",
        tries: "Signs messages of every length that matters and of awkward contents, and verifies each in another process.",
        cause: RARE,
        fix: FIXED_WIDTH,
    },
    budget: Budget { quick: on_keys(1, 128), standard: on_keys(4, 512), audit: on_keys(64, 1024) },
    tests: &[Part::GS],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: signatures,
};

pub(crate) const CIPHERTEXTS: PropertyCheck = PropertyCheck {
    about: Description {
        name: "ciphertexts-decrypt",
        tries: "Encrypts messages of every length that matters and of awkward contents, to such identities, and decrypts each in another process.",
        cause: RARE,
        fix: FIXED_WIDTH,
    },
    budget: Budget { quick: on_keys(1, 128), standard: on_keys(4, 512), audit: on_keys(64, 1024) },
    tests: &[Part::IBE],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: ciphertexts,
};

pub(crate) const GROUPS: PropertyCheck = PropertyCheck {
    about: Description {
        name: "many-members",
        tries: "Founds many groups, and enrols hundreds of members in one. Each member signs.",
        cause: "Some keys are mishandled, such as those with a leading zero, or a counter of members wraps.",
        fix: FIXED_WIDTH,
    },
    budget: Budget { quick: on_keys(2, 16), standard: on_keys(2, 320), audit: on_keys(16, 1100) },
    tests: &[Part::GS],
    flags: &[],
    play: groups,
};

pub(crate) const CENTRES: PropertyCheck = PropertyCheck {
    about: Description {
        name: "many-centres",
        tries: "Founds many key centres, and sends a message under each.",
        cause: "Some keys are mishandled, such as those with a leading zero.",
        fix: FIXED_WIDTH,
    },
    budget: Budget { quick: on_keys(1, 24), standard: on_keys(2, 192), audit: on_keys(32, 256) },
    tests: &[Part::IBE],
    flags: &[],
    play: centres,
};

/// A group with one member: (gpk, ik, sk).
pub(crate) fn group(batch: &Rc<Batch>) -> Result<(Vec<u8>, Vec<u8>, Vec<u8>)> {
    let party = batch.challenger();
    let (gpk, ik) = given(batch, || party.gs_setup())?;
    batch.count_keys();
    let sk = given(batch, || party.join(&gpk, &ik))?;
    Ok((gpk, ik, sk))
}

pub(crate) fn verifies(
    verifier: &Party,
    gpk: &[u8],
    message: &[u8],
    signature: &[u8],
    when: &str,
) -> Outcome {
    let finding = || {
        let request = Request::new(Op::GS_VERIFY, &[gpk, message, signature]);
        wrong_answer(format!("An honest signature was rejected{when}."), &request, &[1], when)
    };
    Ok((!verifier.verify(gpk, message, signature)?).then(finding))
}

pub(crate) fn signs(batch: &Rc<Batch>, gpk: &[u8], sk: &[u8], message: &[u8]) -> Outcome {
    let signature = batch.challenger().sign(gpk, sk, message)?;
    Ok(verifies(&batch.adversary(), gpk, message, &signature, "")?
        .map(|finding| finding.with("sk", sk)))
}

/// A ciphertext, with all that it takes to check its decryption.
pub(crate) struct Sealed<'a> {
    pub(crate) params: &'a [u8],
    identity: &'a [u8],
    message: &'a [u8],
    pub(crate) dk: Vec<u8>,
    pub(crate) ciphertext: Vec<u8>,
}

impl<'a> Sealed<'a> {
    pub(crate) fn new(
        sender: &Party,
        centre: &Party,
        (params, msk): &'a (Vec<u8>, Vec<u8>),
        identity: &'a [u8],
        message: &'a [u8],
    ) -> Result<Self> {
        Ok(Self {
            params,
            identity,
            message,
            ciphertext: sender.encrypt(params, identity, message)?,
            dk: centre.extract(params, msk, identity)?,
        })
    }

    pub(crate) fn opens(&self, receiver: &Party, when: &str) -> Outcome {
        let Self { params, identity, message, dk, ciphertext } = self;
        let output = receiver.decrypt(params, identity, dk, ciphertext)?;
        let finding = || {
            let story = format!("Decryption with the right key gave another message{when}.");
            let request = Request::new(Op::IBE_DECRYPT, &[params, identity, dk, ciphertext]);
            wrong_answer(story, &request, message, when)
        };
        Ok((output != *message).then(|| {
            finding().with_changed("message", message, &output).with_changed(
                "decrypted",
                &output,
                message,
            )
        }))
    }
}

pub(crate) fn decrypts(
    batch: &Rc<Batch>,
    centre: &(Vec<u8>, Vec<u8>),
    identity: &[u8],
    message: &[u8],
) -> Outcome {
    Sealed::new(&batch.challenger(), &batch.adversary(), centre, identity, message)?
        .opens(&batch.adversary(), "")
}

pub(crate) fn centre(batch: &Rc<Batch>) -> Result<(Vec<u8>, Vec<u8>)> {
    batch.count_keys();
    given(batch, || batch.challenger().ibe_setup())
}

/// Strings of the lengths in `first`, and then of any up to 300, in all styles.
fn strings(first: Vec<usize>, lengths: Lengths, own: &Party) -> impl Iterator<Item = Vec<u8>> {
    let others = std::iter::repeat_with(move || {
        lengths.nearest(if own.below(4) == 0 { 32 } else { own.below(300) })
    });
    let all = first.into_iter().chain(others).enumerate();
    all.map(|(index, length)| {
        // Each style comes early, where a short run reaches it.
        contents(
            if own.key_set() == 0 && index < STYLES { index } else { own.below(14) },
            length,
            own,
        )
    })
}

fn signatures(batch: &Rc<Batch>) -> Result<()> {
    /// The cases before the search for a signature of another length.
    const FIRST_CASES: usize = 20;
    let ((gpk, _, sk), own, lengths) = (group(batch)?, batch.challenger(), batch.limits().signed);
    for (index, message) in strings(edge_lengths(lengths, &own), lengths, &own).enumerate() {
        if index == FIRST_CASES && own.key_set() == 0 {
            verify_odd_lengths(batch, &gpk, &sk)?;
        }
        case_on_string(batch, Part::GS, &message, lengths, |message| {
            signs(batch, &gpk, &sk, message)
        })?;
    }
    Ok(())
}

/// A number that loses its leading zero shows in the signature's length, so this looks for one at
/// half the cost of a round trip.
fn verify_odd_lengths(batch: &Rc<Batch>, gpk: &[u8], sk: &[u8]) -> Result<()> {
    const SIGNATURES: usize = 260;
    let (own, mut seen) = (batch.challenger(), HashSet::new());
    for _ in 0..SIGNATURES {
        own.proceed()?;
        let message = own.random_within(own.limits().signed);
        let signature = given(batch, || own.sign(gpk, sk, &message))?;
        if seen.insert(signature.len()) {
            case(batch, || verifies(&batch.adversary(), gpk, &message, &signature, ""))?;
        }
    }
    Ok(())
}

fn ciphertexts(batch: &Rc<Batch>) -> Result<()> {
    let (centre, own) = (centre(batch)?, batch.challenger());
    let Limits { identity: identities, plaintext: messages, .. } = own.limits();
    let mut odd_identities = strings(longest_early(identities, &own), identities, &own);
    for (index, message) in strings(edge_lengths(messages, &own), messages, &own).enumerate() {
        let identity = own.random_within(identities);
        case_on_string(batch, Part::IBE, &message, messages, |message| {
            decrypts(batch, &centre, &identity, message)
        })?;
        if let Some(identity) = (index % 3 == 0).then(|| odd_identities.next()).flatten() {
            let message = own.random_within(messages);
            case_on_string(batch, Part::IBE, &identity, identities, |identity| {
                decrypts(batch, &centre, identity, &message)
            })?;
        }
    }
    Ok(())
}

fn groups(batch: &Rc<Batch>) -> Result<()> {
    let (own, mut keys) = (batch.challenger(), group(batch)?);
    loop {
        case(batch, || signs(batch, &keys.0, &keys.2, &own.random_within(own.limits().signed)))?;
        own.proceed()?;
        if own.key_set().is_multiple_of(2) {
            keys = group(batch)?;
        } else {
            keys.2 = given(batch, || own.join(&keys.0, &keys.1))?;
        }
    }
}

fn centres(batch: &Rc<Batch>) -> Result<()> {
    let own = batch.challenger();
    loop {
        own.proceed()?;
        let centre = centre(batch)?;
        case(batch, || {
            decrypts(
                batch,
                &centre,
                &own.random_within(own.limits().identity),
                &own.random_within(own.limits().plaintext),
            )
        })?;
    }
}
