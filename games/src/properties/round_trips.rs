//! Correctness of the building blocks: what is signed verifies, and what is encrypted comes back.
//!
//! The two ends run in different processes, except where a check is about one process's state.

use std::rc::Rc;

use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::{Outcome, PropertyCheck, case, case_on, given, group};
use crate::{
    About, Party,
    check::Entry,
    inputs::{contents, damage, edge_lengths, related},
    lab::{Lab, attempt},
    plan::Plan,
};

const RARE: &str = "A value is mishandled when it is empty, long, or starts or ends with a zero byte; the last happens once in 256 calls or more.";
const FIXED_WIDTH: &str =
    "Write every number at its full width, and pass lengths along with bytes.";
const STATE: &str =
    "A cache is keyed by too little, or a call leaves something behind for the next.";
const WHOLE_KEYS: &str = "Key caches by all their inputs, and keep nothing else between calls.";

pub(crate) const SIGNATURES: PropertyCheck = Entry {
    about: About {
        name: "signatures-verify",
        tries: "Signs messages of every length that matters and of awkward contents, and verifies each in another process.",
        cause: RARE,
        fix: FIXED_WIDTH,
    },
    plan: Plan::each([(1, 128), (4, 512), (64, 1024)], 32, 1),
    play: signatures,
};

pub(crate) const CIPHERTEXTS: PropertyCheck = Entry {
    about: About {
        name: "ciphertexts-decrypt",
        tries: "Encrypts messages of every length that matters and of awkward contents, to such identities, and decrypts each in another process.",
        cause: RARE,
        fix: FIXED_WIDTH,
    },
    plan: Plan::each([(1, 128), (4, 512), (64, 1024)], 38, 1),
    play: ciphertexts,
};

pub(crate) const GROUPS: PropertyCheck = Entry {
    about: About {
        name: "many-members",
        tries: "Founds many groups, and enrols hundreds of members in one. Each member signs.",
        cause: "Some keys are mishandled, such as those with a leading zero, or a counter of members wraps.",
        fix: FIXED_WIDTH,
    },
    plan: Plan::each([(2, 16), (2, 320), (16, 1100)], 22, 3),
    play: groups,
};

pub(crate) const CENTRES: PropertyCheck = Entry {
    about: About {
        name: "many-centres",
        tries: "Founds many key centres, and sends a message under each.",
        cause: "Some keys are mishandled, such as those with a leading zero.",
        fix: FIXED_WIDTH,
    },
    plan: Plan::each([(1, 24), (2, 192), (32, 256)], 11, 3),
    play: centres,
};

pub(crate) const GS_STATE: PropertyCheck = Entry {
    about: About {
        name: "signatures-interleave",
        tries: "In one process, alternates between groups, members and confusable messages, verifies late and twice, and goes on after bad input.",
        cause: STATE,
        fix: WHOLE_KEYS,
    },
    plan: Plan::each([(1, 12), (1, 96), (16, 96)], 4, 3),
    play: gs_state,
};

pub(crate) const IBE_STATE: PropertyCheck = Entry {
    about: About {
        name: "ciphertexts-interleave",
        tries: "In one process, alternates between key centres and confusable identities, decrypts late and twice, and goes on after bad input.",
        cause: STATE,
        fix: WHOLE_KEYS,
    },
    plan: Plan::each([(1, 12), (1, 96), (16, 96)], 7, 3),
    play: ibe_state,
};

pub(super) fn verifies(
    verifier: &Party,
    gpk: &[u8],
    message: &[u8],
    signature: &[u8],
    when: &str,
) -> Outcome {
    let finding = || {
        Finding::new(format!("An honest signature was rejected{when}."))
            .with("gpk", gpk)
            .with("message", message)
            .with("signature", signature)
    };
    Ok((!verifier.verify(gpk, message, signature)?).then(finding))
}

fn signs(lab: &Rc<Lab>, gpk: &[u8], sk: &[u8], message: &[u8]) -> Outcome {
    let signature = lab.challenger().sign(gpk, sk, message)?;
    Ok(verifies(&lab.adversary(), gpk, message, &signature, "")?
        .map(|finding| finding.with("sk", sk)))
}

/// A ciphertext, with all that it takes to check its decryption.
struct Sealed<'a> {
    params: &'a [u8],
    identity: &'a [u8],
    message: &'a [u8],
    dk: Vec<u8>,
    ciphertext: Vec<u8>,
}

impl<'a> Sealed<'a> {
    fn new(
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

    fn opens(&self, receiver: &Party, when: &str) -> Outcome {
        let Self { params, identity, message, dk, ciphertext } = self;
        let output = receiver.decrypt(params, identity, dk, ciphertext)?;
        let finding = || {
            Finding::new(format!("Decryption with the right key gave another message{when}."))
                .with("params", params)
                .with("identity", identity)
                .with("dk", dk)
                .with("ciphertext", ciphertext)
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

fn decrypts(
    lab: &Rc<Lab>,
    centre: &(Vec<u8>, Vec<u8>),
    identity: &[u8],
    message: &[u8],
) -> Outcome {
    Sealed::new(&lab.challenger(), &lab.adversary(), centre, identity, message)?
        .opens(&lab.adversary(), "")
}

fn centre(lab: &Rc<Lab>) -> Result<(Vec<u8>, Vec<u8>)> {
    lab.count_keys();
    given(lab, || lab.challenger().ibe_setup())
}

/// Strings of the lengths that matter, and then of any up to 300, in all styles.
fn strings(lengths: veilcheck_model::Lengths, own: &Party) -> impl Iterator<Item = Vec<u8>> {
    let others = std::iter::repeat_with(move || {
        lengths.nearest(if own.below(4) == 0 { 32 } else { own.below(300) })
    });
    let all = edge_lengths(lengths, own).into_iter().chain(others).enumerate();
    all.map(|(index, length)| {
        contents(if own.key_set() == 0 && index < 14 { 0 } else { own.below(14) }, length, own)
    })
}

fn signatures(lab: &Rc<Lab>) -> Result<()> {
    let ((gpk, _, sk), own, lengths) = (group(lab)?, lab.challenger(), lab.info().gs_message);
    strings(lengths, &own).try_for_each(|message| {
        case_on(lab, &message, lengths, |message| signs(lab, &gpk, &sk, message))
    })
}

fn ciphertexts(lab: &Rc<Lab>) -> Result<()> {
    let (centre, own) = (centre(lab)?, lab.challenger());
    let (_, identities, messages) = own.limits();
    let mut odd_identities = strings(identities, &own);
    for (index, message) in strings(messages, &own).enumerate() {
        let identity = own.random_within(identities);
        case_on(lab, &message, messages, |message| decrypts(lab, &centre, &identity, message))?;
        if let Some(identity) = (index % 3 == 0).then(|| odd_identities.next()).flatten() {
            let message = own.random_within(messages);
            case_on(lab, &identity, identities, |identity| {
                decrypts(lab, &centre, identity, &message)
            })?;
        }
    }
    Ok(())
}

fn groups(lab: &Rc<Lab>) -> Result<()> {
    let (own, mut keys) = (lab.challenger(), group(lab)?);
    loop {
        case(lab, || signs(lab, &keys.0, &keys.2, &own.random_within(own.limits().0)))?;
        own.proceed()?;
        if own.key_set().is_multiple_of(2) {
            keys = group(lab)?;
        } else {
            keys.2 = given(lab, || own.join(&keys.0, &keys.1))?;
        }
    }
}

fn centres(lab: &Rc<Lab>) -> Result<()> {
    let own = lab.challenger();
    loop {
        own.proceed()?;
        let centre = centre(lab)?;
        case(lab, || {
            decrypts(
                lab,
                &centre,
                &own.random_within(own.limits().1),
                &own.random_within(own.limits().2),
            )
        })?;
    }
}

/// Two strings for each case: one and the same every third time, else two that are easily confused.
fn neighbours(
    lengths: veilcheck_model::Lengths,
    own: &Party,
) -> impl Iterator<Item = (usize, [Vec<u8>; 2])> {
    let same = move || {
        let string = own.random_within(lengths);
        [string.clone(), string]
    };
    let mut pairs = related::pairs(lengths, own).into_iter().map(|pair| [pair.a, pair.b]);
    (0..).map(move |index| {
        (
            index,
            if index % 3 == 0 {
                same()
            } else {
                pairs.nth(if index < 4 { 0 } else { own.below(3) }).unwrap_or_else(same)
            },
        )
    })
}

const LATE: &str = ", when the same process had handled another in between";
const AGAIN: &str = " the second time, after bad input";

fn gs_state(lab: &Rc<Lab>) -> Result<()> {
    let (own, [(gpk, ik, sk), (other_gpk, _, stranger)]) =
        (lab.challenger(), [group(lab)?, group(lab)?]);
    let colleague = given(lab, || own.join(&gpk, &ik))?;
    for (index, [a, b]) in neighbours(own.limits().0, &own) {
        let (other_gpk, other_sk) =
            [(&other_gpk, &stranger), (&gpk, &colleague), (&gpk, &sk)][index / 3 % 3];
        case(lab, || {
            let (first, second) = (own.sign(&gpk, &sk, &a)?, own.sign(other_gpk, other_sk, &b)?);
            if index % 2 == 1 {
                // A verifier that remembers a rejection by too little turns the honest pair away.
                attempt(own.verify(&gpk, &own.random_within(own.limits().0), &first))?;
                attempt(own.verify(&gpk, &a, &second))?;
            }
            if let Some(finding) = verifies(&own, &gpk, &a, &first, LATE)?
                .or(verifies(&own, other_gpk, &b, &second, LATE)?)
            {
                return Ok(Some(finding));
            }
            attempt(own.verify(
                &gpk,
                &a,
                &damage::overwritten(&first, 0, &vec![0xff; first.len()]),
            ))?;
            verifies(&own, &gpk, &a, &first, AGAIN)
        })?;
    }
    Ok(())
}

fn ibe_state(lab: &Rc<Lab>) -> Result<()> {
    let (own, centres) = (lab.challenger(), [centre(lab)?, centre(lab)?]);
    let (_, identities, messages) = own.limits();
    for (index, [a, b]) in neighbours(identities, &own) {
        // A long message before a short one shows a buffer that is not cleared.
        let [long, short] = [200, 20].map(|length| own.random(messages.nearest(length)));
        case(lab, || {
            // The sender's caches show only against a centre that does not share them.
            let centre = if index % 2 == 0 { own.clone() } else { lab.adversary() };
            let first = Sealed::new(&own, &centre, &centres[0], &a, &long)?;
            let second = Sealed::new(
                &own,
                &centre,
                &centres[usize::from(index % 3 == 0 && index % 9 != 6)],
                &b,
                &short,
            )?;
            if let Some(finding) = first.opens(&own, LATE)?.or(second.opens(&own, LATE)?) {
                return Ok(Some(finding));
            }
            attempt(own.decrypt(first.params, &a, &second.dk, &first.ciphertext))?;
            attempt(own.decrypt(first.params, &a, &first.dk, &vec![0xff; first.ciphertext.len()]))?;
            first.opens(&own, AGAIN)
        })?;
    }
    Ok(())
}
